from alarmordnung.imports.keyword_table import import_keywords
from inputs.commands import ImportCommand


class Command(ImportCommand):
    help = "Replace the keyword catalogue by that of a CSV or xlsx file."
    importer = staticmethod(import_keywords)
