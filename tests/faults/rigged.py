"""`florian`, rigged for fault tests. The product has no such hooks; these are patched in from outside.

- The file `crash-ROLE` in the home names a point, such as "after alarm". The process of that role that
  reaches the point removes the file and dies by SIGKILL.
- The file `clock` holds seconds that are added to the time of day.
"""

import os
import signal
import threading
from contextlib import suppress
from datetime import timedelta
from pathlib import Path

from celery.beat import Scheduler
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.backends.utils import CursorWrapper
from django.utils import timezone

from florian.command import main
from sirens.transports import http

HOME = Path(os.environ["FLORIAN_HOME"])
ORDER = HOME / f"crash-{os.environ['RIGGED_ROLE']}"
# A transaction is known by a statement in it.
TRANSACTIONS = {
    "alarm": ('INSERT INTO "dispatch_incident"', ""),
    "deadline": ('UPDATE "dispatch_deadline"', '"fired_at"'),
    "send": ('INSERT INTO "sirens_receipt"', ""),
}
_thread = threading.local()


def reach(moment, events):
    with suppress(FileNotFoundError):
        if events and ORDER.read_text() in [f"{moment} {event}" for event in events]:
            ORDER.unlink()
            os.kill(os.getpid(), signal.SIGKILL)


def surround(owner, name, events):
    original = getattr(owner, name)

    def rigged(*arguments, **options):
        happening = events()
        reach("before", happening)
        result = original(*arguments, **options)
        reach("after", happening)
        return result

    setattr(owner, name, rigged)


def watch_statements():
    execute = CursorWrapper.execute

    def watched(cursor, sql, params=None):
        for event, (start, part) in TRANSACTIONS.items():
            if isinstance(sql, str) and sql.startswith(start) and part in sql:
                vars(_thread)[event] = True
        return execute(cursor, sql, params)

    CursorWrapper.execute = watched


def events_of_transaction():
    events = list(vars(_thread))
    vars(_thread).clear()
    return events


def shift_clock():
    now, clock = timezone.now, HOME / "clock"
    timezone.now = lambda: now() + timedelta(seconds=float(clock.read_text()))


if __name__ == "__main__":
    shift_clock()
    watch_statements()
    surround(BaseDatabaseWrapper, "commit", events_of_transaction)
    surround(Scheduler, "apply_async", lambda: ["tick"])
    surround(http, "post", lambda: ["post"])
    main()
