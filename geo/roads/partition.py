"""Dividing the edges into cells with few roads between them."""

from collections.abc import Iterator

import numpy as np

from geo.geometry.arrays import Array

CELL_EDGES = 2000
_HEADINGS = ((1, 0), (0, 1), (1, 1), (1, -1))
_CUTS = np.linspace(0.3, 0.7, 81)


def cells(tails: Array, heads: Array) -> Iterator[Array]:
    """The edges of each cell, given the (x, y) of their ends."""
    pending = [np.arange(len(tails))]
    while pending:
        edges = pending.pop()
        if len(edges) <= CELL_EDGES:
            yield edges
            continue
        from_, to = tails[edges], heads[edges]
        _, order, cut = min((_best_cut(from_ @ h, to @ h) for h in _HEADINGS), key=lambda found: found[0])
        pending += [edges[order[:cut]], edges[order[cut:]]]


def _best_cut(tails: Array, heads: Array) -> tuple[int, Array, int]:
    """Near the middle, the straight cut that crosses the fewest edges: it runs between the villages."""
    low, high = np.minimum(tails, heads), np.maximum(tails, heads)
    order = np.argsort(low)
    cuts = (_CUTS * len(low)).astype(int)
    crossed = cuts - np.searchsorted(np.sort(high), low[order[cuts]])
    return int(crossed.min()), order, int(cuts[crossed.argmin()])
