from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from florian.backup.saving import save_backup
from florian.db.preparing import is_blank, prepare_database, reach_database
from inputs.commands import Command as BaseCommand


class Command(BaseCommand):
    help = "Write the whole database and the generated keys to one file. Florian may keep running."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, **options: Any) -> None:
        # An older database is saved as it is: this is the backup that comes before an upgrade.
        reach_database()
        if is_blank():
            self.stderr.write(
                "Hinweis: Die Datenbank ist leer. Stimmen FLORIAN_HOME und FLORIAN_DATABASE_URL?"
            )
            prepare_database()
        manifest = save_backup(options["file"])
        self.stdout.write(f"{manifest.rows} Einträge in {options['file']} gesichert.")
