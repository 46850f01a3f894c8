"""One keyword as a form. Its lists are typed one entry a line."""

import re
from dataclasses import asdict
from typing import Any

from django import forms

from alarmordnung.imports.vocabulary import Vocabulary
from alarmordnung.rulebook_pages.tables import need_text
from alarmordnung.rulebooks.checks import LONGEST_NAME, LONGEST_TEXT, MOST_OF_A_NEED
from alarmordnung.rulebooks.rulebook import Keyword, Need, RuleBook
from inputs.fields import LineField, LinesField
from inputs.folding import squeeze
from inputs.words import quoted

_COUNTED = re.compile(r"(?:(\d{1,9})\s*[x×]?\s+)?(.+)")


class KeywordForm(forms.Form):
    name = LineField(label="Stichwort", max_length=LONGEST_NAME, help_text="So steht es im Alarmtext.")
    level = forms.ChoiceField(label="Alarmstufe", required=False)
    level_with_persons = forms.ChoiceField(label="Alarmstufe, wenn Personen in Gefahr sind", required=False)
    persons_in_danger = forms.BooleanField(label="Es sind immer Personen in Gefahr", required=False)
    building = forms.BooleanField(label="Gebäudebrand (das Stockwerk zählt)", required=False)
    words = LinesField("Worte der Anrufer", "Eine Wendung je Zeile.", rows=9, longest=LONGEST_TEXT)
    adds = LinesField("Zusätzliche Einsatzmittel", "Eines je Zeile, etwa „1 × Boot“.", rows=2)
    notify = LinesField("Zusätzlich zu verständigen", "Eine Stelle je Zeile.", rows=2)

    def __init__(self, book: RuleBook, keyword: Keyword, data: Any = None) -> None:
        adds = [need_text(book, need) for need in keyword.adds]
        super().__init__(data, initial=asdict(keyword) | {"adds": adds})
        self._book = book
        self._kept = dict(zip(adds, keyword.adds, strict=True))
        levels = [(level.id, f"{level.id} – {level.title}") for level in book.levels]
        for key, none in (("level", "keine (Zusatzstichwort)"), ("level_with_persons", "dieselbe")):
            self.fields[key].choices = [("", none), *levels]  # type: ignore[attr-defined]

    def keyword(self) -> Keyword:
        return Keyword(**self.cleaned_data)

    def clean_name(self) -> str:
        if not squeeze(self.cleaned_data["name"]):
            raise forms.ValidationError("Ein Stichwort braucht Buchstaben oder Ziffern.")
        return self.cleaned_data["name"]

    def clean_adds(self) -> tuple[Need, ...]:
        return tuple(self._kept.get(line) or self._need(line) for line in self.cleaned_data["adds"])

    def clean_notify(self) -> tuple[str, ...]:
        """Functionaries are stored under the rule book's roles, so "Rettung" would have no number."""
        roles = Vocabulary(self._book).roles
        return tuple(roles.find(typed) or typed for typed in self.cleaned_data["notify"])

    def clean(self) -> None:
        if self.errors:
            return
        keyword = self.keyword()
        usual, raised = map(self._book.find_level, (keyword.level, keyword.level_with_persons))
        if not usual and (raised or not (keyword.adds or keyword.notify)):
            self.add_error(
                "level", "Bitte wählen. Ohne Alarmstufe gibt es nur Einsatzmittel und Verständigungen."
            )
        if usual and raised and raised.rank < usual.rank:
            self.add_error("level_with_persons", f"{raised.id} ist niedriger als {usual.id}.")

    def _need(self, line: str) -> Need:
        book = self._book
        written, name = _COUNTED.findall(line)[0]
        count = int(written or 1)
        if not 0 < count < MOST_OF_A_NEED:
            raise forms.ValidationError(
                f"{quoted(line)}: Die Anzahl liegt zwischen 1 und {MOST_OF_A_NEED - 1}."
            )
        needs = [Need(count, vehicle=vehicle) for vehicle in (*book.classes, *book.special_resources)]
        needs += [Need(count, equipment=equipment) for equipment in book.equipment]
        needs += [Need(count, crew=True)] if book.crews else []
        for need in needs:
            if squeeze(book.name_of(need)) == squeeze(name):
                return need
        known = ", ".join(dict.fromkeys(map(book.name_of, needs)))
        raise forms.ValidationError(f"{quoted(name)} ist kein Einsatzmittel (möglich: {known}).")
