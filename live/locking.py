"""One change to alarms at a time.

Incidents, vehicles, deadlines and transmissions all change under one lock. A control room makes a few such
changes a second at worst, each of milliseconds, and a single lock leaves no order of locks to get wrong.
"""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import connection, transaction

_ALARM_LOCK = 122


@contextmanager
def exclusive() -> Iterator[None]:
    """A transaction that no other `exclusive()` runs beside. Read what you decide on inside it."""
    with transaction.atomic():
        # SQLite's immediate transactions already take turns.
        if connection.vendor == "postgresql":
            with connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_xact_lock(%s)", [_ALARM_LOCK])
        yield
