"""Some edges of the road graph, numbered afresh, so that a search costs only as much as they are many."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from geo.geometry.arrays import Array, distinct
from geo.roads.digraph import Digraph
from geo.roads.graph import ENTRY, EXIT, HINDRANCE_SECONDS, RoadGraph

_SAME_SECONDS = 1e-4


class Arcs(NamedTuple):
    """Drives across cells, between gates or from an origin to a gate."""

    cell: Array
    tail: Array
    head: Array
    seconds: Array

    @classmethod
    def joined(cls, parts: "list[Arcs]") -> "Arcs":
        nothing = cls(*[np.zeros(0, dtype=np.int32)] * 3, np.zeros(0, dtype=np.float32))  # type: ignore[call-arg]
        return cls(*(np.concatenate(column) for column in zip(nothing, *parts, strict=True)))

    def outside(self, cells: list[int]) -> "Arcs":
        kept = ~np.isin(self.cell, cells)
        return Arcs(*(column[kept] for column in self))


class Subgraph:
    def __init__(self, graph: RoadGraph, edges: Array, closed: Array) -> None:
        self.junctions = distinct(graph.junctions_of(edges).ravel())
        self.gates = np.flatnonzero(graph.is_gate[self.junctions])
        passable = edges[~np.isin(edges, closed)] if len(closed) else edges
        two_way = passable[~graph.one_way[passable]]
        self._edges = np.concatenate([passable, two_way], dtype=np.int32)
        self._forward_arcs = len(passable)
        entries, exits = ([graph.junctions(role, side) for side in (0, 1)] for role in (ENTRY, EXIT))
        self._tails = self.local(np.concatenate([entries[0][passable], entries[1][two_way]]))
        self._heads = self.local(np.concatenate([exits[1][passable], exits[0][two_way]]))
        self._seconds = graph.seconds[self._edges] + graph.hindrance[self._edges] * np.float64(
            HINDRANCE_SECONDS
        )

    def local(self, junctions: Array) -> Array:
        return np.searchsorted(self.junctions, junctions).astype(np.int32)

    @cached_property
    def forward(self) -> Digraph:
        return Digraph(len(self.junctions), self._tails, self._heads, self._seconds)

    @cached_property
    def backward(self) -> Digraph:
        return Digraph(len(self.junctions), self._heads, self._tails, self._seconds)

    def edges_along(self, path: list[int]) -> tuple[Array, Array]:
        """The edges that join these local junctions, and whether each is driven from tail to head."""
        arcs = self.forward.arcs_along(np.array(path))
        return self._edges[arcs], arcs < self._forward_arcs

    def shortcuts(self, cell: int) -> Arcs:
        """From gate to gate, leaving out each drive that passes a third gate anyway."""
        if not len(self.gates):
            return Arcs.joined([])
        table = self.forward.table(self.gates)
        np.fill_diagonal(table, np.inf)
        needed = np.isfinite(table)
        for via in range(len(table)):
            needed &= table[:, via, None] + table[via] > table + _SAME_SECONDS
        tails, heads = self.junctions[self.gates[np.array(np.nonzero(needed))]]
        return Arcs(np.full(len(tails), cell, dtype=np.int32), tails, heads, table[needed].astype(np.float32))
