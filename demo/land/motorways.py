"""Motorways: two one-way carriageways that keep out of villages, with ramps to the country roads."""

import math

import numpy as np
from scipy.interpolate import CubicSpline
from scipy.ndimage import gaussian_filter1d
from scipy.spatial import cKDTree

from demo.land.network import STEP, Network, Way
from demo.land.outline import Highway, Outline
from demo.land.plane import evenly_spaced, metres_along

MOTORWAY_KMH, RAMP_KMH, FEEDER_KMH = 95, 45, 60
BYPASS = 1500
HALF_MEDIAN = 14
# A ramp leaves this many nodes before the junction, and passes it this far aside.
RAMP_NODES, RAMP_ASIDE = 6, 90


def lay_motorway(highway: Highway, outline: Outline, network: Network, country_nodes: int) -> np.ndarray:
    """Gives the middle line. The nodes numbered below `country_nodes` are those of the country roads."""
    stops = outline.positions[[outline.numbers[stop] for stop in highway.stops]]
    middle = _course(stops, outline)
    country = cKDTree(network.positions[:country_nodes])
    junctions = _junctions(middle, stops, country)
    first = len(network.positions)
    bridges = network.add_nodes(middle[junctions].tolist())
    span = middle[junctions[0] - RAMP_NODES : junctions[-1] + RAMP_NODES + 1]
    onward = {at - junctions[0] + RAMP_NODES: bridge for at, bridge in zip(junctions, bridges, strict=True)}
    back = {len(span) - 1 - at: bridge for at, bridge in onward.items()}
    _lay_carriageway(highway, span, onward, network)
    _lay_carriageway(highway, span[::-1], back, network)
    for bridge in bridges:
        feeder = [bridge, int(country.query(network.positions[bridge])[1])]
        network.ways.append(Way(feeder, "link", FEEDER_KMH))
    network.fenced.update(range(first, len(network.positions)))
    return middle[junctions[0] : junctions[-1] + 1]


def _course(stops: np.ndarray, outline: Outline) -> np.ndarray:
    """A smooth line to the left of the stops, pushed away from every village that it comes near."""
    beside = stops - _to_the_right(stops) * BYPASS
    along = metres_along(beside)
    line = CubicSpline(along, beside, bc_type="natural")(np.arange(-BYPASS, along[-1] + BYPASS, STEP))
    villages = cKDTree(outline.positions)
    for _ in range(12):
        gaps, nearest = villages.query(line)
        push = (line - outline.positions[nearest]) * np.maximum(0, 0.7 * BYPASS / gaps - 1)[:, None]
        line = evenly_spaced(line + gaussian_filter1d(push, 12, axis=0), STEP)
    return line


def _junctions(middle: np.ndarray, stops: np.ndarray, country: cKDTree) -> list[int]:
    """Near each stop, where a country road comes closest."""
    to_road = country.query(middle)[0]
    to_road[:RAMP_NODES] = to_road[-RAMP_NODES:] = math.inf
    return sorted(int(np.argmin(4 * to_road + np.hypot(*(middle - stop).T))) for stop in stops)


def _lay_carriageway(highway: Highway, middle: np.ndarray, bridges: dict[int, int], network: Network) -> None:
    right = _to_the_right(middle)
    first, last = min(bridges), max(bridges)
    driven = range(first + RAMP_NODES, last - RAMP_NODES + 1)
    nodes = dict(zip(driven, network.add_nodes((middle + right * HALF_MEDIAN)[driven].tolist()), strict=True))
    network.ways.append(Way(list(nodes.values()), "motorway", MOTORWAY_KMH, ref=highway.ref, one_way=True))
    for at, bridge in bridges.items():
        bends = (middle + right * RAMP_ASIDE)[[at - 1, at + 1]].tolist()
        if at - RAMP_NODES in nodes:
            leaving = [nodes[at - RAMP_NODES], *network.add_nodes(bends[:1]), bridge]
            network.ways.append(Way(leaving, "link", RAMP_KMH, one_way=True))
        if at + RAMP_NODES in nodes:
            joining = [bridge, *network.add_nodes(bends[1:]), nodes[at + RAMP_NODES]]
            network.ways.append(Way(joining, "link", RAMP_KMH, one_way=True))


def _to_the_right(line: np.ndarray) -> np.ndarray:
    east, north = np.gradient(line, axis=0).T
    return np.column_stack([north, -east]) / np.hypot(east, north)[:, None]
