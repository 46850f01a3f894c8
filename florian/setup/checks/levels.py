"""Levels that the planner cannot fill, however far it calls."""

from collections import defaultdict
from collections.abc import Iterator

from django.utils import timezone

from alarmordnung.in_effect.fleet_loading import load_availability
from alarmordnung.orders.fleet import Availability, Fleet
from dispatch.call_taking.calls import HIGHEST_FLOOR
from dispatch.call_taking.scenes import station_of
from dispatch.planner.planning import plan_alarm
from dispatch.planner.values import Case, Overrides, Situation
from florian.setup.checks.findings import BRIGADES, Finding
from geo.current_map.atlas import Atlas


def level_findings(fleet: Fleet, atlas: Atlas) -> Iterator[Finding]:
    always = _missing(fleet, atlas, Availability())
    yield Finding(
        "Alarmstufen, die sich nicht erfüllen lassen",
        "Das fehlende Fahrzeug oder Gerät, die Stützpunktfeuerwehr oder den Sonderdienst bei der Feuerwehr "
        "eintragen, die es stellt. Das kann auch eine Feuerwehr des Nachbarlandes sein.",
        _cases(always),
        BRIGADES,
    )
    today = _missing(fleet, atlas, load_availability(timezone.now()))
    yield Finding(
        "Alarmstufen, die sich derzeit wegen Ausfällen nicht erfüllen lassen",
        "Fahrzeuge und Geräte wieder einsatzbereit melden, sobald sie es sind, oder für Ersatz sorgen.",
        _cases({what: levels for what, levels in today.items() if what not in always}),
        BRIGADES,
    )
    yield Finding(
        "Fahrzeuge unbekannten Typs",
        "Sie erfüllen keinen Bedarf. Bei einem Schreibfehler die Bezeichnung berichtigen (TLFA 2000).",
        [
            f"{brigade.name}: {vehicle.type}"
            for brigade in fleet.brigades.values()
            for vehicle in brigade.vehicles
            if not fleet.book.type_of(vehicle.type)
        ],
        BRIGADES,
    )


def _missing(fleet: Fleet, atlas: Atlas, availability: Availability) -> dict[str, set[str]]:
    """The planner searches the whole state, so the answer differs by district at most."""
    missing = defaultdict(set)
    for brigade in {b.district: b for b in fleet.brigades.values() if not b.control_centre}.values():
        scene = station_of(brigade)
        situation = Situation(fleet, availability, atlas.rank(fleet.origins, scene))
        for level in fleet.book.levels:
            # On the top floor, so that what only a tall building asks for is asked for too.
            case = Case(level, scene, timezone.now(), floor=HIGHEST_FLOOR, overrides=Overrides(brigade.id))
            for what in plan_alarm(case, situation).missing:
                missing[what].add(level.id)
    return missing


def _cases(missing: dict[str, set[str]]) -> list[str]:
    return sorted(f"{', '.join(sorted(levels))}: {what}" for what, levels in missing.items())
