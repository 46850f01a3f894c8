"""What the import commands share."""

from argparse import ArgumentParser
from collections.abc import Callable
from pathlib import Path
from typing import Any

from inputs.commands import Command
from inputs.progress import ImportReport, progress_bar


class ImportCommand(Command):
    importer: Callable[..., ImportReport]

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument(
            "--dry-run", action="store_true", help="Show what would change, and store nothing."
        )

    def handle(self, *args: Any, **options: Any) -> None:
        with progress_bar() as progress:
            report = type(self).importer(options["file"], dry_run=options["dry_run"], progress=progress)
        self.stdout.write(str(report))
