"""Operating a brigade's simulated SSES: its keys, its faults and its radio link."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime

from django.utils import timezone

from inputs.refusal import Refusal
from live.background import hurry
from live.locking import exclusive
from sirens.device.link import Link
from sirens.device.messages import Source
from sirens.device.station import Station
from sirens.models import Simulator, Transmission
from sirens.outbox.due import waiting
from sirens.outbox.endpoints import gateways, procedure
from sirens.outbox.sending import DELIVER
from sirens.simulation.simulated_radio import hand_up_events, load_stations, store_stations


def station_of(brigade_id: int) -> Station:
    return load_stations([brigade_id])[brigade_id]


def unanswered_endpoints() -> dict[int, datetime]:
    """By brigade, since when an alarm or order has been waiting for the button."""
    rows = Simulator.objects.filter(unanswered_since__isnull=False).exclude(pk__in=gateways().values("pk"))
    return {pk: since for pk, since in rows.values_list("pk", "unanswered_since") if since}


def press_manned(brigade_id: int) -> None:
    with _operating(brigade_id) as station:
        station.press_manned(timezone.now())


def finish_order(brigade_id: int, incident_id: int) -> None:
    if not procedure().endpoint_orders:
        raise Refusal("Nach diesem Regelwerk beendet nur die Leitstelle einen Einsatz.")
    with _operating(brigade_id) as station:
        station.finish(incident_id, timezone.now())


def trigger_locally(brigade_id: int, signal: str, source: Source = "panel") -> None:
    with _operating(brigade_id) as station:
        store_stations([], [(brigade_id, station.trigger(signal, source, timezone.now()))])


def store_text(brigade_id: int, text: str) -> None:
    with _operating(brigade_id) as station:
        station.store_text(text)


def set_fault(brigade_id: int, text: str) -> None:
    """An empty text clears the fault."""
    with _operating(brigade_id) as station:
        station.set_fault(text, timezone.now())


def set_link(
    brigade_id: int, *, delay: float = 0, command_loss: float = 0, ack_loss: float = 0, outage: bool = False
) -> None:
    """What is not given is as good as it can be. The delay is in seconds, each loss a share from 0 to 1."""
    with _operating(brigade_id) as station:
        station.link = Link(delay, command_loss, ack_loss, outage)
        held_up = waiting().filter(brigade_id=brigade_id, channel=Transmission.Channel.RADIO)
        if held_up.update(due_at=timezone.now()):
            hurry(DELIVER)


@contextmanager
def _operating(brigade_id: int) -> Iterator[Station]:
    with exclusive():
        if gateways().filter(pk=brigade_id).exists():
            raise Refusal("Diese SSES ist echt und lässt sich nur im Feuerwehrhaus bedienen.")
        station = station_of(brigade_id)
        yield station
        hand_up_events(station)
        store_stations([station], [])
