"""Telling the running incidents that vehicles or brigades have changed."""

from functools import partial

from django.db import transaction
from django.dispatch import Signal

fleet_changed = Signal()


def announce_fleet_change() -> None:
    """After the commit. A receiver's fault is logged, and leaves the change as it is."""
    transaction.on_commit(partial(fleet_changed.send_robust, None))
