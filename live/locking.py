"""One change to alarms at a time.

Incidents, vehicles, deadlines and transmissions all change under one lock. A control room makes a few such
changes a second at worst, each of milliseconds, and a single lock leaves no order of locks to get wrong.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from threading import Lock, local

from django.db import connection, transaction

_ALARM_LOCK = 122
# PostgreSQL ends the session of a holder that says nothing for this long, which frees the lock.
FROZEN_AFTER = "5s"
LONGEST_WAIT = "20s"
# After this, a request stops waiting behind one that hangs, and asks the database itself.
PATIENCE_SECONDS = 5

_thread = local()
_requests = Lock()


def give_way_to_sweeps() -> None:
    """For a thread that serves requests. The database grants the lock in the order of asking, so a burst of
    requests would stand before each deadline. Of these threads, only one asks at a time.
    """
    _thread.gives_way = True


@contextmanager
def exclusive() -> Iterator[None]:
    """A transaction that no other `exclusive()` runs beside. Read what you decide on inside it."""
    with _in_turn(), transaction.atomic():
        # SQLite's immediate transactions already take turns.
        if connection.vendor == "postgresql":
            _take_lock()
        yield


@contextmanager
def _in_turn() -> Iterator[None]:
    waits = getattr(_thread, "gives_way", False) and not connection.in_atomic_block
    has_turn = waits and _requests.acquire(timeout=PATIENCE_SECONDS)
    try:
        yield
    finally:
        if has_turn:
            _requests.release()


def _take_lock() -> None:
    with connection.cursor() as cursor:
        cursor.execute(
            "SET LOCAL idle_in_transaction_session_timeout = %s; SET LOCAL lock_timeout = %s; "
            "SELECT pg_advisory_xact_lock(%s)",
            [FROZEN_AFTER, LONGEST_WAIT, _ALARM_LOCK],
        )
