"""Carrying commands to the simulated endpoints, and their events back.

A try is one short transaction under the alarm lock. So it needs no claim, a kill undoes all of it or none,
and a withdrawal comes wholly before or wholly after it. A delay is a later `due_at`, never a wait.
"""

from collections import defaultdict
from collections.abc import Collection
from datetime import datetime, timedelta

from django.db.models import F, QuerySet
from django.utils import timezone

from live.locking import exclusive
from live.push import announce
from sirens.device.station import Act, Station
from sirens.models import Receipt, Simulator, Transmission
from sirens.outbox.attempts import STATE_OF_OUTCOME, next_try, on_its_own, settle
from sirens.outbox.due import command_of, due_commands
from sirens.outbox.endpoints import gateways
from sirens.outbox.topics import panel_topic
from sirens.stations.station_events import take_event

BATCH = 50


def carry_commands() -> bool:
    """One batch. Says whether more may be due."""
    if not _due(timezone.now()).exists():
        return False
    with exclusive():
        now = timezone.now()
        rows = list(_due(now)[:BATCH])
        stations = load_stations({row.brigade_id for row in rows if row.brigade_id})
        tries = [(row, stations[row.brigade_id]) for row in rows if row.brigade_id]
        arriving = [(row, station) for row, station in tries if _book(row, station, now)]
        _store_bookings(rows, [row for row, _ in arriving])
        for outcome, confirmed in _receive(arriving, now).items():
            settle(confirmed, STATE_OF_OUTCOME[outcome])
    return len(rows) == BATCH


def carry_events() -> None:
    ready = Simulator.objects.filter(next_event_at__lte=timezone.now())
    for brigade_id in list(ready.values_list("pk", flat=True)):
        with exclusive():
            station = load_stations([brigade_id])[brigade_id]
            hand_up_events(station)
            store_stations([station], [])


def hand_up_events(station: Station) -> None:
    for event in station.events_arriving(timezone.now()):
        with on_its_own(f"an event of endpoint {station.endpoint}"):
            take_event(event)
            station.events.remove(event)


def load_stations(brigade_ids: Collection[int]) -> dict[int, Station]:
    stored = dict(Simulator.objects.filter(pk__in=brigade_ids).values_list("pk", "station"))
    return {pk: Station.model_validate(stored.get(pk, {"endpoint": pk})) for pk in brigade_ids}


def store_stations(stations: Collection[Station], acts: list[tuple[int, Act]]) -> None:
    Simulator.objects.bulk_create(
        map(_as_row, stations),
        update_conflicts=True,
        unique_fields=["brigade"],
        update_fields=["station", "next_event_at", "unanswered_since"],
    )
    Receipt.objects.bulk_create(Receipt(brigade_id=brigade_id, **dict(act)) for brigade_id, act in acts)
    for station in stations:
        announce(panel_topic(station.endpoint))


def _due(now: datetime) -> QuerySet[Transmission]:
    return due_commands(now).exclude(brigade_id__in=gateways().values("pk"))


def _book(row: Transmission, station: Station, now: datetime) -> bool:
    """Set the next try, and say whether this one gets as far as the link's end."""
    arrival = row.created_at + timedelta(seconds=station.link.delay)
    row.due_at = arrival if arrival > now else next_try(row, now)
    return arrival <= now


def _store_bookings(rows: list[Transmission], tried: list[Transmission]) -> None:
    by_time = defaultdict(list)
    for row in rows:
        by_time[row.due_at].append(row.pk)
    for due_at, ids in by_time.items():
        Transmission.objects.filter(pk__in=ids).update(due_at=due_at)
    Transmission.objects.filter(pk__in=[row.pk for row in tried]).update(attempts=F("attempts") + 1)


def _receive(tries: list[tuple[Transmission, Station]], now: datetime) -> dict[str, list[Transmission]]:
    """The rows whose confirmation came back, by its outcome."""
    known = Receipt.objects.filter(key__in=[row.key for row, _ in tries])
    outcomes = dict(known.values_list("key", "outcome"))
    acts, changed, confirmed = [], {}, defaultdict(list)
    for row, station in tries:
        if station.link.loses_command():
            continue
        if row.key not in outcomes:
            act = station.receive(command_of(row), now)
            acts.append((station.endpoint, act))
            outcomes[row.key], changed[station.endpoint] = act.outcome, station
        if not station.link.loses_ack():
            confirmed[outcomes[row.key]].append(row)
    store_stations(changed.values(), acts)
    return confirmed


def _as_row(station: Station) -> Simulator:
    travelling = station.events and not station.link.outage
    return Simulator(
        brigade_id=station.endpoint,
        station=station.model_dump(mode="json"),
        next_event_at=station.events[0].at + timedelta(seconds=station.link.delay) if travelling else None,
        unanswered_since=min((command.at for command in station.unanswered), default=None),
    )
