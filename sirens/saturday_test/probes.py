"""The signal Probe, sent by the control centre."""

from datetime import datetime, timedelta
from typing import Any

from django.db.models import Q, QuerySet
from django.utils import timezone

from accounts.audit_log import audit
from alarmordnung.models import Brigade
from inputs.refusal import Refusal
from live.locking import exclusive
from sirens.device.sounds import PROBE, SOUNDS
from sirens.models import Transmission
from sirens.outbox.sending import queue

# A probe that is later than this is never made up: people would take it for an alarm.
GRACE = timedelta(minutes=2)


def probe_for(brigade_id: int, expires_at: datetime, **fields: Any) -> Transmission:
    """It carries no text: the pagers cannot show one (DA section 13)."""
    return Transmission(
        channel=Transmission.Channel.RADIO,
        purpose=Transmission.Purpose.TEST,
        brigade_id=brigade_id,
        signal=PROBE,
        expires_at=expires_at,
        **fields,
    )


def single_tests() -> QuerySet[Transmission]:
    return Transmission.objects.filter(signal=PROBE, saturday_test=None)


def send_single_test(brigade: Brigade, reason: str, actor: object) -> Transmission:
    """Only when it cannot be done without, such as after a repair (DA section 13)."""
    with exclusive():
        now = timezone.now()
        sounding = Q(settled_at__gt=now - timedelta(seconds=SOUNDS[PROBE].seconds))
        if single_tests().filter(Q(state=Transmission.State.WAITING) | sounding, brigade=brigade).exists():
            raise Refusal(f"Für {brigade} läuft bereits eine Probe.")
        audit.record(actor, "Einzelprobe ausgelöst", brigade, reason)
        return queue([probe_for(brigade.pk, now + GRACE, details={"reason": reason})])[0]
