"""The web process's side of an import: keep the file, start a process, and notice when that has died."""

import shutil
import subprocess
import sys
from datetime import timedelta
from pathlib import Path
from threading import Thread
from typing import Any
from uuid import UUID

from django.core.files.uploadedfile import UploadedFile
from django.db import connection
from django.utils import timezone

import florian
from florian.models import ImportJob
from inputs.refusal import Refusal

State = ImportJob.State
SILENT_AFTER = timedelta(minutes=2)
KEPT_FOR = timedelta(days=1)
DIED = (
    "Der Vorgang wurde unterbrochen, etwa durch einen Neustart oder zu wenig Speicher. Ein Import gilt "
    "ganz oder gar nicht; die Übersicht zeigt, was geladen ist. Bitte die Datei noch einmal hochladen."
)


def start_preview(actor: object, kind: str, file: UploadedFile, options: dict[str, Any]) -> ImportJob:
    _refuse_while_another_works()
    job = ImportJob(kind=kind, file_name=Path(file.name or "").name, options=options, actor=str(actor))
    try:
        job.path.parent.mkdir(parents=True)
        with job.path.open("wb") as kept:
            kept.writelines(file.chunks())
    except OSError as error:
        remove_file(job)
        raise Refusal(f"{job}: Die Datei lässt sich nicht ablegen ({error.strerror}).") from None
    job.alive_at = timezone.now()
    job.save()
    launch(job)
    return job


def confirm_import(actor: object, job: ImportJob) -> None:
    """A second click finds the job no longer waiting, and does nothing."""
    _refuse_while_another_works(job.pk)
    waiting = ImportJob.objects.filter(pk=job.pk, state=State.PREVIEWED)
    if waiting.update(state=State.IMPORTING, actor=str(actor), step="", share=0, alive_at=timezone.now()):
        job.state = State.IMPORTING
        launch(job)


def end_job(job: ImportJob, state: str, message: str = "") -> None:
    """Unless it has moved on from the state in which the caller saw it."""
    if ImportJob.objects.filter(pk=job.pk, state=job.state).update(state=state, message=message):
        remove_file(job)


def discard_job(job: ImportJob) -> None:
    if job.state in (State.CHECKING, State.PREVIEWED):
        end_job(job, State.DISCARDED)


def end_abandoned_jobs() -> None:
    now = timezone.now()
    for job in ImportJob.objects.filter(state__in=ImportJob.WORKING, alive_at__lt=now - SILENT_AFTER):
        end_job(job, State.FAILED, DIED)
    for job in ImportJob.objects.filter(state=State.PREVIEWED, alive_at__lt=now - KEPT_FOR):
        end_job(job, State.DISCARDED, "Die Vorschau wurde einen Tag lang nicht bestätigt.")


def remove_file(job: ImportJob) -> None:
    shutil.rmtree(job.path.parent, ignore_errors=True)


def launch(job: ImportJob) -> None:
    command = [sys.executable, "-m", "florian", "run_import", str(job.pk)]
    try:
        process = subprocess.Popen(
            command, cwd=Path(florian.__file__).parent.parent, stdin=subprocess.DEVNULL
        )
    except OSError as error:
        end_job(job, State.FAILED, f"Der Import lässt sich nicht starten ({error.strerror}).")
    else:
        Thread(target=_watch, args=(process, job), name="import", daemon=True).start()


def _watch(process: subprocess.Popen[bytes], job: ImportJob) -> None:
    if process.wait():
        try:
            end_job(job, State.FAILED, DIED)
        finally:
            connection.close()


def _refuse_while_another_works(own_id: UUID | None = None) -> None:
    """Two maps in memory at once could crowd out the alarms."""
    end_abandoned_jobs()
    working = ImportJob.objects.filter(state__in=ImportJob.WORKING)
    if other := next((job for job in working if job.pk != own_id), None):
        raise Refusal(f"„{other}“ {other.get_state_display()}. Bitte warten, bis das fertig ist.")
