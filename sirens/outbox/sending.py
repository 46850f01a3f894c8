"""Writing transmissions. Call these inside `exclusive()`: they touch no network."""

import json
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from datetime import timedelta
from typing import Any

from django.core.serializers.json import DjangoJSONEncoder
from django.db.models import QuerySet
from django.utils import timezone

from accounts.mail.recipients import send_mail_later
from accounts.models import Mail
from alarmordnung.rulebooks.signals import PHONE, SIREN, SMS, Signals, combine, not_yet_had
from geo.geometry.values import Point
from live.background import hurry
from sirens.models import Transmission, Webhook
from sirens.outbox.endpoints import procedure
from sirens.outbox.topics import announce_delivery
from sirens.text.alarm_text import CORRECTION, AlarmText
from sirens.text.alphabets import for_sms, one_line, pager_codes

Channel, Purpose, State = Transmission.Channel, Transmission.Purpose, Transmission.State

DELIVER = "sirens.deliver"
DELIVER_MESSAGES = "sirens.deliver_messages"
# In the details of an order that corrects an alarm, or stands in for it.
UPDATE = "update"
NOTICE_LIFE = timedelta(hours=1)
EVENT_LIFE = timedelta(days=1)


def send_alarm(
    brigade_id: int, signals: Iterable[str], text: AlarmText, *, incident_id: int, point: Point | None
) -> list[Transmission]:
    """No signals at all make a silent order. So does SMS alone, beside the SMS: the button can answer it."""
    wanted = combine(signals)
    _bring_up_to_date(brigade_id, incident_id, text, point, wanted)
    if wanted == (PHONE,):
        return []
    by_radio = [signal for signal in wanted if signal not in (SMS, PHONE)]
    contents = [_radio(signal, text) for signal in by_radio or [""]]
    if SMS in wanted:
        contents.append(_sms(text, point))
    return queue([Transmission(brigade_id=brigade_id, incident_id=incident_id, **each) for each in contents])


def send_correction(
    brigade_id: int, carriers: Iterable[str], text: AlarmText, *, incident_id: int, point: Point | None
) -> list[Transmission]:
    """The new text for the station, and again by these pager groups and SMS. It is no alarm."""
    waiting = _bring_up_to_date(brigade_id, incident_id, text, point, ())
    # An alarm that has not been tried yet brings the new text itself.
    untried = [row.signal for row in waiting if row.purpose == Purpose.ALARM and not row.attempts]
    wanted = not_yet_had(combine(carriers), untried)
    marked = replace(text, mark=CORRECTION)
    contents = [_radio(signal, marked) for signal in [s for s in wanted if s != SMS] or [""]]
    contents += [_sms(marked, point)] * (SMS in wanted)
    outdated = [row for row in waiting if row.purpose == Purpose.ORDER and row.signal in ("", *wanted)]
    _supersede(outdated)
    return _queue_updates(brigade_id, incident_id, contents)


def hush(brigade_id: int, incident_id: int, before: int, text: AlarmText | None) -> None:
    """Signals up to that sequence have become needless. With a `text`, a silent order takes their place."""
    rows = list(_waiting(brigade_id, incident_id).filter(purpose=Purpose.ALARM, pk__lt=before))
    _supersede(rows)
    if text and any(row.channel == Channel.RADIO for row in rows):
        _queue_updates(brigade_id, incident_id, [_radio("", text)])


def oldest_undelivered(incident_id: int) -> dict[int | None, int]:
    """By brigade, the sequence of the oldest signal that is still being tried."""
    rows = Transmission.objects.filter(incident_id=incident_id, state=State.WAITING, purpose=Purpose.ALARM)
    return dict(rows.order_by("-id").values_list("brigade_id", "id"))


def send_notice(
    recipient_name: str, phone: str, text: str, *, incident_id: int, email: str = ""
) -> list[Transmission]:
    """By SMS, by e-mail or both. With neither address, it fails and says so."""
    notice = {
        "purpose": Purpose.NOTICE,
        "incident_id": incident_id,
        "recipient_name": one_line(recipient_name),
        "expires_at": timezone.now() + NOTICE_LIFE,
    }
    rows = []
    if phone or not email:
        rows.append(Transmission(channel=Channel.SMS, address=one_line(phone), text=for_sms(text), **notice))
    if email:
        line = one_line(text)
        mail = next(iter(send_mail_later(email, f"Verständigung: {line[:80]}", line)), None)
        details = {"beside_sms": bool(phone)}
        rows.append(
            Transmission(
                channel=Channel.MAIL, address=one_line(email), text=line, mail=mail, details=details, **notice
            )
        )
    return queue(rows)


def publish_event(kind: str, payload: dict[str, Any]) -> list[Transmission]:
    now = timezone.now()
    rows = [
        Transmission(channel=Channel.WEBHOOK, purpose=Purpose.EVENT, webhook=hook, recipient_name=hook.name)
        for hook in Webhook.objects.all()
    ]
    for row in rows:
        event = {"id": row.key, "kind": kind, "at": now, "data": payload}
        row.text, row.expires_at = kind, now + EVENT_LIFE
        row.details = {"body": json.dumps(event, cls=DjangoJSONEncoder)}
    return queue(rows)


