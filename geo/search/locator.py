"""Which Ortsteil and Gemeinde a point belongs to. Both are numbers of `Texts`, 0 for none."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely
from scipy.spatial import cKDTree

from geo.datasets.mapdata import Boundary
from geo.geometry.arrays import Array, Plane
from geo.search.gazetteer import Texts

# Farther than this from every address and village, a point has no place.
FARTHEST_METRES = 10_000


class Anchors:
    """Points whose place and municipality are known."""

    def __init__(self, lats: Array, lons: Array, place: Array, municipality: Array) -> None:
        self._plane = Plane.around(lats, lons)
        points = np.column_stack(self._plane.metres(lats, lons))
        self._tree = cKDTree(points, leafsize=32, balanced_tree=False, compact_nodes=False)
        # The tree answers with one past the end where nothing is near.
        self.place, self.municipality = (
            np.append(place, 0).astype(int),
            np.append(municipality, 0).astype(int),
        )

    def nearest(self, lats: Array, lons: Array, metres: float, count: int = 1) -> Array:
        points = np.column_stack(self._plane.metres(lats, lons))
        return self._tree.query(points, k=list(range(1, count + 1)), distance_upper_bound=metres)[1]

    def fill(self, lats: Array, lons: Array, place: Array, municipality: Array, metres: float) -> None:
        """Give each point that has no place that of the nearest anchor in its own municipality."""
        for count in (1, 12):
            open_ = np.flatnonzero(place == 0)
            if not len(open_):
                return
            near, own = self.nearest(lats[open_], lons[open_], metres, count), municipality[open_, None]
            fits = (own == 0) | (self.municipality[near] == own)
            chosen = np.where(fits.any(axis=1), near[np.arange(len(near)), fits.argmax(axis=1)], -1)
            place[open_] = self.place[chosen]
            municipality[open_] = np.where(own[:, 0], own[:, 0], self.municipality[chosen])


class Held(NamedTuple):
    """What the boundaries say of each point."""

    drawn: Array
    place: Array
    municipality: Array


class Boundaries:
    def __init__(self, imported: Sequence[Boundary], drawn: Sequence[Boundary], areas: Texts) -> None:
        """Where two of a kind overlap, the later one holds."""
        boundaries = [*imported, *drawn]
        self._shapes = np.array([boundary.shape for boundary in boundaries], dtype=object)
        self._names = np.array([areas[boundary.name] for boundary in boundaries], dtype=int)
        self._kinds = np.array([2 if b.is_municipality else 1 for b in imported] + [0] * len(drawn))
        self._tree = shapely.STRtree(self._shapes)

    def holding(self, lats: Array, lons: Array) -> Held:
        found = np.zeros((3, len(lats)), dtype=int)
        if len(self._shapes):
            points, shapes = self._tree.query(shapely.points(lons, lats))
            for shape, members in _grouped(shapes, points):
                inside = members[shapely.intersects_xy(self._shapes[shape], lons[members], lats[members])]
                found[self._kinds[shape], inside] = self._names[shape]
        return Held(*found)


def _grouped(keys: Array, values: Array) -> list[tuple[int, Array]]:
    order = np.argsort(keys)
    distinct, starts = np.unique(keys[order], return_index=True)
    return list(zip(distinct, np.split(values[order], starts[1:]), strict=False))


class Locator:
    def __init__(self, boundaries: Boundaries, addresses: Anchors, villages: Anchors) -> None:
        self._boundaries, self._addresses, self._villages = boundaries, addresses, villages

    def locate(
        self, lats: Array, lons: Array, address_metres: float = FARTHEST_METRES
    ) -> tuple[Array, Array]:
        """The boundary that holds a point decides, else the nearest address, else the nearest village."""
        held = self._boundaries.holding(lats, lons)
        place, municipality = np.zeros(len(lats), dtype=int), held.municipality
        self._addresses.fill(lats, lons, place, municipality, address_metres)
        self._villages.fill(lats, lons, place, municipality, FARTHEST_METRES)
        self._addresses.fill(lats, lons, place, municipality, FARTHEST_METRES)
        place = first_given(held.drawn, held.place, place, municipality)
        return place, first_given(municipality, place)


def first_given(*choices: Array) -> Array:
    """For each position, the first of the choices that is not 0."""
    chosen = choices[-1]
    for choice in reversed(choices[:-1]):
        chosen = np.where(choice, choice, chosen)
    return chosen
