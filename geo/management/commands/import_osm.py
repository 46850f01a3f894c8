from argparse import ArgumentParser

from geo.imports.osm import MARGIN_KM, import_osm
from inputs.commands import ImportCommand


class Command(ImportCommand):
    help = "Import roads, addresses, places, boundaries, objects and water from .osm, .osm.gz or .osm.pbf."
    importer = staticmethod(import_osm)
    passed_on = ("state", "margin_km")

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.add_argument(
            "--state", default="", help="Take only this area from the file, such as Burgenland."
        )
        parser.add_argument("--margin-km", type=float, default=MARGIN_KM, help="And this much around it.")
