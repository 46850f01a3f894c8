"""How delivery stands, for pages, the API and the auditor."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

from django.conf import settings
from django.db.models import Count, Q, QuerySet
from django.utils import timezone

from inputs.words import some_of
from sirens.models import Endpoint, Receipt, Transmission, Webhook
from sirens.outbox.due import CONFIRM_WITHIN, waiting
from sirens.outbox.sending import UPDATE

Channel, Purpose, State = Transmission.Channel, Transmission.Purpose, Transmission.State
TONES_WORST_LAST = ("ok", "", "warn", "danger")


@dataclass(frozen=True)
class DeliveryState:
    label: str
    tone: str


SENDING = DeliveryState("wird gesendet", "")
WITHDRAWN = DeliveryState("zurückgezogen", "")


@dataclass(frozen=True)
class Message:
    at: datetime
    channel: str
    recipient: str
    signal: str
    text: str
    state: DeliveryState
    error: str
    attempts: int
    incident_id: int | None


class Light(NamedTuple):
    name: str
    tone: str
    detail: str


class Activation(NamedTuple):
    brigade: str
    signal: str
    text: str
    at: datetime


def state_of(row: Transmission) -> DeliveryState:
    by_radio, channel = row.channel == Channel.RADIO, Channel(row.channel).label
    if row.state == State.CONFIRMED:
        return DeliveryState("SSES bestätigt" if by_radio else f"{channel} gesendet", "ok")
    if row.fell_back:
        return DeliveryState("Sirene statt SMS", "warn")
    if row.state == State.WITHDRAWN:
        return WITHDRAWN
    if row.state == State.SIMULATED:
        return DeliveryState(f"{channel} nur simuliert", "warn")
    if row.state == State.LEFT_OUT:
        return DeliveryState("ausgelassen: Alarm lief", "warn")
    if row.alerted or row.state == State.FAILED:
        return DeliveryState("SSES antwortet nicht" if by_radio else f"{channel} gescheitert", "danger")
    return SENDING


def delivery_states(incident_ids: Iterable[int]) -> dict[tuple[int, int], DeliveryState]:
    """By incident and brigade, the worst state. What was recalled counts only while nothing newer exists."""
    rows = Transmission.objects.filter(
        incident_id__in=list(incident_ids), purpose__in=[Purpose.ALARM, Purpose.ORDER]
    ).values_list(
        "incident_id", "brigade_id", "recalled", "channel", "state", "alerted", "fell_back", named=True
    )
    ranked = []
    for row in rows:
        state = state_of(row)  # type: ignore[arg-type]
        ranked.append(
            ((not row.recalled, state != WITHDRAWN, TONES_WORST_LAST.index(state.tone)), row, state)
        )
    ranked.sort(key=lambda entry: entry[0])
    return {(row.incident_id, row.brigade_id): state for _, row, state in ranked}  # type: ignore[misc]


def messages_of(incident_id: int) -> list[Message]:
    rows = Transmission.objects.filter(incident_id=incident_id).exclude(purpose=Purpose.WITHDRAWAL)
    return [as_message(row) for row in rows.select_related("brigade").order_by("id")]


def as_message(row: Transmission) -> Message:
    return Message(
        at=row.created_at,
        channel=row.get_channel_display(),
        recipient=row.brigade.name if row.brigade else f"{row.recipient_name} {row.address}".strip(),
        signal=row.signal or row.get_purpose_display(),
        text=row.text or row.details.get("reason", ""),
        state=state_of(row),
        error=row.error,
        attempts=row.attempts,
        incident_id=row.incident_id,
    )


def link_lights() -> list[Light]:
    set_up = {
        Channel.SMS: settings.BLAULICHTSMS_URL,
        Channel.MAIL: settings.EMAIL_HOST,
        Channel.WEBHOOK: Webhook.objects.exists(),
    }
    return [_radio_light(), *(_transport_light(channel) for channel in set_up if set_up[channel])]


def activations(incident_id: int | None = None, *, updates: bool = False) -> list[Activation]:
    """What the simulated endpoints really did, oldest first.

    With `updates`, also the silent orders that correct an alarm or stand in for one.
    """
    of_incident = {} if incident_id is None else {"incident_id": incident_id}
    silent = Transmission.objects.filter(details__has_key=UPDATE, **of_incident).values("key")
    acts = Receipt.objects.filter(~Q(signal="") | Q(key__in=silent if updates else [])).order_by("id")
    if incident_id is not None:
        acts = acts.filter(incident=incident_id)
    return [Activation(*act) for act in acts.values_list("brigade__name", "signal", "text", "at")]


def overdue_transmissions() -> QuerySet[Transmission]:
    """Alarms, orders, Zivilschutz signals and notices that have waited too long for their confirmation."""
    late = waiting().filter(created_at__lt=timezone.now() - CONFIRM_WITHIN)
    return late.exclude(purpose__in=[Purpose.WITHDRAWAL, Purpose.TEST, Purpose.EVENT]).order_by("id")


def still_failing(transmission_ids: Iterable[int]) -> list[int]:
    rows = Transmission.objects.filter(pk__in=transmission_ids, state__in=[State.WAITING, State.FAILED])
    return list(rows.values_list("pk", flat=True))


def unconfirmed_commands() -> QuerySet[Transmission]:
    return waiting().filter(channel=Channel.RADIO, alerted=True).exclude(purpose=Purpose.WITHDRAWAL)


def _radio_light() -> Light:
    if silent := sorted(set(unconfirmed_commands().values_list("brigade__name", flat=True))):
        return Light("Funk", "danger", f"Keine Bestätigung: {some_of(silent, 3)}")
    counts = Endpoint.objects.filter(brigade__retired=False).aggregate(
        faulty=Count("pk", filter=~Q(fault="")), real=Count("pk", filter=~Q(gateway_url=""))
    )
    if counts["faulty"]:
        return Light("Funk", "warn", f"{counts['faulty']} SSES mit Störung")
    kinds = f"{counts['real']} SSES über Gateway" if counts["real"] else "alle SSES sind simuliert"
    return Light("Funk", "ok", f"Nichts unbestätigt; {kinds}")


def _transport_light(channel: Transmission.Channel) -> Light:
    rows = Transmission.objects.filter(channel=channel).order_by("-id").values_list("error", flat=True)
    stuck = rows.filter(state=State.WAITING, alerted=True).first()
    if error := stuck or rows.filter(state__in=[State.CONFIRMED, State.FAILED]).first():
        return Light(channel.label, "danger", error)
    return Light(channel.label, "ok", "Kein Fehler beim letzten Versand")
