import os
from argparse import ArgumentParser
from typing import Any
from uuid import UUID

from florian.models import ImportJob
from florian.setup.running import run_job
from inputs import commands


class Command(commands.Command):
    help = "Preview or import an uploaded file. The set-up page starts this."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("job", type=UUID)

    def handle(self, *args: Any, **options: Any) -> None:
        # Alarms get the processor first.
        if hasattr(os, "nice"):
            os.nice(5)
        if job := ImportJob.objects.filter(pk=options["job"], state__in=ImportJob.WORKING).first():
            run_job(job)
