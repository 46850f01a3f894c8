"""The road graph with today's closures, and its overlay of gates and origins.

A search runs in full only inside the scene's cell, and from there on the overlay, which is about a
hundredth of the graph. A closure changes the shortcuts of the cells that it touches and no others.
"""

from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache
from weakref import WeakKeyDictionary

import numpy as np

from geo.geometry.arrays import Array
from geo.geometry.values import Origins
from geo.roads.blocks import Block
from geo.roads.digraph import Digraph
from geo.roads.graph import ENTRY, EXIT, HINDRANCE_SECONDS, STOP, RoadGraph
from geo.roads.snapping import Snap, Snaps, snap_all
from geo.roads.subgraph import Arcs, Subgraph

CACHED_SUBGRAPHS = 256
# A point a few metres into a one-way, a forbidden turn or an obstacle is at the junction, and needs no drive
# around the block.
BACKING_SECONDS = 1


class Network:
    def __init__(
        self, graph: RoadGraph, blocks: Iterable[Block] = (), open_: "Network | None" = None
    ) -> None:
        """With blocks, `open_` is the same graph's network without any."""
        self.graph = graph
        self.open = open_ or self
        self._blocks: dict[int, list[Block]] = defaultdict(list)
        for block in blocks:
            self._blocks[block.edge].append(block)
        self.closed = np.array(sorted(self._blocks), dtype=np.int64)
        self.closed_cells: list[int] = np.unique(graph.cell_of(self.closed)).tolist()
        self._overlays: WeakKeyDictionary[Origins, Overlay] = WeakKeyDictionary()
        self._cell = lru_cache(CACHED_SUBGRAPHS)(lambda cell: self.subgraph([cell]))

    def subgraph(self, cells: Iterable[int]) -> Subgraph:
        edges = np.concatenate([self.graph.edges_of(cell) for cell in cells])
        return Subgraph(self.graph, edges, self.closed)

    def cell(self, cell: int) -> Subgraph:
        return (self if cell in self.closed_cells else self.open)._cell(cell)

    def overlay(self, origins: Origins) -> "Overlay":
        if origins not in self._overlays:
            self._overlays[origins] = Overlay(self, origins)
        return self._overlays[origins]

    def prepare_like(self, other: "Network") -> None:
        """Snap the origins that the other network has in use, ahead of the first call."""
        for origins in list(other._overlays):
            self.overlay(origins)

    def is_closed_at(self, snap: Snap) -> bool:
        return any(block.start <= snap.share <= block.end for block in self._blocks.get(snap.edge, ()))

    def drive(self, edge: int, start: float, end: float, *, access: tuple[float, ...]) -> float:
        """The seconds along one edge. A closed stretch admits whoever starts or ends (`access`) in it."""
        seconds = abs(end - start) * float(self.graph.seconds[edge])
        if end < start and self.graph.one_way[edge] and seconds > BACKING_SECONDS:
            return np.inf
        for block in self._blocks.get(edge, ()):
            in_the_way = block.start < max(start, end) and block.end > min(start, end)
            if in_the_way and not any(block.start <= share <= block.end for share in access):
                return np.inf
        return seconds + (seconds > BACKING_SECONDS) * int(self.graph.hindrance[edge]) * HINDRANCE_SECONDS

    def ways_out(self, snap: Snap) -> tuple[Array, Array]:
        """The two junctions of a point's edge, and the seconds to each."""
        seconds = [self.drive(snap.edge, snap.share, end, access=(snap.share,)) for end in (0, 1)]
        return self._ends(snap, [EXIT, EXIT]), np.array(seconds)

    def ways_in(self, snap: Snap) -> tuple[Array, Array]:
        """The two junctions of a point's edge, and the seconds from each."""
        seconds = [self.drive(snap.edge, end, snap.share, access=(snap.share,)) for end in (0, 1)]
        roles = [STOP if drive <= BACKING_SECONDS else ENTRY for drive in seconds]
        return self._ends(snap, roles), np.array(seconds)

    def straight_on(self, start: Snap, end: Snap) -> float:
        """The seconds between two points without passing a junction."""
        if start.edge != end.edge:
            return np.inf
        return self.drive(start.edge, start.share, end.share, access=(start.share, end.share))

    def _ends(self, snap: Snap, roles: list[int]) -> Array:
        return np.array([self.graph.junctions(role, side)[snap.edge] for side, role in enumerate(roles)])


