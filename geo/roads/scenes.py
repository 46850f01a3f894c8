"""The road from which a scene is reached. A map is flat, so a tunnel or a bridge may only seem to be near."""

from geo.geometry.values import Location
from geo.roads.graph import RoadGraph
from geo.roads.snapping import HOSE_METRES, Snap, nearest, snap

# How far from its line a scene still is on a bridge or in a tunnel: half a wide road and a phone's error,
# the error of a click, and that of the map's own record of the structure.
ON_ROAD_METRES, CLICK_METRES, ON_LINE_METRES = 15, 5, 1


def snap_scene(graph: RoadGraph, scene: Location) -> Snap | None:
    if scene.number:
        return snap(graph, scene.point, graph.to_houses)
    found = snap(graph, scene.point, graph.enterable)
    if not found or graph.on_ground[found.edge] or _is_on(graph, found, scene):
        return found
    return snap(graph, scene.point, graph.to_ground)


def _is_on(graph: RoadGraph, structure: Snap, scene: Location) -> bool:
    """Whether the scene is on this bridge or in this tunnel. These rules are ours."""
    if scene.kind in ("kilometre", "place"):
        return scene.kind == "kilometre"
    if scene.kind not in ("point", "stretch"):
        return structure.metres <= ON_LINE_METRES
    if scene.kind == "stretch" or graph.level[structure.edge] > 0:
        return structure.metres <= ON_ROAD_METRES
    if structure.metres > CLICK_METRES:
        return False
    # A phone finds no position under ground, so a point is above the tunnel if a road leads there.
    above = nearest(graph, scene.point, graph.to_houses)
    return above is None or above.metres > HOSE_METRES
