"""Callers' data is blanked once its retention time has passed, but never while the incident is running."""

import time
from datetime import datetime, timedelta

from django.conf import settings
from django.db.models import QuerySet
from django.utils import timezone

from dispatch.control_room import journal
from dispatch.models import Caller, Incident, Task
from live.locking import exclusive
from sirens.privacy.retention import blank_remarks

# Each batch holds the alarm lock.
BATCH = 5
MOST_SECONDS = 10


def blank_old_callers() -> None:
    """A backlog is worked off over several rounds of the chores."""
    cutoff = timezone.now() - timedelta(days=settings.CALLER_RETENTION_DAYS)
    enough = time.monotonic() + MOST_SECONDS
    while time.monotonic() < enough and (due := _due(cutoff)):
        _blank(due, cutoff)


def _due(cutoff: datetime) -> list[int]:
    """Remarks may outlast the calls: they can be written anew after an incident has been reopened."""
    by_call = _old_callers(cutoff).exclude(incident__state=Incident.State.OPEN).order_by("at")
    by_remarks = Incident.objects.filter(closed_at__lt=cutoff).exclude(remarks="")
    return list(by_call.values_list("incident", flat=True)[:BATCH]) or list(
        by_remarks.values_list("id", flat=True)[:BATCH]
    )


@exclusive()
def _blank(incident_ids: list[int], cutoff: datetime) -> None:
    ended = list(Incident.objects.filter(pk__in=incident_ids).exclude(state=Incident.State.OPEN))
    ids = [incident.pk for incident in ended]
    _old_callers(cutoff).filter(incident__in=ids).update(
        name="", phone="", note="", where="", what="", blanked=True
    )
    Incident.objects.filter(pk__in=ids).update(remarks="", words="")
    for incident in ended:
        # The location repeats Wo as it was typed.
        Incident.objects.filter(pk=incident.pk).update(location=incident.location | {"phrases": []})
    Task.objects.filter(incident__in=ids).exclude(draft={}).update(draft={})
    blank_remarks(ids)
    for incident in ended:
        journal.write(incident, journal.SYSTEM, journal.Kind.STATE, "Daten der Anrufer gelöscht")


def _old_callers(cutoff: datetime) -> QuerySet[Caller]:
    return Caller.objects.filter(blanked=False, at__lt=cutoff)
