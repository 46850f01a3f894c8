from typing import Any

from django import forms
from django.urls import reverse_lazy

from alarmordnung.caller_words.keywords import suggest
from alarmordnung.in_effect.fleet_loading import current_fleet
from alarmordnung.rulebooks.rulebook import RuleBook
from dispatch.call_taking.calls import LIMITS
from dispatch.call_taking.scenes import resolve_scene
from dispatch.models import FireAlarmSystem
from inputs.feedback import as_field_error
from inputs.fields import LineField

SEARCHING = {
    "list": "addresses",
    "autocomplete": "off",
    "hx-get": reverse_lazy("dispatch:fire_alarm_addresses"),
    "hx-trigger": "input changed delay:150ms",
    "hx-target": "#addresses",
    "hx-sync": "this:replace",
}


def usual_keyword(book: RuleBook) -> str:
    return next((found.keyword.name for found in suggest(book, "Brandmeldeanlage", False)), "")


class SystemForm(forms.ModelForm):
    where = forms.CharField(
        label="Adresse",
        max_length=LIMITS["where"],
        help_text="Adresse, Objekt oder Koordinaten. Vorschläge erscheinen beim Tippen.",
        widget=forms.TextInput(SEARCHING),
    )
    keyword = forms.ChoiceField(
        label="Stichwort",
        error_messages={"invalid_choice": "„%(value).80s“ ist kein Stichwort des geltenden Regelwerks."},
    )
    field_order = ["name", "where", "keyword", "notes"]

    class Meta:
        model = FireAlarmSystem
        fields = ["name", "keyword", "notes"]
        field_classes = {"name": LineField, "notes": LineField}
        help_texts = {"notes": "Stehen im Alarmtext: Zufahrt, Schlüsselsafe, Ort der Zentrale."}

    def __init__(self, posted: Any, system: FireAlarmSystem | None = None) -> None:
        self.fleet = current_fleet()
        book = self.fleet.book
        initial = {"where": system.location["label"]} if system else {"keyword": usual_keyword(book)}
        super().__init__(posted, instance=system, initial=initial)
        choices = [(each.name, f"{each.level} {each.name}") for each in book.keywords if each.level]
        self.fields["keyword"].choices = [("", "bitte wählen"), *choices]  # type: ignore[attr-defined]

    def clean_where(self) -> str:
        """An address that is left as it is keeps its point, whatever the map says by now."""
        where = self.cleaned_data["where"]
        if where != self.initial.get("where"):
            with as_field_error():
                self.instance.location = resolve_scene(where, self.fleet).to_json()
        return where
