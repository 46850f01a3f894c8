import pytest

from geo.current_map.atlas import current_atlas
from geo.geometry.values import Origins
from tests.geo.land import at
from tests.geo.osm.extracts import Osm

ROAD = {"highway": "primary", "maxspeed": "45"}
TUNNEL, BRIDGE = {"tunnel": "yes"}, {"bridge": "viaduct"}


def hill(structure):
    """A street runs 30 m beside the structure, and is joined to it only by a long way round."""
    osm = Osm()
    osm.way((0, 0), (1000, 0), **ROAD)
    osm.way((1000, 0), (3000, 0), (4200, 0), (5000, -600), **ROAD | structure)
    osm.way((0, 0), (0, 3000), (3000, 3000), (3000, 1000), (3000, 30), (3500, 30), **ROAD)
    return osm


@pytest.mark.parametrize(
    ("structure", "corner", "scene", "fastest"),
    [
        (TUNNEL, (3200, 5), {"number": "4"}, "village"),
        (BRIDGE, (3200, 0), {"number": "4"}, "village"),
        (TUNNEL, (3200, 5), {"kind": "object"}, "village"),
        (BRIDGE, (3200, 5), {"kind": "object"}, "village"),
        (TUNNEL, (3200, 0), {"kind": "place"}, "village"),
        (TUNNEL, (3200, 0), {"kind": "point"}, "village"),
        (BRIDGE, (3200, -60), {"kind": "point"}, "village"),
        (BRIDGE, (3200, 5), {"kind": "point"}, "portal"),
        (TUNNEL, (2000, 0), {"kind": "point"}, "portal"),
        (TUNNEL, (3200, 5), {"kind": "kilometre"}, "portal"),
        ({"tunnel": "building_passage"}, (3200, 5), {"number": "4"}, "portal"),
    ],
    ids=str,
)
def test_only_what_is_on_a_bridge_or_in_a_tunnel_is_reached_by_it(ranker, structure, corner, scene, fastest):
    ranking = ranker(hill(structure), village=(3000, 1000), portal=(0, 0))(*corner, **scene)
    assert next(iter(ranking))[0] == fastest


def test_a_station_above_a_tunnel_leaves_by_its_street(ranker):
    assert ranker(hill(TUNNEL), a=(3200, 5))(3000, 1000).seconds("a") == pytest.approx(117, abs=1)


def test_a_tunnel_that_is_named_as_the_scene_is_driven_into(ranker):
    ranker(hill(TUNNEL | {"tunnel:name": "Sonnbergtunnel"}))
    atlas = current_atlas()
    ranking = atlas.rank(Origins({"portal": at(0, 0)}), atlas.resolve("Sonnbergtunnel"))
    assert ranking.seconds("portal") == pytest.approx(310, abs=15)
