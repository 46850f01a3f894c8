"""Whether an alarm given now would go out."""

from datetime import timedelta

from django.db import DatabaseError, InterfaceError
from django.utils import timezone

from live import heartbeats
from sirens.models import Transmission

# Longer than a hand-over between processes, so that a load balancer does not drop them for one.
PATIENCE = timedelta(seconds=10)


def trouble() -> str | None:
    """Redis and the workers are not asked: without them, the web process sends the alarms."""
    try:
        return _trouble_in_database()
    except (DatabaseError, InterfaceError):
        return "database"


def _trouble_in_database() -> str | None:
    # A heartbeat is a write, so this also notices a database that is full or read-only.
    silences = heartbeats.silences()
    if all(silences.get(name, PATIENCE) >= PATIENCE for name in heartbeats.SWEEPERS):
        return "sweep"
    untried = Transmission.objects.filter(
        state=Transmission.State.WAITING,
        channel=Transmission.Channel.RADIO,
        purpose=Transmission.Purpose.ALARM,
        due_at__lt=timezone.now() - PATIENCE,
    )
    return "delivery" if untried.exists() else None
