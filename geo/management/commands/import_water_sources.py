from argparse import ArgumentParser

from geo.imports.water import import_water_sources
from inputs.commands import ImportCommand


class Command(ImportCommand):
    help = "Import a list of hydrants, ponds, tanks and suction points from CSV, xlsx or GeoJSON."
    importer = staticmethod(import_water_sources)
    passed_on = ("name",)

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.add_argument(
            "--name", default="", help="The list to add or replace. Without it, the file's name."
        )
