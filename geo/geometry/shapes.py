"""GeoJSON geometries from files and from the map's drawing tool."""

import json
import warnings
from typing import Any

import numpy as np
import shapely

from inputs.refusal import Refusal

POINTS = ("Point",)
LINES = ("LineString", "MultiLineString")
AREAS = ("Polygon", "MultiPolygon")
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


def geojson_of(shape: Any) -> dict[str, Any]:
    return json.loads(shapely.to_geojson(shapely.transform(shape, lambda points: points.round(6))))
