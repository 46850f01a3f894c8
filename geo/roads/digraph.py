"""Shortest paths from several starts, each with a head start, on scipy's Dijkstra."""

from dataclasses import dataclass
from threading import Lock

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, dijkstra

from geo.geometry.arrays import Array, least_of_each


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
    """scipy knows no head starts, so they become the arcs of one more node, which each search writes anew."""

    def __init__(self, size: int, tails: Array, heads: Array, seconds: Array) -> None:
        self.size = size
        pairs = tails.astype(np.int64) * size + heads
        order = np.argsort(pairs)
        # Of two roads between the same junctions only the faster one counts.
        self._arcs = order[least_of_each(pairs[order], seconds[order])].astype(np.int32)
        self._pairs = pairs[self._arcs]
        self._lock = Lock()
        self._matrix = self._with_room(heads[self._arcs], seconds[self._arcs], starts=2)

    def search(self, starts: Array, head_starts: Array, limit: float = np.inf) -> Tree:
        possible, own = np.isfinite(head_starts), len(self._arcs)
        used = slice(own, own + possible.sum())
        with self._lock:
            if used.stop > self._matrix.nnz:
                self._matrix = self._with_room(
                    self._matrix.indices[:own], self._matrix.data[:own], 4 * len(starts)
                )
            matrix = self._matrix
            matrix.indices[own:] = self.size
            matrix.indices[used], matrix.data[used] = starts[possible], head_starts[possible]
            found, previous = dijkstra(matrix, indices=self.size, limit=limit, return_predecessors=True)
        return Tree(found[:-1], previous)

    def table(self, nodes: Array) -> Array:
        """The seconds from each of these nodes to each other."""
        return dijkstra(self._matrix, indices=nodes)[:, nodes]

    def core(self, below: float = np.inf) -> Array:
        """True for the nodes of the largest part in which each reaches each, by arcs shorter than `below`."""
        pairs = self._pairs[self._matrix.data[: len(self._pairs)] < below]
        matrix = csr_array((np.ones(len(pairs)), divmod(pairs, self.size)), shape=(self.size,) * 2)
        part = connected_components(matrix, connection="strong")[1]
        return part == np.bincount(part).argmax()

    def arcs_along(self, path: Array) -> Array:
        """The arcs, numbered as they were given, that join these nodes in turn."""
        return self._arcs[np.searchsorted(self._pairs, path[:-1].astype(np.int64) * self.size + path[1:])]

    def _with_room(self, heads: Array, seconds: Array, starts: int) -> csr_array:
        rows = np.searchsorted(self._pairs, np.arange(self.size + 1) * self.size)
        return csr_array(
            (
                np.concatenate([seconds, np.ones(starts)]),
                np.concatenate([heads, np.full(starts, self.size)], dtype=np.int32),
                np.append(rows, len(heads) + starts).astype(np.int32),
            ),
            shape=(self.size + 1, self.size + 1),
        )
