from argparse import ArgumentParser
from typing import Any

from inputs.commands import Command as BaseCommand
from inputs.refusal import Refusal
from live import heartbeats


class Command(BaseCommand):
    help = "End with status 0 if the heartbeat was seen in the last seconds. For health checks."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("name", choices=heartbeats.NAMES)

    def handle(self, *args: Any, **options: Any) -> None:
        if options["name"] not in heartbeats.beating():
            raise Refusal(f"Kein Lebenszeichen von „{options['name']}“.")
