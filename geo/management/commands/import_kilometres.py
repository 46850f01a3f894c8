from geo.imports.command import ImportCommand
from geo.imports.kilometres import import_kilometres


class Command(ImportCommand):
    help = "Import road kilometre points from GeoJSON."
    importer = staticmethod(import_kilometres)
