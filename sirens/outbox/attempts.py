"""What a try means for its transmission, and who has to know. All of it runs inside `exclusive()`."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta

from django.db import transaction
from django.utils import timezone

from sirens.models import Transmission
from sirens.outbox.endpoints import gateways
from sirens.outbox.reports import Confirmed, FellBack, NoticeFailed, Unconfirmed, pass_up
from sirens.outbox.sending import fall_back_to_siren
from sirens.outbox.topics import announce_delivery

Channel, Purpose, State = Transmission.Channel, Transmission.Purpose, Transmission.State
logger = logging.getLogger(__name__)

STATE_OF_OUTCOME = {"done": State.CONFIRMED, "left_out": State.LEFT_OUT}
EAGER_TRIES = 60
LONGEST_PAUSE_SECONDS = 300


@contextmanager
def on_its_own(what: str) -> Iterator[None]:
    """A fault in one row, or in whoever hears of it, undoes that row alone. It stays, and is tried again."""
    try:
        with transaction.atomic():
            yield
    except Exception:
        logger.exception("Could not settle %s", what)


def next_try(row: Transmission, now: datetime) -> datetime:
    """Half a second means: at the next sweep."""
    if row.channel == Channel.RADIO:
        return now + timedelta(seconds=0.5 if row.attempts < EAGER_TRIES else 3)
    longest = 30 if row.purpose == Purpose.ALARM else LONGEST_PAUSE_SECONDS
    return now + timedelta(seconds=min(2 ** min(row.attempts - 1, 10), longest))


def settle(rows: list[Transmission], state: str) -> None:
    """The receiver has answered. If it acted before it heard of a withdrawal, the record says so."""
    unsettled = Transmission.objects.filter(state__in=[State.WAITING, State.WITHDRAWN, State.FAILED])
    settled = {"state": state, "settled_at": timezone.now(), "error": ""}
    unsettled.filter(pk__in=[row.pk for row in rows if not _is_for_incident(row)]).update(**settled)
    for row in filter(_is_for_incident, rows):
        with on_its_own(f"transmission {row.pk}"):
            if unsettled.filter(pk=row.pk).update(**settled) and state == State.CONFIRMED:
                pass_up(Confirmed(*_ids(row), row.pk, row.signal))
    announce_delivery(rows)


def fail(row: Transmission, reason: str, *, permanent: bool = False, certain: bool = True) -> None:
    """Without `certain`, the receiver may have acted, and the ten seconds run their course."""
    with on_its_own(f"transmission {row.pk}"):
        row.error = reason
        if permanent:
            row.state, row.settled_at = State.FAILED, timezone.now()
        if certain and not row.alerted:
            _alert(row)
        row.save(update_fields=["error", "state", "settled_at", "alerted", "fell_back"])
    announce_delivery([row])


def simulate(row: Transmission) -> None:
    """No transport is set up. Beside real sirens, real people would wait for this SMS."""
    with on_its_own(f"transmission {row.pk}"):
        row.state, row.settled_at = State.SIMULATED, timezone.now()
        if _is_sms_alone(row) and gateways().filter(pk=row.brigade_id).exists():
            row.error = "Für diese Feuerwehr ist kein SMS-Versand eingerichtet"
            _alert(row)
        row.save(update_fields=["error", "state", "settled_at", "alerted", "fell_back"])
    announce_delivery([row])


def _alert(row: Transmission) -> None:
    row.alerted = True
    if _is_sms_alone(row):
        row.fell_back = True
        fall_back_to_siren(row)
        # The siren has to sound even if the news of it cannot be passed up.
        with on_its_own(f"the fallback of transmission {row.pk}"):
            pass_up(FellBack(*_ids(row), row.error))
    elif _is_for_incident(row):
        pass_up(Unconfirmed(*_ids(row), row.pk, row.signal, row.error))
    elif row.purpose == Purpose.NOTICE and row.incident_id is not None and not row.details.get("beside_sms"):
        phone = row.address if row.channel == Channel.SMS else ""
        pass_up(NoticeFailed(row.incident_id, row.recipient_name, phone, row.error))


def _is_for_incident(row: Transmission) -> bool:
    return row.purpose in (Purpose.ALARM, Purpose.ORDER)


def _is_sms_alone(row: Transmission) -> bool:
    """Judged now: a higher level may have sounded the siren since."""
    if (row.channel, row.purpose) != (Channel.SMS, Purpose.ALARM):
        return False
    brigade_id, incident_id = _ids(row)
    alarms = Transmission.objects.filter(incident_id=incident_id, brigade_id=brigade_id, recalled=False)
    return not alarms.filter(channel=Channel.RADIO, purpose=Purpose.ALARM).exists()


def _ids(row: Transmission) -> tuple[int, int]:
    assert row.brigade_id is not None and row.incident_id is not None
    return row.brigade_id, row.incident_id
