"""Paper has no clock, and each brigade has its own windows. So the planner is asked once for each column.

It gets a fleet in which, whatever the time, that column holds for every brigade.
"""

from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache

from alarmordnung.orders.fleet import Fleet, FleetBrigade
from alarmordnung.orders.special_orders import SpecialOrders
from alarmordnung.rulebooks.time_criteria import (
    COLUMNS,
    HOLIDAY,
    WEEK_MINUTES,
    Window,
    columns_at_minute,
    parse_window,
)

WEEK_COLUMNS = tuple(column for column in COLUMNS if column != HOLIDAY)
ALWAYS = parse_window("Mo-So 00:00-24:00")

Windows = tuple[tuple[str, Window], ...]


def fleet_in(fleet: Fleet, column: str) -> Fleet:
    """Without Sonderalarmierungsordnungen: one at the church must not stand for the whole village."""
    brigades = {
        key: _pinned(each, fleet.book.default_windows, column) for key, each in fleet.brigades.items()
    }
    return replace(fleet, brigades=brigades, special_orders=SpecialOrders())


def _pinned(brigade: FleetBrigade, usual: Mapping[str, Window], column: str) -> FleetBrigade:
    own = tuple((brigade.order.windows or usual).items())
    holding = _holding(own, tuple(usual.items()), column)
    windows = {HOLIDAY: ALWAYS} | dict.fromkeys(holding, ALWAYS)
    return replace(brigade, order=replace(brigade.order, windows=windows))


@lru_cache(maxsize=256)
def _holding(own: Windows, usual: Windows, column: str) -> tuple[str, ...]:
    """What holds for most of the column's time. One that the form lacks goes by the rule book's window."""
    minutes = _minutes_of(own, column) or _minutes_of(usual, column)
    windows = dict(own)
    held = [tuple(columns_at_minute(windows, minute)) for minute in minutes or range(0, WEEK_MINUTES, 15)]
    return max(dict.fromkeys(held), key=held.count)


def _minutes_of(pairs: Windows, column: str) -> list[int]:
    windows = dict(pairs)
    return [at for at in range(0, WEEK_MINUTES, 15) if columns_at_minute(windows, at)[:1] == [column]]
