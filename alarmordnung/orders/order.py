"""The forms "Alarmierungsordnung" and "Sondereinsatzmittel" as values (DA sections 5 and 10).

Stored content, with brigades by their id:
    {"windows": {"work": "Mo-Fr 07:00-17:00"}, "cells": {"B1": {"work": "SA1+2FW"}}, "second_brigade": 7,
     "plans": {"B2": [7, 9]}}
    {"rows": {"DLK/TMB": "SA4"}}
"""

from collections.abc import Container, Mapping
from dataclasses import dataclass, field
from datetime import date, datetime
from functools import lru_cache
from typing import Any

from alarmordnung.rulebooks.rulebook import Level, RuleBook
from alarmordnung.rulebooks.signals import Cell, Signals
from alarmordnung.rulebooks.time_criteria import Window, columns_at, parse_window

_cell = lru_cache(maxsize=512)(Cell.parse)


@dataclass(frozen=True)
class AlarmOrder:
    windows: Mapping[str, Window] = field(default_factory=dict)
    cells: Mapping[str, Mapping[str, Cell]] = field(default_factory=dict)
    second_brigade: int | None = None
    # Brigades that the plan names for a level, where a rule book works with named plans.
    plans: Mapping[str, tuple[int, ...]] = field(default_factory=dict)

    @classmethod
    def from_content(cls, content: Mapping[str, Any]) -> "AlarmOrder":
        return cls(
            windows={column: parse_window(text) for column, text in content.get("windows", {}).items()},
            cells={
                level: {column: _cell(text) for column, text in row.items()}
                for level, row in content.get("cells", {}).items()
            },
            second_brigade=content.get("second_brigade"),
            plans={level: tuple(brigades) for level, brigades in content.get("plans", {}).items()},
        )

    def cell_at(
        self, book: RuleBook, level: Level, at: datetime, added_holidays: Container[date] = ()
    ) -> tuple[Cell, str]:
        """The first filled cell whose window holds, and its column. Without one, the level's own signal."""
        row = self.cells.get(level.id, {})
        holding = columns_at(self.windows or book.default_windows, at, added_holidays)
        column = next((column for column in holding if row.get(column)), "")
        written = row.get(column, Cell())
        signals = written.signals if written.signals and not level.signal_fixed else (level.signal,)
        return Cell(signals, written.second_brigade and level.second_brigade), column


def special_signals(content: Mapping[str, Any]) -> dict[str, Signals]:
    return {row: _cell(text).signals for row, text in content.get("rows", {}).items()}
