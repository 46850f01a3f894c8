"""Verständigung Bezirksfunktionäre: for each person, the levels at which they want an SMS."""

from collections.abc import Mapping
from typing import Any

from django import forms

from alarmordnung.editors.base import Editor, filled
from alarmordnung.functionaries.district_notices import fixed_levels, wished_levels
from alarmordnung.models import Functionary
from alarmordnung.sheets.district_notices import column_groups, people_of, title_of


class DistrictNoticesEditor(Editor):
    page = "alarmordnung/editors/district_notices.html"

    def add_fields(self, content: Mapping[str, Any]) -> None:
        people = people_of(self.version.district, self.book, content)
        self.people = {f"person-{one.pk}": one for one in people}
        for name, person in self.people.items():
            self.fields[name] = forms.MultipleChoiceField(
                label=title_of(person),
                required=False,
                choices=[(level, level) for level in self.book.district_notices.levels],
                initial=wished_levels(content, person),
            )

    def content(self) -> dict[str, Any]:
        rows = [
            {"role": person.role, "name": person.name, "levels": self._wished(name, person)}
            for name, person in self.people.items()
        ]
        return filled({"rows": [row for row in rows if row["levels"]]})

    def _wished(self, name: str, person: Functionary) -> list[str]:
        ticked = set(self.entered.get(name, [])) - set(fixed_levels(self.book, person.role))
        return [level for level in self.book.district_notices.levels if level in ticked]

    def field_at(self, path: tuple[str, ...]) -> str | None:
        return next((name for name, person in self.people.items() if title_of(person) == path[-1]), None)

    def columns(self) -> dict[str, list[str]]:
        return column_groups(self.book)

    def rows(self) -> list[tuple[forms.BoundField, tuple[str, ...]]]:
        return [(self[name], fixed_levels(self.book, person.role)) for name, person in self.people.items()]
