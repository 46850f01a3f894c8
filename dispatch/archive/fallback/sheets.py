"""One Ortsteil's sheet: what the planner proposes there at each level, with every vehicle free."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from itertools import islice

from alarmordnung.orders.fleet import Availability, Fleet, FleetBrigade, place_key
from alarmordnung.rulebooks.rulebook import Level, Need
from alarmordnung.rulebooks.time_criteria import HOLIDAY
from dispatch.archive.fallback.columns import WEEK_COLUMNS, fleet_in
from dispatch.archive.long_work import giving_way
from dispatch.call_taking.plan_text import floor_name
from dispatch.planner.fitting import suppliers
from dispatch.planner.planning import plan_alarm
from dispatch.planner.responsibility import Responsibility, find_responsible
from dispatch.planner.values import Case, DriveTimes, Plan, Situation
from geo.current_map.atlas import Atlas
from geo.geometry.values import Location

# With the windows pinned, all that a time still tells the planner is whether it is a holiday.
ORDINARY_DAY, A_HOLIDAY = datetime(2000, 1, 4, 12, tzinfo=UTC), datetime(2000, 1, 1, 12, tzinfo=UTC)
ALL_FREE = Availability()
NEIGHBOURS = 5
NOT_ALARMED, AS_ON_THAT_DAY = "–", "wie Tag"


@dataclass(frozen=True)
class Row:
    brigade: FleetBrigade
    brings: str
    travel_s: float
    # For each of the week's columns, then for a holiday.
    signals: tuple[str, ...]


@dataclass(frozen=True)
class Block:
    label: str
    rows: list[Row]
    notes: list[str]


@dataclass(frozen=True)
class Sheet:
    scene: Location
    responsible: FleetBrigade
    assumed: bool
    blocks: list[Block]
    roles: list[str]
    # The fastest ready brigades, for a re-alarm.
    neighbours: list[tuple[FleetBrigade, float]]

    @property
    def brigades(self) -> set[int]:
        planned = {row.brigade.id for block in self.blocks for row in block.rows}
        return planned | {brigade.id for brigade, _ in self.neighbours}


def sheets_of(fleet: Fleet, atlas: Atlas, district: str = "") -> list[Sheet]:
    fleets = [fleet_in(fleet, column) for column in WEEK_COLUMNS]
    sheets = []
    for scene in giving_way(_scenes(fleet, atlas)):
        times = atlas.rank(fleet.origins, scene)
        situations = [Situation(pinned, ALL_FREE, times) for pinned in fleets]
        responsibility = find_responsible(Case(fleet.book.levels[0], scene, ORDINARY_DAY), situations[0], ())
        responsible = fleet.brigades[responsibility.brigade]
        if district in ("", responsible.district) and not responsible.control_centre:
            sheets.append(_sheet(scene, responsibility, fleet, situations))
    return sheets


def _scenes(fleet: Fleet, atlas: Atlas) -> Iterator[Location]:
    """The map's Ortsteile, then those that only a brigade names, taken to lie at its station."""
    mapped = {place_key(name) for place in atlas.places for name in (place.name, place.municipality)}
    for place in atlas.places:
        yield Location(place.name, place.point, "place", place.name, place.municipality)
    for brigade in fleet.brigades.values():
        for name in brigade.places or [brigade.name] * (not atlas.places):
            if place_key(name) not in mapped:
                mapped.add(place_key(name))
                yield Location(name, brigade.point, "place", name, approximate=True)


def _sheet(
    scene: Location, responsibility: Responsibility, fleet: Fleet, situations: Sequence[Situation]
) -> Sheet:
    levels = [level for level in fleet.book.levels if level.proposes]
    blocks = [block for level in levels for block in _blocks(Case(level, scene, ORDINARY_DAY), situations)]
    roles = [role for level in levels for role in (*level.alarm_roles, *level.notify)]
    return Sheet(
        scene=scene,
        responsible=fleet.brigades[responsibility.brigade],
        assumed=responsibility.assumed,
        blocks=blocks,
        roles=list(dict.fromkeys([*roles, *fleet.book.procedure.notify_with_persons])),
        neighbours=_neighbours(fleet, situations[0].times, responsibility.brigade),
    )


def _blocks(case: Case, situations: Sequence[Situation]) -> Iterator[Block]:
    """The level itself, then the lines that differ where a building burns."""
    plain = _block(case, situations)
    yield plain
    known = plain
    for floor in _floors_that_matter(case.level):
        building = _block(replace(case, floor=floor), situations)
        rows = [row for row in building.rows if row not in known.rows]
        notes = [note for note in building.notes if note not in known.notes]
        if rows or notes:
            when = f"ab {floor_name(floor)}" if floor else "Gebäude"
            yield Block(f"{plain.label} {when}", rows, notes)
        known = building


def _floors_that_matter(level: Level) -> list[int]:
    conditional = [need for need in level.requires if need.building or need.from_floor is not None]
    return sorted({need.from_floor or 0 for need in conditional})


def _block(case: Case, situations: Sequence[Situation]) -> Block:
    plans = [plan_alarm(case, situation) for situation in giving_way(situations)]
    lines = [line for plan in plans for line in plan.lines]
    on_holidays = plans
    if any(HOLIDAY in line.brigade.order.cells.get(case.level.id, {}) for line in lines):
        on_holidays = [plan_alarm(replace(case, at=A_HOLIDAY), each) for each in giving_way(situations)]
    return Block(case.level.id, _rows(plans, on_holidays), _notes([*plans, *on_holidays]))


def _rows(plans: Sequence[Plan], on_holidays: Sequence[Plan]) -> list[Row]:
    lines = defaultdict(list)
    for plan in (*plans, *on_holidays):
        for line in plan.lines:
            lines[line.brigade.id].append(line)
    rows = []
    for key, own in lines.items():
        week, holiday = ([_signal(plan, key) for plan in each] for each in (plans, on_holidays))
        vehicles = {vehicle.id: vehicle.type for line in own for vehicle in line.vehicles}
        signals = (*week, _on_a_holiday(week, holiday))
        rows.append(Row(own[0].brigade, ", ".join(vehicles.values()), own[0].travel_s, signals))
    return rows


def _signal(plan: Plan, brigade: int) -> str:
    return next(("+".join(line.signals) for line in plan.lines if line.brigade.id == brigade), NOT_ALARMED)


def _on_a_holiday(week: list[str], holiday: list[str]) -> str:
    """An empty holiday cell leaves it to the day of the week."""
    if len(set(holiday)) == 1:
        return holiday[0]
    return AS_ON_THAT_DAY if holiday == week else " / ".join(holiday)


def _notes(plans: Sequence[Plan]) -> list[str]:
    missing = list(dict.fromkeys(lack for plan in plans for lack in plan.missing))
    parts = {"ES FEHLT": missing, "Alarmieren": plans[0].alarm_roles, "Verständigen": plans[0].notify}
    return [f"{label}: {', '.join(names)}" for label, names in parts.items() if names]


def _neighbours(fleet: Fleet, times: DriveTimes, responsible: int) -> list[tuple[FleetBrigade, float]]:
    needs = [Need(vehicle=name) for name in fleet.book.procedure.ready_classes] or [Need()]
    ready = (
        (fleet.brigades[key], seconds)
        for key, seconds in times
        if key != responsible and any(key in suppliers(fleet, need) for need in needs)
    )
    return list(islice(ready, NEIGHBOURS))
