"""The fire stations of an OSM extract as brigades."""

import re
from collections import Counter
from collections.abc import Sequence

from alarmordnung.orders.fleet import place_key
from demo.region.stations import Station, compact_groups
from geo.current_map.atlas import Atlas
from geo.datasets.mapdata import MapData, Place
from geo.geometry.values import Point

# A building and its entrance, or two halls of one brigade.
SAME_STATION_METRES, SAME_NAME_METRES = 80, 500
NEAR_ADDRESS_METRES = 1500
INVENTED_STATIONS = 8
LARGEST_DISTRICT = 45
LONGEST_NAME = 80
_TITLES = re.compile(
    r"\b(?:freiw(?:illige|\.) )?(?:feuerwehr(?:\w*haus|depot)?|feuerwache|ffw?|fw)\b\.?", re.I
)
_WORKS_BRIGADE = re.compile(r"betriebs|werks?feuerwehr|\bbtf\b", re.I)


def stations_on(data: MapData, mapped: list[tuple[str, Point]], atlas: Atlas) -> list[Station]:
    stations: list[Station] = []
    lats, lons = atlas.address_points()
    reach = NEAR_ADDRESS_METRES / 90_000
    for written, point in sorted(mapped, key=lambda station: not station[0]) or _invented(data, atlas):
        name = _name_of(written, point, atlas)
        if not any(_is_same(other, name, point) for other in stations):
            houses = int(((abs(lats - point.lat) < reach) & (abs(lons - point.lon) < reach)).sum())
            stations.append(Station(name, point, "", 0 if _WORKS_BRIGADE.search(name) else 1 + houses))
    _number_namesakes(stations)
    for district in compact_groups(stations, LARGEST_DISTRICT):
        for station in district:
            station.district = max(district, key=lambda other: other.size).name
    _hand_out(atlas.places, [station for station in stations if station.size] or stations)
    return stations


def _invented(data: MapData, atlas: Atlas) -> list[tuple[str, Point]]:
    """For a map with no station: some of its places or, failing those, of its addresses or roads."""
    points = (
        [place.point for place in atlas.places]
        or [address.point for address in data.addresses]
        or [Point(*road.coordinates[0]) for road in data.roads]
        or [place.point for place in data.places]
    )
    spread = points[:: max(1, len(points) // INVENTED_STATIONS)][:INVENTED_STATIONS]
    return [(f"{_name_of('', point, atlas)} (erfunden)", point) for point in spread]


def _name_of(written: str, point: Point, atlas: Atlas) -> str:
    """The place in a name: Triesen, for "Freiwillige Feuerwehr Triesen" and "Triesener Feuerwehr"."""
    here = atlas.locate(point)
    name = " ".join(_TITLES.sub("", written).split()).strip(" -,")
    for place in (here.place, here.municipality):
        if place and name in ("", f"{place}er"):
            return place[:LONGEST_NAME]
    return name[:LONGEST_NAME] or "Feuerwehr"


def _is_same(station: Station, name: str, point: Point) -> bool:
    return station.point.metres_to(point) < (
        SAME_NAME_METRES if station.name == name else SAME_STATION_METRES
    )


def _number_namesakes(stations: list[Station]) -> None:
    taken: set[str] = set()
    for station in stations:
        plain, number = station.name, 1
        while place_key(station.name) in taken:
            number += 1
            station.name = f"{plain} {number}"
        taken.add(place_key(station.name))


def _hand_out(places: Sequence[Place], stations: list[Station]) -> None:
    """To the brigade named after the place or its Gemeinde, else the nearest. Namesakes go to none."""
    uses = Counter(place_key(place.name) for place in places)
    named = {station.name: station for station in stations}
    for place in places:
        if uses[place_key(place.name)] == 1 and len(place.name) <= LONGEST_NAME:
            nearest = min(stations, key=lambda station: station.point.metres_to(place.point))
            (named.get(place.name) or named.get(place.municipality) or nearest).places.append(place.name)
