"""Which stretches of which edges a drawn line or area closes."""

from typing import Any, NamedTuple

import numpy as np
import shapely

from geo.geometry.arrays import spread
from geo.roads.graph import RoadGraph

# A line drawn by hand closes what it comes this near to.
LINE_REACH_METRES = 5


class Block(NamedTuple):
    edge: int
    start: float
    end: float


def blocks_under(graph: RoadGraph, shape: Any) -> list[Block]:
    """`shape` is a shapely geometry in (lon, lat)."""
    drawn = shapely.transform(shape, lambda c: np.column_stack(graph.plane.metres(c[:, 1], c[:, 0])))
    area = drawn if drawn.area else drawn.buffer(LINE_REACH_METRES)
    edges = np.unique(graph.edges_near(*(np.array([side]) for side in area.bounds))[0])
    if not len(edges):
        return []
    vertices, owners = spread(graph.first_vertex[edges], graph.first_vertex[edges + 1])
    lines = shapely.linestrings(graph.x[vertices], graph.y[vertices], indices=owners)
    shapely.prepare(area)
    touched = shapely.intersects(area, lines) & (shapely.length(lines) > 0)
    return [
        Block(int(edge), *_shares(line, part))
        for edge, line in zip(edges[touched], lines[touched], strict=True)
        for part in shapely.get_parts(line.intersection(area))
        if not part.is_empty
    ]


def _shares(line: Any, part: Any) -> tuple[float, float]:
    shares = shapely.line_locate_point(line, shapely.points(part.coords), normalized=True)
    return float(shares.min()), float(shares.max())
