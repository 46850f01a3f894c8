from alarmordnung.imports.brigade_table import import_brigades
from inputs.commands import ImportCommand


class Command(ImportCommand):
    help = "Import brigades and vehicles from CSV or xlsx, one row a vehicle."
    importer = staticmethod(import_brigades)
