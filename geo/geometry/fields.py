import json
from typing import Any

import shapely
from django import forms

from geo.shapes import AREAS, LINES, shape_from
from inputs.feedback import as_field_error
from inputs.fields import LineField
from inputs.refusal import Refusal

MOST_DRAWN_POINTS = 5000
WIDEST_DRAWING_DEGREES = 3


class DrawnShapeField(forms.CharField):
    """The hidden input that static/js/map-draw.js fills. It cleans to a shapely geometry."""

    widget = forms.HiddenInput
    default_error_messages = {"required": "Bitte zuerst auf der Karte zeichnen."}

    def __init__(self, kinds: tuple[str, ...]) -> None:
        super().__init__()
        self.kinds = kinds

    def clean(self, value: Any) -> Any:
        with as_field_error():
            return _drawn_shape(super().clean(value), self.kinds)


def _drawn_shape(text: str, kinds: tuple[str, ...]) -> Any:
    try:
        geometry = json.loads(text)
    except (ValueError, RecursionError):
        raise Refusal("Die Zeichnung ist nicht lesbar. Bitte neu zeichnen.") from None
    shape = shape_from(geometry, kinds)
    west, south, east, north = shape.bounds
    if max(east - west, north - south) > WIDEST_DRAWING_DEGREES or max(map(abs, shape.bounds)) > 85:
        raise Refusal("Die Zeichnung ist größer als ein Bundesland oder liegt außerhalb der Karte.")
    if shapely.get_num_coordinates(shape) > MOST_DRAWN_POINTS:
        raise Refusal(f"Die Zeichnung hat mehr als {MOST_DRAWN_POINTS} Punkte.")
    return shape


class ClosureForm(forms.Form):
    shape = DrawnShapeField((*LINES, *AREAS))
    reason = LineField(label="Grund", max_length=200, widget=forms.TextInput({"placeholder": "Baustelle"}))
    ends_at = forms.DateTimeField(
        label="Gesperrt bis",
        help_text="Etwa 24.12.2026 18:00. Danach gilt die Straße von selbst wieder als frei.",
        widget=forms.DateTimeInput(format="%d.%m.%Y %H:%M"),
    )


class AreaForm(forms.Form):
    shape = DrawnShapeField(AREAS)
    name = LineField(
        label="Ortsteil",
        max_length=100,
        help_text="Zuständig ist die Feuerwehr, bei der dieser Ortsteil eingetragen ist.",
    )
    municipality = LineField(max_length=120, required=False, widget=forms.HiddenInput)
