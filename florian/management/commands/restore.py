from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.utils.timezone import localtime

from florian.backup.restoring import restore_backup
from florian.db.preparing import reach_database
from inputs.commands import Command as BaseCommand


class Command(BaseCommand):
    help = "Read a backup into an empty database, embedded or PostgreSQL. No old alarm is sent."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument(
            "--keep-numbering",
            action="store_true",
            help="Leave no gap in the numbers. Only if Florian has not run since the backup.",
        )

    def handle(self, *args: Any, **options: Any) -> None:
        reach_database()
        manifest, notes = restore_backup(options["file"], keep_numbering=options["keep_numbering"])
        for note in notes:
            self.stdout.write(f"Hinweis: {note}")
        made_at = localtime(manifest.made_at)
        self.stdout.write(f"{manifest.rows} Einträge wiederhergestellt, Stand {made_at:%d.%m.%Y %H:%M:%S}.")
