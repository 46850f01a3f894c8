from geo.imports.command import ImportCommand
from geo.imports.places import import_places


class Command(ImportCommand):
    help = "Import Statistik Austria's list of Ortschaften from CSV or xlsx."
    importer = staticmethod(import_places)
