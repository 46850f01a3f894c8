"""What the loaded map says about places and coordinates. With no map, little can be checked."""

from functools import cached_property

import shapely

from alarmordnung.imports.names import Names
from geo.current_map.atlas import current_atlas
from geo.geometry.values import Point
from inputs.refusal import Refusal

# Austria and its neighbours. Their coordinates, swapped, lie in Arabia and Somalia.
_CENTRAL_EUROPE = shapely.box(5, 45, 23, 56)
_NEAR_DEGREES = 0.02
_FAR_DEGREES = 5


class MapChecks:
    def __init__(self) -> None:
        self._atlas = current_atlas()
        bounds = self._atlas.bounds
        self._extent = bounds and shapely.box(*bounds[0][::-1], *bounds[1][::-1])

    @cached_property
    def places(self) -> Names:
        """Ortsteile and Gemeinden. A Croatian or Hungarian name leads to the German one."""
        gazetteer = self._atlas.base.gazetteer
        names = [*gazetteer.areas, *(row[0] for row in (*gazetteer.places, *gazetteer.boundaries))]
        others = [(other, gazetteer.areas[area]) for area, other in gazetteer.other_areas]
        return Names("Die Karte kennt keinen Ort", (n for n in names if n and not n.isdigit()), others)

    def holds(self, point: Point) -> bool:
        """Refuses coordinates that are plainly wrong."""
        here, swapped = shapely.Point(point.lon, point.lat), shapely.Point(point.lat, point.lon)
        expected = self._extent or _CENTRAL_EUROPE
        if expected.distance(here) <= _NEAR_DEGREES:
            return True
        if expected.distance(swapped) < 1 < expected.distance(here):
            raise Refusal(f"Breite und Länge sind vertauscht: {point} statt {Point(point.lon, point.lat)}")
        if not (point.lat and point.lon) or (self._extent and expected.distance(here) > _FAR_DEGREES):
            raise Refusal(f"Die Koordinaten {point} liegen weitab des Einsatzgebiets")
        return not self._extent
