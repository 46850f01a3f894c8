import sys
from io import TextIOWrapper
from typing import Any

from alarmordnung.imports.export import export_region
from inputs import commands


class Command(commands.Command):
    help = "Print the master data as a region file."

    def handle(self, *args: Any, **options: Any) -> None:
        # The same bytes whatever the terminal's code page is.
        if isinstance(sys.stdout, TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8", newline="\n")
        self.stdout.write(export_region())
