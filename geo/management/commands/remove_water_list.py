from argparse import ArgumentParser
from typing import Any

from geo.water.lists import remove_list
from inputs import commands


class Command(commands.Command):
    help = "Remove a list that import_water_sources has stored."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("name")

    def handle(self, *args: Any, **options: Any) -> None:
        self.stdout.write(f"Die Liste „{remove_list(options['name'], 'Import').name}“ ist entfernt.")
