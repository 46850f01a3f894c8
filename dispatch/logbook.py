"""What a dispatcher notes down: free entries, and reminders."""

import re
from datetime import datetime, timedelta
from uuid import uuid4

from django.utils import timezone

from dispatch import journal, todo
from dispatch.calls import LIMITS, storable
from dispatch.incidents.standing import any_incident
from inputs.refusal import Refusal
from live.locking import exclusive

LONGEST_WAIT = timedelta(days=1)


@exclusive()
def write_entry(text: str, actor: object, incident_id: int | None = None) -> None:
    """Into an incident's journal or, without one, into the Betriebstagebuch."""
    incident = any_incident(incident_id) if incident_id else None
    journal.write(incident, actor, journal.Kind.NOTE, _checked(text))


@exclusive()
def set_reminder(text: str, when: str, actor: object, incident_id: int | None = None) -> None:
    """It stands among the tasks from now on, and turns urgent at its time. It outlasts its incident."""
    incident, at = any_incident(incident_id) if incident_id else None, read_time(when)
    text = f"Erinnerung um {timezone.localtime(at):%H:%M}: {_checked(text)}"
    todo.add_task(
        todo.Kind.REMINDER, todo.Urgency.ROUTINE, text, incident=incident, subject=uuid4().hex, urgent_at=at
    )
    journal.write(incident, actor, journal.Kind.TASK, text)


def read_time(written: str) -> datetime:
    """Minutes from now ("15", "2 h"), or the next time that the clock shows this ("14:30")."""
    now, written = timezone.localtime(), written.strip().lower()
    if span := re.fullmatch(r"(?:in )?(\d{1,4}) ?(min|minuten|m|h|std|stunden?)?", written):
        wait = timedelta(minutes=int(span[1]) * (60 if span[2] and span[2][0] in "hs" else 1))
        if timedelta() < wait <= LONGEST_WAIT:
            return timezone.now() + wait
    if clock := re.fullmatch(r"(?:um )?([01]?\d|2[0-3])[:.]([0-5]\d)(?: uhr)?", written):
        at = now.replace(hour=int(clock[1]), minute=int(clock[2]), second=0, microsecond=0)
        return at if at > now else at + timedelta(days=1)
    raise Refusal(
        f"„{written[:20]}“ ist keine Zeit. Bitte Minuten (15) oder eine Uhrzeit (14:30), binnen eines Tages."
    )


def _checked(text: str) -> str:
    text = storable(text)
    if not 0 < len(text) <= LIMITS["note"]:
        raise Refusal(f"Der Text braucht 1 bis {LIMITS['note']} Zeichen.")
    return text
