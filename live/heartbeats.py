"""Who is keeping the time right now."""

from datetime import timedelta

from django.utils import timezone

from live.models import Heartbeat

WORKER = "worker"
WEB_FALLBACK = "web"
SILENT_AFTER = timedelta(seconds=3)


def beat(name: str) -> None:
    Heartbeat.objects.bulk_create(
        [Heartbeat(name=name, at=timezone.now())],
        update_conflicts=True,
        unique_fields=["name"],
        update_fields=["at"],
    )


def beating() -> set[str]:
    recent = Heartbeat.objects.filter(at__gt=timezone.now() - SILENT_AFTER)
    return set(recent.values_list("name", flat=True))
