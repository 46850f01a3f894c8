"""Looks at the rows and asks whether promises were kept. It shares no code and no thread with the sweep."""

import logging
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db.models import Q
from django.utils import timezone

from dispatch.models import Deadline
from live import heartbeats
from sirens.models import Transmission

logger = logging.getLogger(__name__)

Purpose, State = Transmission.Purpose, Transmission.State

DEADLINE_GRACE = timedelta(seconds=2)
DELIVERY_GRACE = timedelta(seconds=10)
AWAITED = (Purpose.ALARM, Purpose.ORDER, Purpose.CIVIL_WARNING, Purpose.NOTICE)
OVERDUE_DEADLINE = "overdue_deadline"
UNDELIVERED = "undelivered_transmission"
KINDS = {OVERDUE_DEADLINE: "Frist {} ist nicht ausgelöst", UNDELIVERED: "Übertragung {} ist nicht zugestellt"}


@dataclass(frozen=True)
class Finding:
    kind: str
    row: int
    incident: int | None
    since: datetime

    def __str__(self) -> str:
        incident = f"Einsatz {self.incident}: " if self.incident else ""
        since = timezone.localtime(self.since)
        return f"{incident}{KINDS[self.kind].format(self.row)}, seit {since:%d.%m. %H:%M:%S}."


def audit() -> list[Finding]:
    now = timezone.now()
    overdue = Deadline.objects.filter(state=Deadline.State.RUNNING, due_at__lt=now - DEADLINE_GRACE)
    waiting = Q(state=State.WAITING, purpose__in=AWAITED, created_at__lt=now - DELIVERY_GRACE)
    given_up = Q(state=State.FAILED, purpose=Purpose.ALARM, recalled=False, fell_back=False)
    deadlines = overdue.order_by("id").values_list("id", "deployment__incident_id", "due_at")
    undelivered = Transmission.objects.filter(waiting | given_up).order_by("id")
    transmissions = undelivered.values_list("id", "incident_id", "created_at")
    return [
        *(Finding(OVERDUE_DEADLINE, *row) for row in deadlines),
        *(Finding(UNDELIVERED, *row) for row in transmissions),
    ]


def report() -> None:
    """The heartbeat stops on a finding, so a dead auditor and a broken promise look alike: not well."""
    findings = audit()
    for finding in findings:
        logger.error("%s: row %s of incident %s", finding.kind, finding.row, finding.incident)
    if not findings:
        heartbeats.beat(heartbeats.AUDITOR)