def withdraw(incident_id: int, brigade_id: int | None = None) -> None:
    """Stop all that is undelivered, and have the endpoints drop the order."""
    rows = Transmission.objects.filter(incident_id=incident_id, recalled=False)
    if brigade_id is not None:
        rows = rows.filter(brigade_id=brigade_id)
    recall(list(rows.exclude(purpose=Purpose.WITHDRAWAL)), incident_id)


def recall(rows: list[Transmission], incident_id: int | None = None) -> None:
    """A command may be on its way to a gateway, so each endpoint that was tried learns the void keys."""
    stored = Transmission.objects.filter(pk__in=[row.pk for row in rows])
    stored.filter(state=State.WAITING).update(state=State.WITHDRAWN, settled_at=timezone.now())
    stored.update(recalled=True)
    Mail.objects.filter(
        pk__in=[row.mail_id for row in rows if row.mail_id], state=Mail.State.WAITING
    ).delete()
    tried = defaultdict(list)
    for row in rows:
        if row.channel == Channel.RADIO and row.attempts:
            tried[row.brigade_id].append(str(row.key))
    withdrawal = {"channel": Channel.RADIO, "purpose": Purpose.WITHDRAWAL, "incident_id": incident_id}
    queue([Transmission(brigade_id=to, details={"withdrawn_keys": tried[to]}, **withdrawal) for to in tried])
    announce_delivery(rows)


def fall_back_to_siren(sms: Transmission) -> None:
    queue([Transmission(brigade_id=sms.brigade_id, incident_id=sms.incident_id, **sms.details["fallback"])])


def queue(rows: list[Transmission]) -> list[Transmission]:
    Transmission.objects.bulk_create(rows)
    for task in sorted({DELIVER if row.channel == Channel.RADIO else DELIVER_MESSAGES for row in rows}):
        hurry(task)
    announce_delivery(rows)
    return rows


def _waiting(brigade_id: int, incident_id: int) -> QuerySet[Transmission]:
    return Transmission.objects.filter(brigade_id=brigade_id, incident_id=incident_id, state=State.WAITING)


def _bring_up_to_date(
    brigade_id: int, incident_id: int, text: AlarmText, point: Point | None, sent_anew: Signals
) -> list[Transmission]:
    """What gets through late must not send anybody to an address that has been corrected.

    Two equal signals that wait are one. The newer stays, since the endpoint may have had the older one long
    ago with only its confirmation lost, and would then not sound again.
    """
    rows = list(_waiting(brigade_id, incident_id).filter(purpose__in=[Purpose.ALARM, Purpose.ORDER]))
    twins = [row for row in rows if row.signal and not not_yet_had((row.signal,), sent_anew)]
    _supersede(twins)
    for row in (row for row in rows if row.signal and row not in twins):
        own = text if row.purpose == Purpose.ALARM else replace(text, mark=CORRECTION)
        content = _sms(own, point) if row.channel == Channel.SMS else _radio(row.signal, own)
        details = row.details | content["details"]
        Transmission.objects.filter(pk=row.pk).update(text=content["text"], details=details)
    return [row for row in rows if row not in twins]


def _supersede(rows: list[Transmission]) -> None:
    """Unlike a recall, it leaves the order at the endpoint."""
    if rows:
        stopped = Transmission.objects.filter(pk__in=[row.pk for row in rows])
        stopped.update(state=State.WITHDRAWN, settled_at=timezone.now())
        announce_delivery(rows)


def _queue_updates(brigade_id: int, incident_id: int, contents: list[dict[str, Any]]) -> list[Transmission]:
    rows = [Transmission(brigade_id=brigade_id, incident_id=incident_id, **each) for each in contents]
    for row in rows:
        row.purpose, row.details = Purpose.ORDER, row.details | {UPDATE: True}
    return queue(rows)


def _radio(signal: str, text: AlarmText) -> dict[str, Any]:
    own = replace(text, signal=signal or text.signal)
    paged = pager_codes(own.for_pager()) if signal else ""
    return {
        "channel": Channel.RADIO,
        "purpose": Purpose.ALARM if signal else Purpose.ORDER,
        "signal": signal,
        "text": str(own),
        "details": {"pager_text": paged, "order_limit": procedure().endpoint_orders},
    }


def _sms(text: AlarmText, point: Point | None) -> dict[str, Any]:
    coordinates = point and {"lat": point.lat, "lon": point.lon}
    return {
        "channel": Channel.SMS,
        "purpose": Purpose.ALARM,
        "signal": SMS,
        "text": replace(text, signal=SMS).for_sms(),
        "details": {"coordinates": coordinates, "fallback": _radio(SIREN, text)},
    }
