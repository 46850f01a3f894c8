"""The import's own process: preview or import one job, and keep its row current."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import asdict
from threading import Event, Thread
from typing import Any

from django.db import Error, connection
from django.utils import timezone

from florian.models import ImportJob
from florian.setup.jobs import end_job, remove_file
from florian.setup.kinds import KINDS
from inputs.progress import ImportReport, Progress
from inputs.refusal import Refusal

State = ImportJob.State
CHANGED_MEANWHILE = "Seit der Vorschau wurden die Stammdaten geändert. Bitte die neue Vorschau bestätigen."


def run_job(job: ImportJob) -> None:
    try:
        with _showing_progress(job) as progress:
            outcome = _outcome(job, progress)
    except Refusal as refusal:
        return end_job(job, State.REFUSED, str(refusal))
    row = ImportJob.objects.filter(pk=job.pk)
    if outcome["state"] == State.DONE:
        # Even if it was given up for dead meanwhile: the data is in.
        row.update(**outcome)
        return remove_file(job)
    row.filter(state=job.state).update(**outcome, alive_at=timezone.now())
    return None


def _outcome(job: ImportJob, progress: Progress) -> dict[str, Any]:
    kind = KINDS[job.kind]

    def run(dry_run: bool) -> ImportReport:
        return kind.importer(job.path, dry_run=dry_run, progress=progress, actor=job.actor, **job.options)

    if job.state == State.CHECKING:
        return {"state": State.PREVIEWED, "report": asdict(run(dry_run=True)), "message": ""}
    # What is confirmed is what was on the screen. Map data is not compared entry by entry.
    if not kind.source and list((again := run(dry_run=True)).changes) != job.report["changes"]:
        return {"state": State.PREVIEWED, "report": asdict(again), "message": CHANGED_MEANWHILE}
    return {"state": State.DONE, "report": asdict(run(dry_run=False)), "message": ""}


@contextmanager
def _showing_progress(job: ImportJob) -> Iterator[Progress]:
    """A thread writes it once a second, which is also the job's sign of life."""
    latest: dict[str, Any] = {}
    finished, given_up = Event(), Event()

    def progress(step: str, share: float) -> None:
        if given_up.is_set() and share < 1:
            raise Refusal("Abgebrochen.")
        latest.update(step=step[:200], share=share)

    def keep_writing() -> None:
        while not finished.wait(1):
            with suppress(Error):
                row = ImportJob.objects.filter(pk=job.pk, state=job.state)
                if not row.update(**latest, alive_at=timezone.now()):
                    given_up.set()
        connection.close()

    writer = Thread(target=keep_writing, daemon=True)
    writer.start()
    try:
        yield progress
    finally:
        finished.set()
        writer.join()
