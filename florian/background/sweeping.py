"""Running what each app's `sweeps.py` lists: `STEPS` each second, `CHORES` each minute."""

import logging
from collections.abc import Callable
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from threading import Lock

from django.conf import settings
from django.db import close_old_connections, connection
from django.utils import timezone

from live import heartbeats

logger = logging.getLogger(__name__)

Job = Callable[[], object]

_sweeping = Lock()


def sweep(*heartbeat_names: str) -> None:
    """One round, then the heartbeats. A process runs one at a time, so that slow rounds do not pile up."""
    if not _sweeping.acquire(blocking=False):
        return
    try:
        # Without a database, fail once rather than once for each step.
        connection.ensure_connection()
        began = timezone.now()
        for step in listed("STEPS"):
            attempt(step)
        if heartbeats.WORKER in heartbeat_names:
            heartbeats.beat(heartbeats.SWEPT_UP_TO, began)
        for name in heartbeat_names:
            heartbeats.beat(name)
    finally:
        _sweeping.release()


def do_chores() -> None:
    for chore in listed("CHORES"):
        attempt(chore)


def attempt(job: Job) -> None:
    """A job that fails is logged, and leaves neither the next one undone nor a broken connection behind."""
    try:
        job()
    except Exception:
        logger.exception("%s failed", getattr(job, "__qualname__", type(job).__name__))
        close_old_connections()


@cache
def listed(kind: str) -> list[Job]:
    modules = [f"{app}.sweeps" for app in settings.OWN_APPS]
    return [job for name in modules if find_spec(name) for job in getattr(import_module(name), kind, [])]
