from argparse import ArgumentParser
from typing import Any

from florian.server.serving import DEFAULT_HOST, DEFAULT_PORT, serve
from inputs.commands import Command as BaseCommand


class Command(BaseCommand):
    help = "Serve Florian. Without FLORIAN_REDIS_URL this runs the background work too."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--port", type=int, default=DEFAULT_PORT, help="Default: %(default)s.")
        parser.add_argument("--host", default=DEFAULT_HOST, help="Default: %(default)s.")
        parser.add_argument("--processes", type=int, default=1, help="More than one needs Redis.")

    def handle(self, *args: Any, **options: Any) -> None:
        serve(options["port"], options["host"], options["processes"])
