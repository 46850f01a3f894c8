from alarmordnung.imports.region import import_rulebook
from geo.imports.command import ImportCommand


class Command(ImportCommand):
    help = "Use a rule book of one's own (TOML), if the approved forms fit it."
    importer = staticmethod(import_rulebook)
