"""Lines along the roads, for showing a stretch. Nobody drives them, so they ignore one-ways."""

from collections import defaultdict
from collections.abc import Callable
from functools import lru_cache

import numpy as np
import shapely

from geo.datasets.mapdata import ROAD_CLASSES
from geo.geometry.arrays import Array, distinct
from geo.roads.digraph import Digraph
from geo.roads.graph import RoadGraph
from geo.roads.snapping import Snaps, nearest_on

# Both carriageways, and each of a village's main streets, are this much as near as the nearest.
_AS_NEAR_METRES = 120
_OFF_ROAD_SECONDS_A_METRE = 0.2
# A numbered road may lack its number for a few blocks.
_DETOUR_WEIGHT = 4
_TRUNK, _RESIDENTIAL, _LINK = map(ROAD_CLASSES.index, ("trunk", "residential", "link"))


class RoadLines:
    """Points are pairs of metres on the graph's plane, and lines are shapely's in those metres."""

    def __init__(self, graph: RoadGraph, key_of: Callable[[str], str]) -> None:
        self.graph = graph
        self._names: dict[str, list[int]] = defaultdict(list)
        for index, text in enumerate(graph.names):
            for name in filter(None, text.split(";")):
                self._names[key_of(name)].append(index)
        self._is_public = graph.is_through_road & (
            (graph.road_class <= _RESIDENTIAL) | (graph.road_class == _LINK)
        )
        self.edges_of = lru_cache(64)(self._find_edges)

    def knows(self, key: str) -> bool:
        return key in self._names

    def motorway_near(self, at: Array, metres: float) -> str:
        """The number of the nearest motorway or expressway, or ""."""
        graph = self.graph
        edges = np.flatnonzero((graph.road_class <= _TRUNK) & (graph.ref > 0))
        if not len(edges) or (nearest := self.snaps(edges, at)[0]).metres > metres:
            return ""
        return graph.names[graph.ref[nearest.edge]].partition(";")[0]

    def is_numbered_at(self, at: Array) -> bool:
        edges = distinct(self.graph.edges_near(at[:1], at[1:], at[:1], at[1:])[0])
        return bool(len(edges) and self.graph.ref[self.snaps(edges, at)[0].edge])

    def snaps(self, edges: Array, at: Array) -> Snaps:
        """Onto each of the edges, the nearest first."""
        count = len(edges)
        found = nearest_on(self.graph, edges, np.arange(count), np.full(count, at[0]), np.full(count, at[1]))[
            1
        ]
        order = np.argsort(found.metres, kind="stable")
        return Snaps(found.edge[order], found.share[order], found.metres[order])

    def nearest(self, edges: Array, at: Array, heading: Array | None = None) -> Array:
        """With a heading, on the carriageway that runs that way."""
        snaps = self.snaps(edges, at)
        near = [snaps[i] for i in np.flatnonzero(snaps.metres <= snaps.metres[0] + _AS_NEAR_METRES)]
        fitting = (s for s in near if heading is None or self._admits(s.edge, s.share, heading))
        edge, share, _ = next(fitting, near[0])
        return np.array(self.graph.stretch(edge, share, share))[:, 0]

    def ramps(self, edges: Array) -> Array:
        """The points at which other roads leave or join these edges."""
        graph = self.graph
        others = np.ones(len(graph.tail), dtype=bool)
        others[edges] = False
        is_shared = np.zeros(len(graph.is_gate), dtype=bool)
        is_shared[graph.tail[others]] = is_shared[graph.head[others]] = True
        tails, heads = edges[is_shared[graph.tail[edges]]], edges[is_shared[graph.head[edges]]]
        vertices = np.concatenate([graph.first_vertex[tails], graph.first_vertex[heads + 1] - 1])
        return np.column_stack([graph.x[vertices], graph.y[vertices]])

    def between(self, start: Array, end: Array, own: Array | None = None) -> shapely.LineString | None:
        """Along one road's `own` edges, or else by the fastest public roads but motorways."""
        graph = self.graph
        if own is not None and (line := self._fastest(own, graph.seconds[own], own, start, end)):
            return line
        margin = 1000 + np.hypot(*(end - start)) / 3
        low, high = np.minimum(start, end) - margin, np.maximum(start, end) + margin
        edges = distinct(graph.edges_near(low[:1], low[1:], high[:1], high[1:])[0])
        edges = edges[self._is_public[edges] & ~graph.is_motorway[edges]]
        if own is None:
            return self._fastest(edges, graph.seconds[edges], edges, start, end) if len(edges) else None
        edges = np.union1d(edges, own)
        weights = graph.seconds[edges] * np.where(np.isin(edges, own), 1, _DETOUR_WEIGHT)
        return self._fastest(edges, weights, own, start, end)

    def _find_edges(self, key: str) -> Array:
        graph, named = self.graph, np.zeros(len(self.graph.names), dtype=bool)
        named[self._names.get(key, [])] = True
        edges = np.flatnonzero(named[graph.ref] | named[graph.name])
        main = edges[graph.road_class[edges] != _LINK]
        return main if len(main) else edges

    def _admits(self, edge: int, share: float, heading: Array) -> bool:
        around = np.array(self.graph.stretch(edge, max(share - 1e-3, 0), min(share + 1e-3, 1)))
        return not self.graph.one_way[edge] or heading @ (around[:, -1] - around[:, 0]) > 0

    def _access(self, edges: Array, at: Array) -> tuple[Snaps, Array, Array]:
        """The nearest edges, all their tails and then all their heads, and the seconds to each of those."""
        graph, found = self.graph, self.snaps(edges, at)
        near = found.metres <= found.metres[0] + _AS_NEAR_METRES
        edge, share, metres = found.edge[near], found.share[near], found.metres[near]
        # Far from the road, a long way along it is hardly farther from the point.
        off = np.sqrt((metres - metres[0]) * (metres + metres[0])) * _OFF_ROAD_SECONDS_A_METRE
        seconds = np.concatenate([off + share * graph.seconds[edge], off + (1 - share) * graph.seconds[edge]])
        return Snaps(edge, share, metres), np.concatenate([graph.tail[edge], graph.head[edge]]), seconds

    def _fastest(
        self, edges: Array, weights: Array, own: Array, start: Array, end: Array
    ) -> shapely.LineString | None:
        graph = self.graph
        (starts, exits, to_exits), (ends, entries, from_entries) = (
            self._access(own, start),
            self._access(own, end),
        )
        if len(same := np.flatnonzero(ends.edge == starts.edge[0])):
            return _joined([graph.stretch(starts[0].edge, starts[0].share, ends[same[0]].share)])
        junctions, local = np.unique(
            np.concatenate([graph.tail[edges], graph.head[edges]]), return_inverse=True
        )
        roads = Digraph(len(junctions), local, np.roll(local, len(edges)), np.tile(weights, 2) + 1e-3)
        exits, entries = np.searchsorted(junctions, exits), np.searchsorted(junctions, entries)
        tree = roads.search(exits, to_exits)
        totals = tree.seconds[entries] + from_entries
        if np.isinf(totals.min()):
            return None
        path = np.array(tree.path_from(int(entries[totals.argmin()]))[::-1])
        to_side, last = divmod(int(totals.argmin()), len(ends.edge))
        from_side, first = divmod(
            int(np.where(exits == path[0], to_exits, np.inf).argmin()), len(starts.edge)
        )
        arcs = [divmod(int(arc), len(edges)) for arc in roads.arcs_along(path)]
        return _joined(
            [
                graph.stretch(starts[first].edge, starts[first].share, from_side),
                *(self._whole(edges[index], backwards) for backwards, index in arcs),
                graph.stretch(ends[last].edge, to_side, ends[last].share),
            ]
        )

    def _whole(self, edge: int, backwards: int) -> tuple[Array, Array]:
        vertices, step = self.graph.vertices_of(edge), -1 if backwards else 1
        return self.graph.x[vertices][::step], self.graph.y[vertices][::step]


def _joined(pieces: list[tuple[Array, Array]]) -> shapely.LineString | None:
    line = shapely.LineString(np.column_stack([np.concatenate(axis) for axis in zip(*pieces, strict=True)]))
    return line if line.length else None
