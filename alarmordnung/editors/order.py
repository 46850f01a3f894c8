"""The Alarmierungsordnung: the paper form's grid of levels by time criteria."""

from collections.abc import Mapping
from typing import Any

from django import forms

from alarmordnung.editors.base import Editor, filled
from alarmordnung.editors.cells import CellField
from alarmordnung.orders.week import Block, week_strip
from alarmordnung.rulebooks.rulebook import Level
from alarmordnung.rulebooks.signals import PAGERS, PHONE, SECOND_BRIGADE, SIREN, SMS
from alarmordnung.rulebooks.time_criteria import COLUMNS, HOLIDAY, parse_window
from alarmordnung.sheets.order import LEGEND, WHOLE_HOLIDAY, planned_levels
from inputs.feedback import as_field_error
from inputs.fields import LineField

PLAN_PLACES = 12
SHORT_NAME = 4


class WindowField(LineField):
    def clean(self, value: Any) -> str:
        if text := super().clean(value):
            with as_field_error():
                parse_window(text)
        return text


class OrderEditor(Editor):
    page = "alarmordnung/editors/order.html"
    columns = COLUMNS
    legend = LEGEND

    def add_fields(self, content: Mapping[str, Any]) -> None:
        windows = content.get("windows") or self.book.windows
        for column, title in COLUMNS.items():
            example = WHOLE_HOLIDAY if column == HOLIDAY else "kein Zeitfenster"
            widget = forms.TextInput({"placeholder": example, "autocomplete": "off"})
            self.fields[f"window-{column}"] = WindowField(
                label=title, required=False, max_length=120, initial=windows.get(column), widget=widget
            )
        for level in self.book.levels:
            self._add_cells(level, content.get("cells", {}).get(level.id, {}))
        self.fields["second_brigade"] = self.brigade_field("2. FW", content.get("second_brigade"))
        self.plans = [
            (level, self._add_plan(level, content.get("plans", {}).get(level.id, [])))
            for level in planned_levels(self.book)
        ]

    def _add_cells(self, level: Level, row: Mapping[str, str]) -> None:
        signals = [] if level.signal_fixed else [SIREN, *PAGERS, SMS, *[PHONE] * (level.signal == PHONE)]
        offers = signals + [SECOND_BRIGADE] * level.second_brigade
        for column, title in COLUMNS.items():
            # What an earlier rule book allowed could not be taken out of a cell that this one locks.
            initial = row.get(column, "") if offers else ""
            self.fields[self._cell_name(level, column)] = CellField(
                f"{level.id}, {title}", initial, offers, level.signal if level.signal_fixed else ""
            )

    def _add_plan(self, level: Level, named: list[int]) -> list[str]:
        places = [*named, *[None] * max(2, PLAN_PLACES - len(named))]
        names = [f"plan-{self.book.levels.index(level)}-{place}" for place in range(len(places))]
        for place, (name, chosen) in enumerate(zip(names, places, strict=True), 1):
            self.fields[name] = self.brigade_field(f"{level.id}, {place}. Feuerwehr", chosen)
        return names

    def _cell_name(self, level: Level, column: str) -> str:
        return f"cell-{self.book.levels.index(level)}-{column}"

    def content(self) -> dict[str, Any]:
        windows = filled({column: self.entered.get(f"window-{column}") for column in COLUMNS})
        cells = {
            level.id: filled({column: self.entered.get(self._cell_name(level, column)) for column in COLUMNS})
            for level in self.book.levels
        }
        plans = {
            level.id: list(dict.fromkeys(filter(None, map(self.entered.get, names))))
            for level, names in self.plans
        }
        second = self.entered.get("second_brigade")
        return filled(
            {"windows": windows, "cells": filled(cells), "second_brigade": second, "plans": filled(plans)}
        )

    def field_at(self, path: tuple[str, ...]) -> str | None:
        return self._cell_name(self.book.level(path[1]), path[2]) if path[0] == "cells" else path[0]

    def has_long_names(self) -> bool:
        return any(len(level.id) > SHORT_NAME for level in self.book.levels)

    def window_fields(self) -> list[forms.BoundField]:
        return [self[f"window-{column}"] for column in COLUMNS]

    def rows(self) -> list[tuple[Level, list[forms.BoundField]]]:
        return [(level, [self[self._cell_name(level, c)] for c in COLUMNS]) for level in self.book.levels]

    def plan_rows(self) -> list[tuple[Level, list[list[forms.BoundField]]]]:
        return [(level, [[self[name]] for name in names]) for level, names in self.plans]

    def week(self) -> dict[str, list[Block]]:
        return week_strip(self.content() if self.is_bound else self.version.content, self.book)
