from alarmordnung.imports.command import ImportCommand
from alarmordnung.imports.region import import_rulebook


class Command(ImportCommand):
    help = "Use a rule book of one's own (TOML), if the approved forms fit it."
    importer = import_rulebook
