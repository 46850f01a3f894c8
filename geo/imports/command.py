from argparse import ArgumentParser
from collections.abc import Callable
from pathlib import Path
from typing import Any

from inputs.commands import Command
from inputs.progress import ImportReport, progress_bar


class ImportCommand(Command):
    """Runs an importer on a file, handing it the options that `passed_on` names."""

    importer: Callable[..., ImportReport]
    passed_on: tuple[str, ...] = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--dry-run", action="store_true", help="Check the file and store nothing.")

    def handle(self, *args: Any, **options: Any) -> None:
        chosen = {name: options[name] for name in ("dry_run", *self.passed_on)}
        with progress_bar() as progress:
            report = self.importer(options["file"], progress=progress, **chosen)
        self.stdout.write(str(report))
