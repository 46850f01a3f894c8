"""Reconciling incidents that nobody touches: time has passed, or vehicles and brigades have changed."""

import logging
import time
from typing import Any

from django.db import OperationalError
from django.db.models import QuerySet
from django.dispatch import receiver
from django.utils import timezone

from alarmordnung.in_effect.fleet_changes import fleet_changed
from alarmordnung.in_effect.fleet_loading import current_fleet, load_availability
from alarmordnung.orders.fleet import Availability, Fleet
from dispatch.control_room import journal, task_list
from dispatch.incidents.reconciling import reconcile
from dispatch.models import Assignment, Incident
from live.locking import exclusive

logger = logging.getLogger(__name__)

# The sweep has deadlines to fire, too.
SECONDS_A_SWEEP = 0.3

_seen: list[tuple[Fleet, Availability]] = []


def review_incidents(seconds: float = SECONDS_A_SWEEP) -> None:
    """It also finds an outage that begins by the clock, or one whose process died before it could say so."""
    running = Incident.objects.filter(state=Incident.State.OPEN)
    if not running.exists():
        return
    _mark_affected(running)
    enough = time.monotonic() + seconds
    due = running.filter(review_at__lte=timezone.now()).order_by("-urgent", "review_at")
    for incident_id in list(due.values_list("pk", flat=True)):
        review(incident_id)
        if time.monotonic() > enough:
            return


@receiver(fleet_changed)
def review_after_change(**signal: Any) -> None:
    review_incidents()


def review(incident_id: int) -> None:
    try:
        with exclusive():
            reconcile(Incident.objects.get(pk=incident_id))
    except OperationalError:
        raise
    except Exception:
        logger.exception("Incident %s could not be reconciled", incident_id)
        with exclusive():
            incident = Incident.objects.get(pk=incident_id)
            Incident.objects.filter(pk=incident_id).update(review_at=None)
            text = "Interner Fehler: Bitte Kräfte und Verständigungen dieses Einsatzes von Hand prüfen"
            task_list.add_task(
                task_list.Kind.CHECK, task_list.Urgency.URGENT, text, incident=incident, subject="review"
            )
            journal.write(incident, journal.SYSTEM, journal.Kind.STATE, text)


def _mark_affected(running: QuerySet[Incident]) -> None:
    fleet, now = current_fleet(), load_availability(timezone.now())
    for seen_fleet, before in _seen[:1]:
        if seen_fleet is fleet:
            vehicles = set(before.out_of_service ^ now.out_of_service)
            vehicles |= {key[0] for key, _ in set(before.defective.items()) ^ set(now.defective.items())}
            if not vehicles:
                return
            held = Assignment.objects.filter(vehicle__in=vehicles, released_at=None)
            running = running.filter(pk__in=held.values("deployment__incident"))
    with exclusive():
        running.update(review_at=timezone.now())
    _seen[:] = [(fleet, now)]
