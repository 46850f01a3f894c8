"""Who is keeping the time right now."""

from datetime import datetime, timedelta

from django.utils import timezone

from live.models import Heartbeat

WORKER = "worker"
WEB_FALLBACK = "web"
# A sweep that came the whole way: from beat through the broker to a worker.
SCHEDULER = "scheduler"
# When the last sweep that a worker completed had begun: what came due since then may be waiting.
SWEPT_UP_TO = "swept_up_to"
# Beats only while the auditor finds nothing overdue.
AUDITOR = "auditor"
NAMES = (WORKER, WEB_FALLBACK, SCHEDULER, AUDITOR)
SWEEPERS = {WORKER, WEB_FALLBACK}
SILENT_AFTER = timedelta(seconds=3)


def beat(name: str, at: datetime | None = None) -> None:
    at = at or timezone.now()
    # One statement and no transaction: a process that freezes here must not keep the row locked.
    if not Heartbeat.objects.filter(name=name).update(at=at):
        Heartbeat.objects.get_or_create(name=name, defaults={"at": at})


def silences() -> dict[str, timedelta]:
    """A heartbeat from the future, left when a clock was set back, counts as that long ago."""
    heartbeats = list(Heartbeat.objects.values_list("name", "at"))
    now = timezone.now()
    return {name: abs(now - at) for name, at in heartbeats}


def beating() -> set[str]:
    return {name for name, silence in silences().items() if silence < SILENT_AFTER}


def claim_turn(name: str, every: timedelta) -> bool:
    """True for one of all the processes that ask, once in each period."""
    now = timezone.now()
    last, created = Heartbeat.objects.get_or_create(name=name, defaults={"at": now})
    if created or abs(now - last.at) < every:
        return created
    return bool(Heartbeat.objects.filter(name=name, at=last.at).update(at=now))
