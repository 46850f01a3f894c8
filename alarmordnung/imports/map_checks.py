"""What the loaded map says about an import's places and coordinates."""

import shapely

from alarmordnung.imports.names import Names
from geo.values import Point
from inputs.refusal import Refusal

# With no map loaded: Austria and its neighbours. Their coordinates, swapped, lie in Arabia and Somalia.
_CENTRAL_EUROPE = shapely.box(5, 45, 23, 56)


class MapChecks:
    def __init__(self) -> None:
        self.places = Names("Die Karte kennt keinen Ort")

    def holds(self, point: Point) -> bool:
        """Refuses coordinates that are plainly wrong."""
        if _CENTRAL_EUROPE.contains(shapely.Point(point.lat, point.lon)):
            raise Refusal(f"Breite und Länge sind vertauscht: {point} statt {Point(point.lon, point.lat)}")
        return True
