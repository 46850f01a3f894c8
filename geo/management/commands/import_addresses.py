from argparse import ArgumentParser

from geo.imports.register import STATES, import_addresses
from inputs.commands import ImportCommand


class Command(ImportCommand):
    help = "Import the BEV's Adressregister from its zip."
    importer = staticmethod(import_addresses)
    passed_on = ("state",)

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.add_argument(
            "--state", default=STATES[0], help='Bundesländer, with commas between, or "alle".'
        )
