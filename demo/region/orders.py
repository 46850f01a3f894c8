"""Alarmierungsordnungen as brigades of different tempers would fill them in."""

from dataclasses import dataclass, field
from random import Random
from typing import Any

from alarmordnung.orders.checks import owned_rows
from alarmordnung.rulebooks.rulebook import Level, RuleBook
from alarmordnung.rulebooks.signals import SIREN
from alarmordnung.rulebooks.time_criteria import HOLIDAY
from demo.region.vehicles import Vehicle

SECOND_BRIGADE = "+2FW"


@dataclass(frozen=True)
class Habit:
    """Cells by column: for what is not urgent, for other small events, and for all larger ones."""

    minor: dict[str, str]
    small: dict[str, str]
    large: dict[str, str]
    windows: dict[str, str] = field(default_factory=dict)


def _week(work: str, leisure: str = "", weekend: str = "", **holiday: str) -> dict[str, str]:
    return {"work": work, "leisure": leisure or work, "weekend": weekend or leisure or work, **holiday}


ALWAYS_SIREN = Habit(_week("F"), _week("F"), _week("F"))
ONE_COLUMN = Habit({"work": "SMS"}, {"work": "F"}, {"work": "F"}, {"work": "Mo-So 00:00-24:00"})
COMMUTERS = Habit(_week("F", "SMS"), _week("F+2FW", "F"), _week("F+2FW", "F"))
QUIET_NIGHTS = Habit(_week("SA1", "SMS", "SA2"), _week("F", "SA1", "F"), _week("F"))
EARLY_SHIFT = Habit(
    _week("SA2", "SA3", "SA2", holiday="SA2"),
    _week("F+2FW", "SA1", "F", holiday="F"),
    _week("F+2FW", "F", "F", holiday="F"),
    {"work": "Mo-Fr 06:00-16:00", "leisure": "Mo-Do 16:00-06:00", "weekend": "Fr 16:00-Mo 06:00"},
)
TOWN = Habit(_week("SA2", "SA3"), _week("SA1", "SA2", "SA1"), _week("F", "F+SA2"))

WITH_PAGERS = (ALWAYS_SIREN, QUIET_NIGHTS, QUIET_NIGHTS, EARLY_SHIFT, TOWN)
WITHOUT_PAGERS = (ALWAYS_SIREN, ALWAYS_SIREN, ONE_COLUMN, COMMUTERS)


def invent_order(book: RuleBook, habit: Habit, neighbours: list[str]) -> dict[str, Any]:
    # A rule book with one window knows no time criteria.
    windows = habit.windows if habit.windows and len(book.windows) > 1 else book.windows
    columns = {*windows, HOLIDAY} if len(windows) > 1 else set(windows)
    cells = {level.id: row for level in book.levels if (row := _row(level, habit, columns))}
    order: dict[str, Any] = {"windows": windows, "cells": cells}
    if neighbours and any(SECOND_BRIGADE in cell for row in cells.values() for cell in row.values()):
        order["second_brigade"] = neighbours[0]
    return order


def invent_plans(book: RuleBook, nearest: list[str]) -> dict[str, list[str]]:
    """For levels that build on each other: the first step names one neighbour, each further one two more."""
    stepped = {step for level in book.levels if len(level.named_plans) > 1 for step in level.named_plans}
    plans = {}
    for level in book.levels:
        if level.id in stepped:
            step = level.named_plans.index(level.id)
            plans[level.id] = nearest[max(0, 2 * step - 1) : 2 * step + 1]
    return {level: named for level, named in plans.items() if named}


def invent_special_signals(book: RuleBook, vehicles: list[Vehicle], random: Random) -> dict[str, str]:
    owned = owned_rows(book, [(vehicle["type"], vehicle.get("equipment", {})) for vehicle in vehicles])
    return {row: random.choice(("SA4", "SA5", "SA6")) for row in owned}


def _row(level: Level, habit: Habit, columns: set[str]) -> dict[str, str]:
    if level.signal_fixed or level.signal != SIREN:
        return {}
    cells = habit.large if level.rank > 1 else habit.small if level.urgent else habit.minor
    return {column: _allowed(cell, level) for column, cell in cells.items() if column in columns}


def _allowed(cell: str, level: Level) -> str:
    if cell == "SMS" and not level.sms_alone:
        return SIREN
    return cell if level.second_brigade else cell.removesuffix(SECOND_BRIGADE)
