"""Who works on what."""

from datetime import timedelta

from django.db.models import QuerySet
from django.utils import timezone

from accounts.models import User
from dispatch.models import Desk, Incident
from geo.geometry.values import Location
from live.push import CONSOLE, announce

# An open console says so every half minute.
LEFT_AFTER = timedelta(seconds=75)


def occupied_desks() -> QuerySet[Desk]:
    return Desk.objects.filter(at__gt=timezone.now() - LEFT_AFTER).select_related("user").order_by("user_id")


def take_seat(user: User, incident_id: int | None, scene: Location | None) -> None:
    work = {
        "incident": Incident.objects.filter(pk=incident_id or 0).first(),
        "location": scene and scene.to_json(),
    }
    before = occupied_desks().filter(user=user).first()
    Desk.objects.update_or_create(user=user, defaults={**work, "at": timezone.now()})
    if before is None or any(getattr(before, name) != value for name, value in work.items()):
        announce(CONSOLE)
