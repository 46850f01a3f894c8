"""What comes back from the map: a drawn shape, or the corners of a tile."""

import json
from typing import Any

import shapely
from django import forms
from shapely import geometry

MOST_CORNERS = 2000
WORLD = shapely.box(-180, -85, 180, 85)
WIDEST_DEGREES = 3


class DrawingField(forms.CharField):
    widget = forms.HiddenInput

    def __init__(self, label: str, shapes: tuple[str, ...], drawn: Any) -> None:
        super().__init__(
            label=label,
            max_length=200_000,
            initial=json.dumps(drawn) if drawn else "",
            error_messages={"required": "Bitte auf der Karte einzeichnen."},
        )
        self.shapes = shapes

    def clean(self, value: Any) -> dict[str, Any]:
        shape = shapely.from_geojson(super().clean(value), on_invalid="ignore")
        if shape is None or shape.is_empty or shape.geom_type.removeprefix("Multi") not in self.shapes:
            raise forms.ValidationError("Die Zeichnung ist nicht lesbar. Bitte neu einzeichnen.")
        if shapely.get_num_coordinates(shape) > MOST_CORNERS:
            raise forms.ValidationError(f"Die Zeichnung hat mehr als {MOST_CORNERS} Punkte.")
        if not _is_plausible(shape):
            raise forms.ValidationError("Die Zeichnung ist viel zu groß. Bitte neu einzeichnen.")
        if not shape.is_valid:
            raise forms.ValidationError("Die Linien kreuzen sich, oder es sind zu wenige Punkte.")
        return as_geojson(shape)


def as_geojson(shape: Any) -> dict[str, Any]:
    """To about ten centimetres."""
    rounded = shapely.transform(shape, lambda coordinates: coordinates.round(6))
    return json.loads(json.dumps(geometry.mapping(rounded)))


def box_of(text: str) -> Any:
    """The rectangle written as "west,south,east,north", or None for anything else."""
    try:
        west, south, east, north = map(float, text.split(","))
    except ValueError:
        return None
    if not (-180 <= west < east <= 180 and -90 <= south < north <= 90):
        return None
    box = shapely.box(west, south, east, north)
    return box if _is_plausible(box) else None


def _is_plausible(shape: Any) -> bool:
    west, south, east, north = shape.bounds
    return WORLD.contains(shape.envelope) and max(east - west, north - south) < WIDEST_DEGREES
