"""Calls that between them touch all that a version can change."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from typing import Any

from shapely import geometry

from alarmordnung.orders.fleet import Fleet, FleetBrigade
from alarmordnung.orders.special_orders import Resource, drawn_geometry
from alarmordnung.orders.week import week_pieces
from alarmordnung.rulebooks.rulebook import Need
from alarmordnung.rulebooks.time_criteria import DAY_MINUTES, DAYS, VIENNA, columns_at_minute
from dispatch.call_taking.scenes import station_of
from dispatch.planner.values import Overrides
from geo.current_map.atlas import current_atlas
from geo.geometry.values import Location, Point
from inputs.refusal import Refusal

# The planner has no clock, so any week will do that has no holiday and no change to summer time.
PLAIN_MONDAY = date(2026, 3, 2)
HOLIDAY_WEEK = frozenset(PLAIN_MONDAY + timedelta(days) for days in range(7, 14))
MORNING = 10 * 60


@dataclass(frozen=True)
class Moment:
    minute: int
    holiday: bool = False

    @property
    def at(self) -> datetime:
        monday = datetime.combine(min(HOLIDAY_WEEK) if self.holiday else PLAIN_MONDAY, time(), VIENNA)
        return monday + timedelta(minutes=self.minute)

    def __str__(self) -> str:
        return f"{'Feiertag ' * self.holiday}{DAYS[self.at.weekday()].title()} {self.at:%H:%M}"


@dataclass(frozen=True)
class Sample:
    """One scene, to be planned at each of these levels and moments."""

    title: str
    scene: Location
    levels: tuple[str, ...]
    moments: tuple[Moment, ...] = (Moment(MORNING),)
    overrides: Overrides | None = None


def order_samples(brigade_id: int, before: Fleet, after: Fleet) -> list[Sample]:
    brigade = after.brigades[brigade_id]
    levels = tuple(level.id for level in after.book.levels)
    moments = _moments(brigade_id, before, after)
    return [Sample(f"Einsatz in {brigade.name}", station_of(brigade), levels, moments, Overrides(brigade_id))]


def _moments(brigade_id: int, before: Fleet, after: Fleet) -> tuple[Moment, ...]:
    """One for each way in which the old and the new windows lie over one another."""
    windows = [
        fleet.brigades[brigade_id].order.windows or fleet.book.default_windows for fleet in (before, after)
    ]
    pieces = week_pieces(window for columns in windows for window in columns.values())
    minutes = [_minute_in(start, end) for start, end in pieces]
    found: dict[object, Moment] = {}
    for holiday in (False, True):
        for minute in sorted(minutes, key=lambda minute: abs(minute % DAY_MINUTES - MORNING)):
            holding = tuple(tuple(columns_at_minute(columns, minute, holiday)) for columns in windows)
            found.setdefault(holding, Moment(minute, holiday))
    return tuple(sorted(found.values(), key=lambda moment: moment.at))


def _minute_in(start: int, end: int) -> int:
    """10:00 if that lies in the piece, else a full hour in its middle, else its start."""
    morning, middle = start - start % DAY_MINUTES + MORNING, (start + end) // 120 * 60
    return morning if start <= morning < end else max(start, middle)


def special_resource_samples(brigade_id: int, before: Fleet, after: Fleet) -> Iterator[Sample]:
    """The nearest neighbour asks for each of them."""
    brigade = after.brigades[brigade_id]
    others = [other for other in after.brigades.values() if other is not brigade]
    level = next((level for level in after.book.levels if level.rank and level.proposes), None)
    if not (others and level):
        return
    neighbour = min(others, key=lambda other: other.point.metres_to(brigade.point))
    for row in after.book.special_resources:
        if before.brigades[brigade_id].special.get(row) != brigade.special.get(row):
            asked = Overrides(neighbour.id, extras=(Resource(_need_of(row, brigade, after), brigade_id),))
            title = f"{row} nach {neighbour.name} angefordert"
            yield Sample(title, station_of(neighbour), (level.id,), overrides=asked)


def _need_of(row: str, brigade: FleetBrigade, fleet: Fleet) -> Need:
    if any(fleet.book.special_row_of(vehicle.type) == row for vehicle in brigade.vehicles):
        return Need(vehicle=row)
    return Need(equipment=fleet.book.special_resources[row].equipment)


def special_order_samples(old: Mapping[str, Any], new: Mapping[str, Any], fleet: Fleet) -> list[Sample]:
    """At each entry that comes or goes. One that has moved is tried at both places."""
    before, after = old.get("entries", []), new.get("entries", [])
    changed = [entry for entry in (*after, *before) if (entry in before) != (entry in after)]
    scenes: dict[Location, str] = {}
    for entry in changed:
        scenes.setdefault(_scene_of(entry, fleet), entry["name"])
    levels = tuple(level.id for level in fleet.book.levels)
    return [Sample(f"{name} ({scene})", scene, levels) for scene, name in scenes.items()]


def _scene_of(entry: Mapping[str, Any], fleet: Fleet) -> Location:
    if entry["kind"] != "road":
        inside = geometry.shape(drawn_geometry(entry)).representative_point()
        return current_atlas().locate(Point(inside.y, inside.x))
    km, direction = (entry["from_km"] + entry["to_km"]) / 2, entry.get("direction", "")
    words = f"{entry['road']} km {km:.1f}"
    try:
        return current_atlas().resolve(f"{words} Richtung {direction}" if direction else words)
    except Refusal:
        somewhere = fleet.brigades.get(entry.get("responsible", 0)) or next(iter(fleet.brigades.values()))
        return Location(f"{words}, Lage angenommen", somewhere.point, road=entry["road"], km=km)
