"""The map as the other apps use it: search, places and drive times, with today's closures."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import shapely
from django.utils import timezone

from geo.current_map.basemap import BaseMap, Edition, MapHolder
from geo.datasets.mapdata import Boundary, Place
from geo.geometry.arrays import Array
from geo.geometry.values import Location, Origins, Point
from geo.models import Closure, Part
from geo.roads.blocks import Block, blocks_under
from geo.roads.network import Network
from geo.roads.ranking import Ranking, RoadRanking
from geo.roads.reach import Reach, straight_reach
from geo.roads.scenes import snap_scene
from geo.roads.snapping import metres_off_road
from geo.search.gazetteer import VILLAGES
from geo.search.sites import Sites
from geo.storage.store import GAZETTEER, GRAPH, REVISION
from inputs.refusal import Refusal
from live.revisions import Revised

__all__ = ["Atlas", "Ranking", "Sites", "current_atlas"]


class Atlas:
    def __init__(self, base: BaseMap, closures: Sequence[Closure] = ()) -> None:
        self.base, self.closures = base, closures
        self.has_roads = base.graph is not None

    @cached_property
    def places(self) -> Sequence[Place]:
        """The Ortsteile. `all_places` has hamlets, farms and field names too."""
        return [place for place in self.base.finder.region.places if place.kind in (*VILLAGES, "listed")]

    @property
    def all_places(self) -> Sequence[Place]:
        return self.base.finder.region.places

    @property
    def boundaries(self) -> Sequence[Boundary]:
        """The imported ones, of Gemeinden and Ortsteile."""
        return self.base.finder.region.boundaries

    @property
    def bounds(self) -> list[list[float]] | None:
        """`[[south, west], [north, east]]`, or None without a map."""
        return self.base.finder.region.bounds

    @cached_property
    def blocks(self) -> dict[Closure, list[Block]]:
        graph = self.base.graph
        return {
            c: blocks_under(graph, shapely.geometry.shape(c.geometry)) if graph else [] for c in self.closures
        }

    def search(self, text: str, limit: int = 8, sites: Sites | None = None) -> list[Location]:
        """Best first; never refuses. What merely resembles the words is marked as approximate."""
        try:
            return self.base.finder.suggest(text, limit, sites)
        except Refusal:
            return []

    def resolve(self, text: str, sites: Sites | None = None) -> Location:
        """The one location that the words mean. Raises `Ambiguous` for several and `Refusal` for none."""
        return self.base.finder.resolve(text, sites)

    def locate(self, point: Point) -> Location:
        return self.base.finder.locate(point)

    def with_namesakes(self, location: Location) -> Location:
        """For one that was not found here. `search`, `resolve` and `locate` add them themselves."""
        return self.base.finder.region.with_namesakes(location)

    def house_at(self, point: Point, metres: float) -> Location | None:
        """The nearest address, if there is one this near."""
        return self.base.finder.house_at(point, metres)

    @property
    def is_outdated(self) -> bool:
        """Whether importing the same map again would find more."""
        return self.base.gazetteer.is_outdated

    def places_at(self, lats: Array, lons: Array) -> list[tuple[str, str]]:
        """The Ortsteil and Gemeinde of each of many points."""
        return self.base.finder.region.places_at(lats, lons)

    def km_rising(self, road: str, km: float, direction: str) -> bool | None:
        """What `Location.km_rising` would be for this direction, or None if it is unknown."""
        return self.base.finder.roadside.km_rising(road, km, direction)

    def rank(self, origins: Origins, scene: Location) -> Ranking:
        if (network := self._network) and origins.points and (at := snap_scene(network.graph, scene)):
            return RoadRanking(origins, scene.point, network, at)
        return Ranking(origins, scene.point)

    def address_points(self) -> tuple[Array, Array]:
        return self.base.gazetteer.address_lat, self.base.gazetteer.address_lon

    def seconds_to_addresses(self, origin_points: Sequence[Point], limit_seconds: float) -> Array:
        """From the nearest origin, in the order of `address_points`; infinite beyond the limit."""
        if self._reach:
            return self._reach.seconds(list(origin_points), limit_seconds)
        return straight_reach(list(origin_points), *self.address_points(), limit_seconds)

    def metres_off_road(self, point: Point) -> float:
        """From the connected road network; infinite without one."""
        return metres_off_road(self.base.graph, point) if self.base.graph else float("inf")

    @cached_property
    def _network(self) -> Network | None:
        unclosed, blocks = self.base.network, [block for found in self.blocks.values() for block in found]
        return Network(unclosed.graph, blocks, unclosed) if unclosed and blocks else unclosed

    @cached_property
    def _reach(self) -> Reach | None:
        return Reach(self._network, self.base.address_snaps) if self._network else None


@dataclass(frozen=True, eq=False)
class _State:
    edition: Edition
    closures: list[Closure]


def _read_state() -> _State:
    parts = Part.objects.filter(name__in=[GRAPH, GAZETTEER]).select_related("bundle").in_bulk()
    graph, gazetteer = parts.get(GRAPH), parts.get(GAZETTEER)
    edition = Edition(
        graph.bundle_id if graph else None,
        gazetteer.bundle_id if gazetteer else None,
        sum(part.bundle.size for part in parts.values()),
        f"{gazetteer.stored_at:%y%m%d%H%M%S%f}" if gazetteer else "",
    )
    return _State(edition, list(Closure.objects.filter(ends_at__gt=timezone.now())))


_state = Revised(REVISION, _read_state)
_maps = MapHolder()


@lru_cache(maxsize=1)
def _atlas(base: BaseMap, state: _State, closures: tuple[Closure, ...]) -> Atlas:
    """The state is part of the key because closures compare by their id alone."""
    return Atlas(base, closures)


def current_atlas() -> Atlas:
    """At one query. It is the same object for as long as map and closures are the same."""
    state, now = _state.get(), timezone.now()
    return _atlas(_maps.get(state.edition), state, tuple(c for c in state.closures if c.ends_at > now))
