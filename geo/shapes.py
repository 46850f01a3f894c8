"""GeoJSON geometries from files and from the map's drawing tool."""

import json
import warnings
from typing import Any

import numpy as np
import shapely
from django import forms

from inputs.refusal import Refusal

POINTS = ("Point",)
LINES = ("LineString", "MultiLineString")
AREAS = ("Polygon", "MultiPolygon")
MOST_DRAWN_POINTS = 5000
WIDEST_DRAWING_DEGREES = 3
_NAMES = {"Point": "ein Punkt", "LineString": "eine Linie", "Polygon": "eine Fläche"}


def shape_from(geometry: Any, kinds: tuple[str, ...]) -> Any:
    if not isinstance(geometry, dict) or geometry.get("type") not in kinds:
        raise Refusal(f"Erwartet wird {' oder '.join(_NAMES[kind] for kind in kinds if kind in _NAMES)}")
    try:
        with warnings.catch_warnings(action="ignore"):
            shape = shapely.force_2d(shapely.geometry.shape(geometry))
    except (KeyError, IndexError, TypeError, ValueError, OverflowError, shapely.errors.ShapelyError):
        shape = None
    if shape is None or shape.is_empty or not np.isfinite(shapely.get_coordinates(shape)).all():
        raise Refusal("Die Koordinaten fehlen oder sind unvollständig")
    if geometry["type"] in AREAS:
        # An outline that crosses itself still means the land that it goes around.
        shape = shapely.make_valid(shape, method="structure", keep_collapsed=False)
    if shape.is_empty or (geometry["type"] in LINES and not shape.length):
        raise Refusal("Die Form hat keine Ausdehnung")
    return shape


def drawn_shape(text: str, kinds: tuple[str, ...]) -> Any:
    try:
        geometry = json.loads(text)
    except (ValueError, RecursionError):
        raise Refusal("Die Zeichnung ist nicht lesbar. Bitte neu zeichnen") from None
    shape = shape_from(geometry, kinds)
    west, south, east, north = shape.bounds
    if max(east - west, north - south) > WIDEST_DRAWING_DEGREES or max(map(abs, shape.bounds)) > 85:
        raise Refusal("Die Zeichnung ist größer als ein Bundesland oder liegt außerhalb der Karte")
    if shapely.get_num_coordinates(shape) > MOST_DRAWN_POINTS:
        raise Refusal(f"Die Zeichnung hat mehr als {MOST_DRAWN_POINTS} Punkte")
    return shape


def geojson_of(shape: Any) -> dict[str, Any]:
    return json.loads(shapely.to_geojson(shapely.transform(shape, lambda points: points.round(6))))


class DrawnShapeField(forms.CharField):
    """The hidden input that static/js/map-draw.js fills. It cleans to a shapely geometry."""

    widget = forms.HiddenInput
    default_error_messages = {"required": "Bitte zuerst auf der Karte zeichnen."}

    def __init__(self, kinds: tuple[str, ...], **options: Any) -> None:
        super().__init__(**options)
        self.kinds = kinds

    def clean(self, value: Any) -> Any:
        text = super().clean(value)
        try:
            return drawn_shape(text, self.kinds) if text else None
        except Refusal as refusal:
            raise forms.ValidationError(f"{refusal}.") from None
