from argparse import ArgumentParser
from typing import Any

import uvicorn

from inputs.commands import Command as BaseCommand


class Command(BaseCommand):
    help = "Serve Florian on 127.0.0.1."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--port", type=int, default=8122)

    def handle(self, *args: Any, **options: Any) -> None:
        uvicorn.run("florian.asgi:application", port=options["port"], lifespan="off", log_level="warning")
