from alarmordnung.imports.functionary_table import import_functionaries
from inputs.commands import ImportCommand


class Command(ImportCommand):
    help = "Import functionaries from CSV or xlsx, one row a person and role."
    importer = staticmethod(import_functionaries)
