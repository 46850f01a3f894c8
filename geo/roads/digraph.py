"""Shortest paths from several starts, each with a head start, on scipy's Dijkstra."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from geo.arrays import Array, least_of_each


@dataclass(frozen=True)
class Tree:
    seconds: Array
    previous: Array

    def path_from(self, node: int) -> list[int]:
        """The nodes from this one back to the start that reached it."""
        path = [node]
        while 0 <= (node := int(self.previous[node])) < len(self.seconds):
            path.append(node)
        return path


class Digraph:
    def __init__(self, size: int, tails: Array, heads: Array, seconds: Array) -> None:
        self.size = size
        pairs = tails.astype(np.int64) * size + heads
        order = np.argsort(pairs)
        # Of two roads between the same junctions only the faster one counts.
        self._arcs = order[least_of_each(pairs[order], seconds[order])]
        self._pairs = pairs[self._arcs]
        self._heads = heads[self._arcs].astype(np.int32)
        self._seconds = seconds[self._arcs].astype(np.float64)
        self._rows = np.searchsorted(tails[self._arcs], np.arange(size + 1)).astype(np.int32)

    def search(self, starts: Array, head_starts: Array, limit: float = np.inf) -> Tree:
        """scipy knows no head starts, so they become the arcs of one more node."""
        possible = np.isfinite(head_starts)
        seconds = np.concatenate([self._seconds, head_starts[possible]])
        heads = np.concatenate([self._heads, starts[possible].astype(np.int32)])
        rows = np.append(self._rows, np.int32(len(heads)))
        matrix = csr_array((seconds, heads, rows), shape=(self.size + 1, self.size + 1))
        found, previous = dijkstra(matrix, indices=self.size, limit=limit, return_predecessors=True)
        return Tree(found[:-1], previous)

    def table(self, nodes: Array) -> Array:
        """The seconds from each of these nodes to each other."""
        matrix = csr_array((self._seconds, self._heads, self._rows), shape=(self.size, self.size))
        return dijkstra(matrix, indices=nodes)[:, nodes]

    def arcs_along(self, path: Array) -> Array:
        """The arcs, numbered as they were given, that join these nodes in turn."""
        return self._arcs[np.searchsorted(self._pairs, path[:-1].astype(np.int64) * self.size + path[1:])]
