"""The water near a scene, from a copy of all lists in each process."""

import logging
import math
from collections.abc import Sequence
from dataclasses import dataclass

from scipy.spatial import KDTree

from geo.geometry.arrays import Plane
from geo.geometry.values import Point
from geo.models import WaterList
from geo.water.lists import OF_MAP, REVISION, sources_of
from geo.water.merging import in_space, merged
from geo.water.sources import Kind, WaterSource
from live.revisions import Revised

logger = logging.getLogger(__name__)

# Both are ours.
LISTED = 5
FURTHEST_METRES = 3000
_COMPASS = {
    "N": "nördlich",
    "NE": "nordöstlich",
    "E": "östlich",
    "SE": "südöstlich",
    "S": "südlich",
    "SW": "südwestlich",
    "W": "westlich",
    "NW": "nordwestlich",
}


@dataclass(frozen=True)
class NearbyWater:
    """As seen from the scene, in a straight line. `direction` is a point of the compass, such as "NE"."""

    source: WaterSource
    metres: int
    direction: str

    @property
    def whereabouts(self) -> str:
        """No finer than the positions are: "120 m nordöstlich"."""
        if not (metres := round(self.metres, -1)):
            return "am Einsatzort"
        distance = f"{metres} m" if metres < 1000 else f"{metres / 1000:.1f} km".replace(".", ",")
        return f"{distance} {_COMPASS[self.direction]}"


class _Index:
    def __init__(self, sources: Sequence[WaterSource]) -> None:
        self._sources, self._tree = sources, KDTree(in_space(source.point for source in sources))

    def nearest(self, scenes: Sequence[Point], count: int) -> list[list[WaterSource]]:
        _, rows = self._tree.query(
            in_space(scenes), range(1, count + 1), distance_upper_bound=FURTHEST_METRES
        )
        return [[self._sources[each] for each in row if each < len(self._sources)] for row in rows.tolist()]


class Supply:
    def __init__(self, sources: Sequence[WaterSource]) -> None:
        self.sources = sources
        self._all = _Index(sources)
        self._off_mains = _Index([each for each in sources if each.kind not in (Kind.HYDRANT, Kind.OTHER)])

    def near(self, scenes: Sequence[Point]) -> list[list[NearbyWater]]:
        """Hydrants share one main, which a large fire exhausts. So the nearest other water is added."""
        found = zip(
            scenes, self._all.nearest(scenes, LISTED), self._off_mains.nearest(scenes, 1), strict=True
        )
        return [
            [_seen_from(scene, source) for source in dict.fromkeys([*nearest, *off_mains])]
            for scene, nearest, off_mains in found
        ]


def _seen_from(scene: Point, source: WaterSource) -> NearbyWater:
    east, north = Plane(scene.lat, scene.lon).metres(source.point.lat, source.point.lon)
    eighth = round(math.degrees(math.atan2(east, north)) / 45) % 8
    return NearbyWater(source, round(scene.metres_to(source.point)), list(_COMPASS)[eighth])


def _load() -> Supply:
    """A brigade knows its hydrants better than the map does, and a newer list better than an older one."""
    lists = sorted(WaterList.objects.order_by("-stored_at"), key=lambda each: each.key == OF_MAP)
    return Supply(merged([sources_of(each) for each in lists]))


_supply = Revised(REVISION, _load)


def current_supply() -> Supply:
    return _supply.get()


def water_near(scenes: Sequence[Point]) -> list[list[NearbyWater]]:
    """For each scene, nearest first, at one query for all. A fault here never costs anybody the incident."""
    try:
        return current_supply().near(scenes)
    except Exception:
        logger.exception("The water sources could not be read.")
        return [[] for _ in scenes]
