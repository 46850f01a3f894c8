"""Where the sirens stand."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from geo.current_map.atlas import current_atlas
from geo.datasets.mapdata import Place
from geo.geometry.values import Point
from inputs.folding import fold
from sirens.models import Endpoint
from sirens.outbox.endpoints import all_endpoints

NAMESAKE_METRES = 3000


@dataclass(frozen=True)
class Siren:
    endpoint: Endpoint
    place: Place
    site: str

    @property
    def municipality(self) -> str:
        return self.place.municipality or self.place.name


class Settlements:
    def __init__(self) -> None:
        self.places = current_atlas().places

    def named(self, *names: str) -> list[Place]:
        return [place for name in names for place in self._by_name.get(fold(name), [])]

    def sirens_of(self, endpoint: Endpoint) -> list[Siren]:
        station = Point(endpoint.brigade.lat, endpoint.brigade.lon)
        secondary = [
            Siren(endpoint, self._called(siren["place"], station), siren.get("site") or "Nebensirene")
            for siren in endpoint.secondary_sirens
        ]
        return [Siren(endpoint, self._of_station(endpoint, station), "Feuerwehrhaus"), *secondary]

    def _of_station(self, endpoint: Endpoint, station: Point) -> Place:
        if endpoint.siren_place or not self.places:
            return self._called(endpoint.siren_place or endpoint.brigade.name, station)
        own = self.named(endpoint.brigade.name, *endpoint.brigade.places)
        close = [place for place in own if station.metres_to(place.point) < NAMESAKE_METRES]
        return _nearest(close or self.places, station)

    def _called(self, name: str, station: Point) -> Place:
        """Several villages may share a name, and the map may know none of them."""
        return _nearest(self.named(name) or [Place(name, station)], station)

    @cached_property
    def _by_name(self) -> dict[str, list[Place]]:
        by_name = defaultdict(list)
        for place in self.places:
            for name in (place.name, *place.other_names):
                by_name[fold(name)].append(place)
        return by_name


def all_sirens() -> list[Siren]:
    settlements = Settlements()
    return [siren for endpoint in all_endpoints() for siren in settlements.sirens_of(endpoint)]


def places_without_siren() -> list[Place]:
    """The DA demands at least one in each Ortsteil (section 2)."""
    served = {(siren.place.name, siren.place.municipality) for siren in all_sirens()}
    unserved = {(p.name, p.municipality): p for p in Settlements().places}
    missing = [place for key, place in unserved.items() if key not in served]
    return sorted(missing, key=lambda place: (fold(place.municipality), fold(place.name)))


def _nearest(places: Iterable[Place], point: Point) -> Place:
    return min(places, key=lambda place: point.metres_to(place.point))
