from datetime import timedelta
from itertools import pairwise

import pytest
from django.utils import timezone

from geo.current_map.atlas import current_atlas
from geo.road_closures.closures import close_road
from geo.roads import partition
from tests.geo.land import at, line
from tests.geo.osm.extracts import Osm

ROAD = {"highway": "tertiary", "maxspeed": "45"}
WEST, NORTH, EAST, MIDDLE = (-1000, 0), (0, 1000), (1000, 0), (0, 0)


@pytest.fixture(autouse=True, params=[2000, 3], ids=["one cell", "many cells"])
def _cells(request, monkeypatch):
    monkeypatch.setattr(partition, "CELL_EDGES", request.param)


def junction(to, **tags):
    """Three arms of 1 km, and a restriction for those who come from the west."""
    osm = Osm()
    arms = {end: osm.way(end, MIDDLE, **ROAD) for end in (WEST, NORTH)}
    arms[EAST] = osm.way(MIDDLE, EAST, **ROAD)
    osm.way(EAST, (1000, 1000), NORTH, **ROAD)
    osm.node((10, 900), addr_street="Nordgasse", addr_housenumber="1")
    osm.restriction(arms[WEST], MIDDLE, arms[to], **tags)
    return osm


@pytest.mark.parametrize(
    ("to", "tags", "seconds"),
    [
        (NORTH, {"restriction": "no_left_turn"}, 390),
        (EAST, {"restriction": "only_straight_on"}, 390),
        (NORTH, {"restriction:hgv": "no_left_turn"}, 390),
        (NORTH, {"restriction": "only_left_turn"}, 190),
        (NORTH, {"restriction": "no_left_turn", "except": "psv;emergency"}, 190),
        (NORTH, {"restriction:bicycle": "no_left_turn"}, 190),
    ],
    ids=str,
)
def test_a_forbidden_turn_is_not_taken(ranker, to, tags, seconds):
    ranking = ranker(junction(to, **tags), west=WEST)(0, 900)
    assert ranking.seconds("west") == pytest.approx(seconds, abs=1)
    assert sum(a.metres_to(b) for a, b in pairwise(ranking.route("west"))) == pytest.approx(
        10 * seconds, abs=10
    )
    assert current_atlas().seconds_to_addresses([at(*WEST)], 600) == pytest.approx([seconds], abs=1)


def test_every_other_drive_over_the_junction_is_as_before(ranker):
    rank = ranker(junction(NORTH, restriction="no_left_turn"), west=WEST, north=(0, 500), east=(500, 0))
    assert dict(rank(-500, 0)) == pytest.approx({"west": 50, "north": 100, "east": 100}, abs=1)
    assert rank(0, 300).seconds("east") == pytest.approx(80, abs=1)
    assert rank(300, 0).seconds("west") == pytest.approx(130, abs=1)


def test_a_scene_at_the_junction_needs_no_turn(ranker):
    rank = ranker(junction(NORTH, restriction="no_left_turn"), west=WEST)
    assert rank(0, 5).seconds("west") == pytest.approx(100, abs=1)


def test_a_forbidden_turn_is_named_where_no_other_way_is_left(ranker):
    rank = ranker(junction(NORTH, restriction="no_left_turn"), west=WEST)
    close_road("Test", line((500, -50), (500, 50)), timezone.now() + timedelta(hours=1), "Baustelle")
    assert rank(0, 900).seconds("west") == pytest.approx(190, abs=1)
    assert rank(0, 900).obstacles("west") == [f"Abbiegeverbot (bei {at(*MIDDLE)})"]


def test_a_restriction_whose_ways_are_not_on_the_map_is_left_out(ranker):
    osm = Osm()
    way = osm.way(WEST, MIDDLE, **ROAD)
    osm.way(MIDDLE, EAST, **ROAD)
    osm.restriction(way, MIDDLE, 999, restriction="only_left_turn")
    assert list(ranker(osm, west=WEST)(*EAST)) == [("west", pytest.approx(200, abs=1))]
