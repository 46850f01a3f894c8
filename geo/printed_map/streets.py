"""The roads within a window, as lines on the paper."""

from collections import defaultdict
from typing import Any, NamedTuple

import numpy as np
import shapely

from geo.datasets.mapdata import ROAD_CLASSES
from geo.geometry.arrays import spread
from geo.printed_map.window import Window
from geo.roads.graph import RoadGraph

MAIN_ROADS = ("motorway", "trunk", "primary", "secondary", "tertiary")
# The widest window, in metres, that still shows a class. Side streets would fill a wider one.
_SHOWN_UP_TO = {
    "track": 2500,
    "service": 2500,
    "pedestrian": 2500,
    "living_street": 9000,
    "residential": 15_000,
}


class Street(NamedTuple):
    road_class: str
    name: str
    ref: str
    line: Any


def streets_in(window: Window, graph: RoadGraph) -> list[Street]:
    """The most important first. Edges of one street are joined, so that its name finds room."""
    shown = np.array([window.metres_across <= _SHOWN_UP_TO.get(name, np.inf) for name in ROAD_CLASSES])
    edges = graph.edges_within(*window.box)
    edges = edges[shown[graph.road_class[edges]]]
    if not len(edges):
        return []
    vertices, owners = spread(graph.first_vertex[edges], graph.first_vertex[edges + 1])
    corners = window.on_paper(*graph.plane.degrees(graph.x[vertices], graph.y[vertices]))
    pieces = defaultdict(list)
    for edge, line in zip(edges.tolist(), shapely.linestrings(corners, indices=owners), strict=True):
        pieces[int(graph.road_class[edge]), int(graph.name[edge]), int(graph.ref[edge])].append(line)
    return [
        Street(ROAD_CLASSES[road_class], graph.names[name], graph.names[ref].partition(";")[0], line)
        for (road_class, name, ref), lines in sorted(pieces.items())
        for line in _joined_within(window, lines)
    ]


def _joined_within(window: Window, lines: list[Any]) -> list[Any]:
    joined = shapely.line_merge(shapely.multilinestrings(lines))
    inside = shapely.clip_by_rect(joined, 0, 0, window.width, window.height)
    return sorted(shapely.get_parts(shapely.simplify(inside, 0.2)), key=lambda line: -line.length)
