from geo.imports.places import import_places
from inputs.commands import ImportCommand


class Command(ImportCommand):
    help = "Import Statistik Austria's list of Ortschaften from CSV or xlsx."
    importer = staticmethod(import_places)
