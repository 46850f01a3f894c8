from geo.imports.kilometres import import_kilometres
from inputs.commands import ImportCommand


class Command(ImportCommand):
    help = "Import road kilometre points from GeoJSON."
    importer = staticmethod(import_kilometres)
