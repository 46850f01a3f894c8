"""Sondereinsatzmittel: one cell for each that the brigade has."""

from collections.abc import Mapping
from typing import Any

from alarmordnung.editors.base import Editor, filled
from alarmordnung.editors.cells import CellField
from alarmordnung.rulebooks.signals import PAGERS, SIREN, SMS
from alarmordnung.sheets.references import brigade_of
from alarmordnung.sheets.special_resources import NOTE, rows_of


class SpecialResourcesEditor(Editor):
    page = "alarmordnung/editors/special_resources.html"
    note = NOTE

    def add_fields(self, content: Mapping[str, Any]) -> None:
        rows = list(self.book.special_resources)
        self.names = {row: f"row-{rows.index(row)}" for row in rows_of(brigade_of(self.version), self.book)}
        for row, name in self.names.items():
            self.fields[name] = CellField(row, content.get("rows", {}).get(row, ""), [SIREN, *PAGERS, SMS])

    def content(self) -> dict[str, Any]:
        return filled({"rows": filled({row: self.entered.get(name) for row, name in self.names.items()})})

    def field_at(self, path: tuple[str, ...]) -> str | None:
        return self.names.get(path[-1])
