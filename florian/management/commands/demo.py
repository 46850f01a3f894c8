from argparse import ArgumentParser
from importlib import import_module
from threading import Thread
from typing import Any

from django.conf import settings

from demo.edition import read_edition
from demo.launch import add_demo_arguments, is_built
from demo.story.fresh_start import clear_the_desk
from demo.story.storm import play_storm
from florian.server.serving import DEFAULT_HOST, bound_socket, serve
from inputs.commands import Command as BaseCommand
from inputs.refusal import Refusal


class Command(BaseCommand):
    help = "Serve the demo from a home of its own."

    def add_arguments(self, parser: ArgumentParser) -> None:
        add_demo_arguments(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        if not settings.DEMO:
            raise Refusal("Die Demo startet nur mit „florian demo“, das ihr einen eigenen Ordner gibt.")
        bound_socket(DEFAULT_HOST, options["port"]).close()
        edition = read_edition(options["rulebook"])
        if not is_built(settings.HOME):
            self.stderr.write("Die Demo wird angelegt. Das dauert nur beim ersten Start …", str)
            # Imported only now: its libraries would slow down every later start.
            import_module("demo.building").build_demo(edition, options["map"])
        clear_the_desk()

        def ready(url: str) -> None:
            print(f"Die Demo läuft auf {url} (beenden mit Strg+C)", flush=True)
            if options["storm"]:
                Thread(target=play_storm, args=[edition.storm], name="storm", daemon=True).start()

        serve(options["port"], ready=ready)
