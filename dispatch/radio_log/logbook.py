"""What a dispatcher notes down: free entries, and reminders."""

import re
from datetime import datetime, timedelta
from uuid import uuid4

from django.utils import timezone

from dispatch.call_taking.calls import LIMITS, storable
from dispatch.control_room import journal, task_list
from dispatch.incidents.lookups import any_incident
from inputs.refusal import Refusal
from live.locking import exclusive

LONGEST_WAIT = timedelta(days=1)
# Four bare digits are a time of day: nobody counts 1430 minutes.
_CLOCK = re.compile(r"(?:um )?(?P<hour>[01]?\d(?=\D)|[01]\d|2[0-3]) ?[:.,]? ?(?P<minute>[0-5]\d)(?: ?uhr)?")
_FULL_HOUR = re.compile(r"(?=um |.*uhr)(?:um )?(?P<hour>[01]?\d|2[0-3])(?: ?uhr)?")
_SPAN = re.compile(
    r"(?:in |\+)?(?:(?P<minutes>\d{1,3}) ?(?:m|min|minuten?|')?"
    r"|(?P<hours>\d{1,2}(?:[.,]\d)?) ?(?:h|std|stunden?))"
)


@exclusive()
def write_entry(text: str, actor: object, incident_id: int | None = None) -> None:
    """Into an incident's journal or, without one, into the Betriebstagebuch."""
    incident = any_incident(incident_id) if incident_id else None
    journal.write(incident, actor, journal.Kind.NOTE, _checked(text))


@exclusive()
def set_reminder(text: str, when: str, actor: object, incident_id: int | None = None) -> None:
    """It stands among the tasks from now on, and turns urgent at its time. It outlasts its incident."""
    incident, at = any_incident(incident_id) if incident_id else None, read_time(when)
    day = "" if timezone.localdate(at) == timezone.localdate() else f"am {timezone.localtime(at):%d.%m.} "
    text = f"Erinnerung {day}um {timezone.localtime(at):%H:%M}: {_checked(text)}"
    task_list.add_task(
        task_list.Kind.REMINDER,
        task_list.Urgency.ROUTINE,
        text,
        incident=incident,
        subject=uuid4().hex,
        urgent_at=at,
    )
    journal.write(incident, actor, journal.Kind.TASK, text)


def read_time(written: str) -> datetime:
    """Minutes from now ("15", "1,5 h"), or the next time that the clock shows this ("14:30", "1430")."""
    now, written = timezone.localtime(), " ".join(written.lower().split()).rstrip(".")
    if clock := _CLOCK.fullmatch(written) or _FULL_HOUR.fullmatch(written):
        hour, minute = int(clock["hour"]), int(clock.groupdict().get("minute", 0))
        at = now.replace(hour=hour, minute=minute, second=0, microsecond=0)
        # The minute that is running is meant for now, not for tomorrow.
        return at if at > now - timedelta(minutes=1) else at + timedelta(days=1)
    if span := _SPAN.fullmatch(written):
        minutes = span["minutes"]
        wait = timedelta(minutes=int(minutes) if minutes else 60 * float(span["hours"].replace(",", ".")))
        if timedelta() < wait <= LONGEST_WAIT:
            return timezone.now() + wait
    raise Refusal(
        f"„{written[:40]}“ ist keine Zeit. Bitte Minuten (15) oder eine Uhrzeit (14:30), binnen eines Tages."
    )


def _checked(text: str) -> str:
    text = storable(text)
    if not 0 < len(text) <= LIMITS["note"]:
        raise Refusal(f"Der Text braucht 1 bis {LIMITS['note']} Zeichen.")
    return text
