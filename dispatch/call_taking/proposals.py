"""Putting the present state before the planner. Nothing here changes anything."""

import logging
from dataclasses import replace
from datetime import datetime, timedelta

from django.db import Error as DatabaseFault
from django.utils import timezone

from alarmordnung.caller_words.phrases import catalogue_of
from alarmordnung.caller_words.reading import Danger
from alarmordnung.in_effect.fleet_loading import current_fleet, load_availability
from alarmordnung.orders.fleet import Fleet
from dispatch.call_taking.calls import Call, reading_of, settle
from dispatch.call_taking.scenes import resolve_scene, station_of
from dispatch.control_room.json_aggregate import pairs
from dispatch.control_room.starklast import queueing_brigades
from dispatch.models import Assignment, Incident, Unreachable
from dispatch.planner.planning import plan_alarm
from dispatch.planner.values import Case, Plan, Situation
from geo.current_map.atlas import Ranking, current_atlas
from geo.geometry.values import Location
from inputs.refusal import Refusal

logger = logging.getLogger(__name__)

# Ours: for so long, a brigade that has ignored a re-alarm is not counted on as a neighbour.
UNREACHABLE_FOR = timedelta(hours=1)


def propose(call: Call, fleet: Fleet | None = None) -> Plan:
    fleet = fleet or current_fleet(call.at)
    return propose_for(case_of(call, fleet), fleet)


def propose_for(case: Case, fleet: Fleet) -> Plan:
    return plan_alarm(case, situation_at(case.scene, fleet, case.at))


def case_of(call: Call, fleet: Fleet, *, exactly: bool = False) -> Case:
    scene = resolve_scene(call.where, fleet)
    reading = reading_of(fleet.book, call, scene.leftover)
    level, keyword, persons = settle(fleet.book, call, reading, exactly=exactly)
    return Case(
        level,
        scene,
        call.at or timezone.now(),
        keyword,
        persons,
        reading.floor,
        # With a given level, all the words go out in the keyword's place.
        words="" if call.level else reading.leftover,
        assumed_for=reading.people if reading.danger is Danger.ASSUMED else (),
    )


def situation_at(scene: Location, fleet: Fleet, at: datetime, incident: Incident | None = None) -> Situation:
    """The vehicles of `incident` count as its own. A time gone by is planned with what is there now."""
    if not fleet.brigades:
        raise Refusal("Es ist keine Feuerwehr eingetragen. Bitte zuerst die Feuerwehren importieren.")
    held = Assignment.objects.filter(released_at=None)
    out = pairs(held, "vehicle_id", "deployment__incident_id")
    busy = {vehicle: holder for vehicle, holder in out.items() if incident is None or holder != incident.pk}
    availability = replace(load_availability(max(at, timezone.now())), busy=busy)
    return Situation(
        fleet,
        availability,
        _drive_times(fleet, scene),
        queueing_brigades(fleet),
        frozenset(
            Unreachable.objects.filter(since__gt=timezone.now() - UNREACHABLE_FOR).values_list(
                "pk", flat=True
            )
        ),
        frozenset(pairs(held.filter(deployment__incident__urgent=False), "vehicle_id", "id") if busy else ()),
    )


def warm_up() -> None:
    """Load and snap what a first call would otherwise wait for. Also keeps slow loading outside the lock."""
    fleet = current_fleet()
    catalogue_of(fleet.book)
    if brigade := next(iter(fleet.brigades.values()), None):
        next(iter(_drive_times(fleet, station_of(brigade))))


def _drive_times(fleet: Fleet, scene: Location) -> Ranking:
    try:
        return current_atlas().rank(fleet.origins, scene)
    except DatabaseFault:
        raise
    except Exception:
        logger.exception("Routing failed; the plan goes by the straight line")
        return Ranking(fleet.origins, scene.point)
