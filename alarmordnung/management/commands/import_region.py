from alarmordnung.imports.command import ImportCommand
from alarmordnung.imports.region import import_region


class Command(ImportCommand):
    help = "Import brigades, vehicles, forms and functionaries from a region file (JSON)."
    importer = import_region
