"""A plan in words: the alarm text, the outline by which two plans are compared, and JSON for programs."""

from collections.abc import Iterator, Sequence
from typing import Any

from alarmordnung.rulebooks.signals import Signals
from dispatch.planner.values import Case, Line, Plan
from geo.geometry.values import Location
from sirens.text.alarm_text import AlarmText


def alarm_text(case: Case, line: Line, keyword: str, remarks: str) -> AlarmText:
    return text_for(case, line.brigade.name, line.signals, line.specials, keyword, remarks)


def text_for(
    case: Case, brigade: str, signals: Signals, resources: tuple[str, ...], keyword: str, remarks: str
) -> AlarmText:
    scene, street = case.scene, _street(case.scene)
    return AlarmText(
        brigade=brigade,
        signal="+".join(signals),
        level=case.level.id,
        keyword=keyword or case.level.title,
        place=scene.place or scene.municipality,
        street=street or scene.leftover,
        number=scene.number,
        resources=resources,
        remarks=", ".join([*_circumstances(case), *[remarks] * bool(remarks)]),
        directions=scene.leftover if street else "",
    )


def address_of(scene: Location) -> str:
    """The caller's further words of Wo count as the address."""
    return f"{scene.label} ({scene.leftover})" if scene.leftover else scene.label


def floor_name(floor: int) -> str:
    return f"{floor}. OG" if floor > 0 else f"{-floor}. UG" if floor else "Erdgeschoß"


def signal_words(line: Line) -> str:
    silently = "per Funk" if line.by_radio else "stiller Auftrag" if line.queued else "nur Text"
    return "+".join(line.signals) or silently


def line_outline(line: Line) -> str:
    vehicles = ", ".join(vehicle.type for vehicle in line.vehicles)
    return f"{line.brigade.name}: {signal_words(line)}" + (f" ({vehicles})" if vehicles else "")


def outline(plan: Plan) -> list[str]:
    """All that a dispatcher decides on by pressing the key."""
    case = plan.case
    head = " ".join(
        filter(None, [case.level.id, case.keyword.name if case.keyword else "", "·", address_of(case.scene)])
    )
    return [head, *map(line_outline, plan.lines), *(f"{b.name}: entlassen" for b in plan.releases)]


def assumption(words: Sequence[str]) -> str:
    return f"Personen in Gefahr angenommen wegen „{' '.join(words)}“."


def plan_as_json(plan: Plan) -> dict[str, Any]:
    alarms = [
        {
            "brigade": line.brigade.name,
            "signals": list(line.signals),
            "vehicles": [vehicle.type for vehicle in line.vehicles],
            "travel_s": round(line.travel_s),
            "why": list(line.why),
        }
        for line in plan.lines
    ]
    case = plan.case
    return {
        "level": case.level.id,
        "keyword": case.keyword.name if case.keyword else "",
        "where": case.scene.label,
        "persons_in_danger": case.persons_in_danger,
        "floor": case.floor,
        "leftover": {"where": case.scene.leftover, "what": case.words},
        "alarm": alarms,
        "alarm_roles": list(plan.alarm_roles),
        "notify": list(plan.notify),
        "missing": list(plan.missing),
        "warnings": [*plan.warnings, *[assumption(case.assumed_for)] * bool(case.assumed_for)],
        "passed_over": list(plan.passed_over),
        "could_take": [
            {"brigade": bound.brigade.name, "vehicle": bound.vehicle.type, "incident": bound.incident}
            for bound in plan.takeable
        ],
    }


def _street(scene: Location) -> str:
    """A location that was stored by release 1, or made by a program, may have nothing but its label."""
    if scene.street_line or scene.kind in ("address", "street", "place"):
        return scene.street_line
    return scene.label.removesuffix(f", {scene.place}")


def _circumstances(case: Case) -> Iterator[str]:
    if case.persons_in_danger:
        yield "Personen in Gefahr"
    if case.floor is not None:
        yield floor_name(case.floor)
    if case.scene.approximate:
        yield "Ort ungefähr"
