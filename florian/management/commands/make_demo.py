from argparse import ArgumentParser
from typing import Any

from alarmordnung.models import Brigade, Vehicle
from demo.filling import make_demo
from inputs.commands import Command as BaseCommand
from inputs.progress import progress_bar


class Command(BaseCommand):
    help = "Fill an empty installation with the invented demo region."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--scale", type=float, default=1, metavar="N", help="N times Burgenland's size.")

    def handle(self, *args: Any, **options: Any) -> None:
        with progress_bar() as progress:
            land = make_demo(options["scale"], progress)
        self.stdout.write(
            f"Erfunden: {Brigade.objects.count()} Feuerwehren, {Vehicle.objects.count()} Fahrzeuge, "
            f"{len(land.map.places)} Orte, {len(land.map.addresses)} Adressen."
        )
