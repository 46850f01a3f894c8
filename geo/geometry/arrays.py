"""Ragged lists as flat numpy arrays, and a flat plane in metres to measure on."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from geo.geometry.values import METRES_PER_DEGREE

Array = NDArray[Any]


def spread(starts: Array, stops: Array) -> tuple[Array, Array]:
    """Every index of the ranges `start:stop`, and the number of the range that each belongs to."""
    sizes = stops - starts
    owners = np.repeat(np.arange(len(sizes)), sizes)
    return np.arange(len(owners)) + (starts - np.cumsum(sizes) + sizes)[owners], owners


def offsets(sizes: Any) -> Array:
    """Where each of these runs starts when they are laid end to end, and where the last one ends."""
    return np.concatenate([[0], np.cumsum(sizes, dtype=np.int64)])


def run_starts(values: Array) -> Array:
    """True wherever a value differs from the one before it."""
    starts = np.ones(len(values), dtype=bool)
    starts[1:] = values[1:] != values[:-1]
    return starts


def distinct(values: Array) -> Array:
    """The values, sorted and each once. On integers this is several times faster than `np.unique`."""
    ordered = np.sort(values)
    return ordered[run_starts(ordered)]


def least_of_each(groups: Array, values: Array) -> Array:
    """For each group, in order, the index of its least value. `groups` is sorted."""
    if not len(groups):
        return np.zeros(0, dtype=np.int64)
    starts = run_starts(groups)
    least = np.minimum.reduceat(values, np.flatnonzero(starts))
    hits = np.flatnonzero(values == least[np.cumsum(starts) - 1])
    return hits[run_starts(groups[hits])]


@dataclass(frozen=True)
class Plane:
    """Metres east and north of a centre. Across a state it is true to one or two per cent."""

    lat: float
    lon: float

    @classmethod
    def around(cls, lats: Array, lons: Array) -> "Plane":
        return cls(float(np.median(lats)), float(np.median(lons))) if len(lats) else cls(47.5, 16.5)

    @property
    def _metres_per_lon(self) -> float:
        return METRES_PER_DEGREE * math.cos(math.radians(self.lat))

    def metres(self, lat: Any, lon: Any) -> tuple[Any, Any]:
        return (lon - self.lon) * self._metres_per_lon, (lat - self.lat) * METRES_PER_DEGREE

    def degrees(self, x: Any, y: Any) -> tuple[Any, Any]:
        x, y = np.asarray(x, dtype=float), np.asarray(y, dtype=float)
        return self.lat + y / METRES_PER_DEGREE, self.lon + x / self._metres_per_lon
