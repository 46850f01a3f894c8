"""Field tracks: around each village, long strips that lie its own way and end on the country roads."""

import math
from collections.abc import Iterator
from itertools import groupby, pairwise
from random import Random

import numpy as np
import shapely
from scipy.sparse import coo_array, csgraph
from scipy.spatial import cKDTree

from demo.land.network import Network, Way, count_junctions
from demo.land.outline import Outline
from demo.land.plane import XY, bent

TRACK_KMH = 15
# A field's length over its width.
STRIP = 1.5
# No track comes nearer than this to a house or a motorway, so no address is taken to lie on one.
KEEP_OFF = 75
SHARE_OF_CROSS_TRACKS = 0.8
NO_NODE = -1


def lay_tracks(
    outline: Outline, network: Network, open_road: list[int], junctions: int, random: Random
) -> None:
    """About so many junctions. `open_road` is the nodes of country roads outside villages."""
    if junctions <= 0:
        return
    fields = _Fields(outline, network, open_road)
    seed = random.random()
    spacing = math.sqrt(sum(ground.area for ground in outline.grounds) / junctions)
    # Villages and woods take an unknown share of the lattice, so two trials correct its spacing.
    for _ in range(2):
        spacing *= math.sqrt(max(1, count_junctions(fields.lay(spacing, Random(seed))[0])) / junctions)
    tracks, positions = fields.lay(spacing, Random(seed))
    network.positions += positions
    network.ways += [Way(nodes, "track", TRACK_KMH) for nodes in tracks]


class _Fields:
    def __init__(self, outline: Outline, network: Network, open_road: list[int]) -> None:
        self.grounds = outline.grounds
        self.first_node = len(network.positions)
        self.open_road = np.array(open_road)
        positions = np.array(network.positions)
        self.roads = cKDTree(positions[open_road])
        self.obstacles = cKDTree(np.delete(positions, open_road, axis=0))

    def lay(self, spacing: float, random: Random) -> tuple[list[list[int]], list[XY]]:
        """The tracks that can be reached from a road, and the positions of their new nodes."""
        tracks: list[list[int]] = []
        positions: list[XY] = []
        for ground in self.grounds:
            corners = _corners(ground, spacing, random)
            nodes = self._nodes_at(corners, ground, spacing, positions)
            for strip in nodes.tolist():
                tracks += self._runs(strip, 1, random)
            for across in nodes.T.tolist():
                tracks += self._runs(across, SHARE_OF_CROSS_TRACKS, random)
        return _reachable(tracks, self.first_node, len(positions)), positions

    def _nodes_at(
        self, corners: np.ndarray, ground: shapely.Geometry, spacing: float, positions: list[XY]
    ) -> np.ndarray:
        """A corner near a country road moves onto it; one in a village or a wood is left out."""
        flat = corners.reshape(-1, 2)
        usable = np.flatnonzero(shapely.contains_xy(ground, *flat.T) & ~_is_wood(flat))
        clear = self.obstacles.query(flat[usable], distance_upper_bound=KEEP_OFF + spacing * 0.7)[0]
        usable = usable[np.isinf(clear)]
        gaps, nearest = self.roads.query(flat[usable], distance_upper_bound=spacing * 0.65)
        free = np.isinf(gaps)
        nodes = np.full(len(flat), NO_NODE)
        nodes[usable[~free]] = self.open_road[nearest[~free]]
        nodes[usable[free]] = self.first_node + len(positions) + np.arange(free.sum())
        positions += map(tuple, flat[usable[free]].tolist())
        return nodes.reshape(corners.shape[:2])

    def _runs(self, line: list[int], share: float, random: Random) -> Iterator[list[int]]:
        """The stretches of a lattice line that become tracks. No step joins two nodes of a road."""

        def is_laid(step: tuple[int, int]) -> bool:
            return NO_NODE not in step and max(step) >= self.first_node and random.random() < share

        for laid, steps in groupby(pairwise(line), is_laid):
            if laid:
                run = list(steps)
                yield [run[0][0], *(end for _, end in run)]


def _corners(ground: shapely.Geometry, spacing: float, random: Random) -> np.ndarray:
    west, south, east, north = ground.bounds
    radius = math.hypot(east - west, north - south) / 2

    def uneven(gap: float) -> np.ndarray:
        return np.cumsum([gap * random.uniform(0.7, 1.3) for _ in range(int(2 * radius / gap) + 2)]) - radius

    lattice = uneven(spacing / STRIP**0.5)[None, :] + 1j * uneven(spacing * STRIP**0.5)[:, None]
    turned = lattice * np.exp(1j * random.uniform(0, math.pi)) + complex(west + east, south + north) / 2
    return bent(np.column_stack([turned.real.ravel(), turned.imag.ravel()])).reshape(*turned.shape, 2)


def _is_wood(positions: np.ndarray) -> np.ndarray:
    x, y = positions.T
    return np.sin(x / 1100 + 2 * np.sin(y / 1700)) + np.sin(y / 900 + 2 * np.sin(x / 2300)) > 0.9


def _reachable(tracks: list[list[int]], first_node: int, new_nodes: int) -> list[list[int]]:
    """All the nodes that were there before count as one: they are connected."""
    steps = np.array([step for track in tracks for step in pairwise(track)], dtype=int).reshape(-1, 2)
    starts, ends = np.maximum(steps - first_node + 1, 0).T
    graph = coo_array((np.ones(len(steps)), (starts, ends)), shape=(new_nodes + 1,) * 2)
    part = csgraph.connected_components(graph, directed=False)[1]
    return [track for track in tracks if part[max(track[0] - first_node + 1, 0)] == part[0]]
