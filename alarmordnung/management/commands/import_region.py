from alarmordnung.imports.region import import_region
from inputs.commands import ImportCommand


class Command(ImportCommand):
    help = "Import brigades, vehicles, forms and functionaries from a region file (JSON)."
    importer = staticmethod(import_region)
