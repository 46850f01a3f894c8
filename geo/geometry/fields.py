import json
from typing import Any

import shapely
from django import forms

from geo.geometry.shapes import shape_from
from inputs.feedback import as_field_error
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
