"""Which transmissions want a try."""

from datetime import datetime, timedelta

from django.db.models import Q, QuerySet

from sirens.device.messages import Command
from sirens.models import Transmission

Channel, Purpose, State = Transmission.Channel, Transmission.Purpose, Transmission.State
REAL_SIGNALS = (Purpose.ALARM, Purpose.CIVIL_WARNING)
CONFIRM_WITHIN = timedelta(seconds=10)


def waiting() -> QuerySet[Transmission]:
    return Transmission.objects.filter(state=State.WAITING)


def due(now: datetime, *channels: str) -> QuerySet[Transmission]:
    """The most urgent first, and a first try before the retries for peers that hang."""
    alive = Q(expires_at=None) | Q(expires_at__gte=now)
    return (
        waiting().filter(alive, channel__in=channels, due_at__lte=now).order_by("purpose", "attempts", "id")
    )


def due_commands(now: datetime) -> QuerySet[Transmission]:
    """A test waits while a real signal is still on its way to the same endpoint."""
    alarming = waiting().filter(channel=Channel.RADIO, purpose__in=REAL_SIGNALS).values("brigade_id")
    return due(now, Channel.RADIO).exclude(purpose=Purpose.TEST, brigade_id__in=alarming)


def command_of(row: Transmission) -> Command:
    silent = "withdraw" if row.purpose == Purpose.WITHDRAWAL else "order"
    return Command.model_validate(
        {
            "key": row.key,
            "endpoint": row.brigade_id,
            "sequence": row.pk,
            "action": "sound" if row.signal else silent,
            "signal": row.signal,
            "test": row.purpose == Purpose.TEST,
            "incident": row.incident_id,
            "text": row.text,
            **row.details,
        }
    )
