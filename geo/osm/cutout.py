"""The part of a country's file that is kept: one state and a margin around it."""

import math
from typing import Any

import shapely
from shapely.affinity import scale

from geo.geometry.values import METRES_PER_DEGREE
from geo.osm.relations import Relations
from inputs.refusal import Refusal

WIDEST_MARGIN_KM = 100


class Cutout:
    def __init__(self, shape: Any = None) -> None:
        """Without a shape, everything is kept."""
        self._shape = shape
        self.is_everything = shape is None
        self._box: tuple[float, ...] = shape.bounds if shape else ()
        shapely.prepare(shape)

    @classmethod
    def of_state(cls, relations: Relations, file: str, name: str, margin_km: float) -> "Cutout":
        if not 0 <= margin_km <= WIDEST_MARGIN_KM:
            raise Refusal(f"Der Rand muss zwischen 0 und {WIDEST_MARGIN_KM} km breit sein.")
        if not relations.states:
            raise Refusal(f"{file}: Die Datei enthält keine Verwaltungsgrenze namens „{name}“.")
        shapes = [shape for outline in relations.states if (shape := relations.shape_of(outline))]
        if not shapes:
            raise Refusal(f"{file}: Die Grenze von „{name}“ ist in der Datei nicht vollständig.")
        # Salzburg is a state and a city.
        state = max(shapes, key=lambda shape: shape.area)
        squeeze, margin = math.cos(math.radians(state.centroid.y)), margin_km * 1000 / METRES_PER_DEGREE
        widened = scale(state, squeeze, origin=(0, 0)).simplify(margin / 50).buffer(margin)
        return cls(scale(widened, 1 / squeeze, origin=(0, 0)))

    def holds(self, lat: float, lon: float) -> bool:
        if self.is_everything:
            return True
        west, south, east, north = self._box
        in_box = south <= lat <= north and west <= lon <= east
        return in_box and bool(shapely.intersects_xy(self._shape, lon, lat))

    def meets(self, shape: Any) -> bool:
        return self.is_everything or bool(self._shape.intersects(shape))
