from typing import Any

from florian.background.processes import run_beat
from inputs.commands import Command as BaseCommand


class Command(BaseCommand):
    help = "Ask the workers for a sweep each second. Needs FLORIAN_REDIS_URL."

    def handle(self, *args: Any, **options: Any) -> None:
        run_beat()