class Overlay:
    """Its nodes are the gates and then the origins. Its arcs point backwards, from the scene outwards."""

    snaps: Snaps
    arcs: Arcs

    def __init__(self, network: Network, origins: Origins) -> None:
        graph = network.graph
        self.keys = list(origins.points)
        self.index = {key: index for index, key in enumerate(self.keys)}
        self.lats = np.array([point.lat for point in origins.points.values()])
        self.lons = np.array([point.lon for point in origins.points.values()])
        if network is network.open:
            self.snaps = snap_all(graph, self.lats, self.lons, graph.from_houses)
            self.cells = graph.cell_of(self.snaps.edge)
            kept = Arcs(graph.shortcut_cell, graph.shortcut_tail, graph.shortcut_head, graph.shortcut_seconds)
            starting = np.flatnonzero(self.cells >= 0)
        else:
            unclosed = network.open.overlay(origins)
            self.snaps, self.cells = unclosed.snaps, unclosed.cells
            kept = unclosed.arcs.outside(network.closed_cells)
            starting = np.flatnonzero(np.isin(self.cells, network.closed_cells))
        shortcuts = [network.cell(cell).shortcuts(cell) for cell in network.closed_cells]
        # Not from the network's cache: most of these cells will never hold a scene.
        cell_numbered = lru_cache(1)(lambda number: network.subgraph([number]))
        departures = [
            self._departures(network, cell_numbered(int(self.cells[origin])), origin)
            for origin in sorted(starting.tolist(), key=self.cells.__getitem__)
        ]
        self.arcs = Arcs.joined([kept, *shortcuts, *departures])
        gates = np.flatnonzero(graph.is_gate)
        self.first_origin = len(gates)
        self.nodes = np.concatenate([gates, len(graph.is_gate) + np.arange(len(self.keys))])
        tails, heads = self.local(self.arcs.tail), self.local(self.arcs.head)
        self.backward = Digraph(len(self.nodes), heads, tails, self.arcs.seconds)
        self._core = self.backward.core(below=HINDRANCE_SECONDS)
        hub = np.flatnonzero(self._core)[:1]
        to_hub = self.backward.search(hub, np.zeros(1)).seconds[self.first_origin :]
        self._all_reach_core = bool((to_hub[self.cells >= 0] < HINDRANCE_SECONDS).all())

    def all_reach(self, gates: Array) -> bool:
        """True only if every origin on a road is sure to get to one of these gates, past no obstacle."""
        return self._all_reach_core and bool(self._core[gates].any())

    def local(self, junctions: Array) -> Array:
        return np.searchsorted(self.nodes, junctions)

    def cells_along(self, path: list[int]) -> list[int]:
        """The cells that a drive over these nodes crosses."""
        return self.arcs.cell[self.backward.arcs_along(np.array(path[::-1]))].tolist()

    def _departures(self, network: Network, cell: Subgraph, origin: int) -> Arcs:
        junctions, head_starts = network.ways_out(self.snaps[origin])
        seconds = cell.forward.search(cell.local(junctions), head_starts).seconds[cell.gates]
        reached = np.isfinite(seconds)
        node, count = len(network.graph.is_gate) + origin, reached.sum()
        return Arcs(
            np.full(count, self.cells[origin]),
            np.full(count, node),
            cell.junctions[cell.gates[reached]],
            seconds[reached],
        )
