"""The same hydrant in two lists counts once. The distances are ours."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import fields, replace

import numpy as np
from scipy.spatial import KDTree

from geo.geometry.arrays import Array
from geo.geometry.values import METRES_PER_DEGREE, Point
from geo.water.sources import Kind, WaterSource
from inputs.folding import squeeze

# Two surveys of one hydrant differ by about as much as a phone's position errs.
SAME_SPOT_METRES = 15
# For those that also have the same name, and for ponds, which one maps at the middle and one at the bank.
SAME_THING_METRES = 50
_EARTH_METRES = METRES_PER_DEGREE * 180 / np.pi
_CANDIDATES = 8
_FIELDS = [field.name for field in fields(WaterSource)]


def in_space(points: Iterable[Point]) -> Array:
    """Metres from the earth's centre: a distance is then true wherever on earth the lists lie."""
    lat, lon = np.radians(np.array([(point.lat, point.lon) for point in points]).reshape(-1, 2)).T
    return _EARTH_METRES * np.column_stack(
        [np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)]
    )


def merged(lists: Sequence[Sequence[WaterSource]]) -> list[WaterSource]:
    """An earlier list is trusted more, and a later one fills its gaps. Within one list all are distinct."""
    sources = [source for each in lists for source in each]
    owners = np.repeat(np.arange(len(lists)), [len(each) for each in lists])
    lists_in: dict[int, set[int]] = {}
    gone: set[int] = set()
    for kept, twin in _close_pairs(sources, owners) if len(lists) > 1 and sources else ():
        if kept in gone or twin in gone:
            continue
        ours, theirs = (lists_in.get(each, {int(owners[each])}) for each in (kept, twin))
        if not ours & theirs and _are_same(sources[kept], sources[twin]):
            sources[kept], lists_in[kept] = _completed(sources[kept], sources[twin]), ours | theirs
            gone.add(twin)
    return [source for number, source in enumerate(sources) if number not in gone]


def _close_pairs(sources: list[WaterSource], owners: Array) -> Iterator[list[int]]:
    """Of different lists, the closest first. Only a few each, so a heap on one spot stays cheap."""
    spots = in_space(source.point for source in sources)
    metres, others = KDTree(spots).query(spots, _CANDIDATES, distance_upper_bound=SAME_THING_METRES)
    ones, ranks = np.nonzero(np.isfinite(metres))
    pairs = np.column_stack([ones, others[ones, ranks]])
    wanted = owners[pairs[:, 0]] < owners[pairs[:, 1]]
    yield from pairs[wanted][np.argsort(metres[ones, ranks][wanted], kind="stable")].tolist()


def _are_same(one: WaterSource, other: WaterSource) -> bool:
    if one.kind is not other.kind and Kind.OTHER not in (one.kind, other.kind):
        return False
    if one.point.metres_to(other.point) <= SAME_SPOT_METRES or one.kind is other.kind is Kind.POND:
        return True
    return bool(one.name) and squeeze(one.name) == squeeze(other.name)


def _completed(kept: WaterSource, twin: WaterSource) -> WaterSource:
    gaps = {name: getattr(twin, name) for name in _FIELDS if not getattr(kept, name)}
    return replace(kept, kind=twin.kind if kept.kind is Kind.OTHER else kept.kind, **gaps)
