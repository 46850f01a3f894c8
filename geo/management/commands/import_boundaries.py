from argparse import ArgumentParser

from geo.imports.boundaries import import_boundaries
from inputs.commands import ImportCommand


class Command(ImportCommand):
    help = "Import the boundaries of Gemeinden or Ortsteile from GeoJSON."
    importer = staticmethod(import_boundaries)
    passed_on = ("places",)

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("--places", action="store_true", help="The areas are Ortsteile, not Gemeinden.")
