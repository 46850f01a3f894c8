from typing import Any

from florian.background.processes import run_worker
from inputs.commands import Command as BaseCommand


class Command(BaseCommand):
    help = "Send alarms, fire deadlines and do the slow work. Needs FLORIAN_REDIS_URL."

    def handle(self, *args: Any, **options: Any) -> None:
        run_worker()
