"""On these roads ten metres take a second."""

import numpy as np
import pytest

from geo.current_map.atlas import current_atlas
from geo.roads import partition
from geo.roads.estimates import CUT_OFF_SECONDS
from tests.geo.land import at
from tests.geo.osm.extracts import Osm

ROAD = {"highway": "tertiary", "maxspeed": "45"}
WEAK_BRIDGE = {"bridge": "yes", "maxweight": "3.5"}


def short_cut(way, node, detour=4000):
    osm = Osm()
    osm.node((500, 0), **node)
    osm.way((-100, 0), (0, 0), (0, detour), (1000, detour), (1000, 0), (1100, 0), **ROAD)
    osm.way((0, 0), (500, 0), (1000, 0), **ROAD | way)
    return osm


def valley():
    """A village behind a weak bridge."""
    osm = Osm()
    for west in range(-9000, 0, 1000):
        osm.way((west, 0), (west + 1000, 0), **ROAD)
    osm.way((0, 0), (100, 0), name="Mühlweg", **ROAD | WEAK_BRIDGE)
    osm.way((100, 0), (1000, 0), **ROAD)
    osm.node((800, 10), addr_street="Mühlweg", addr_housenumber="8")
    return osm


@pytest.mark.parametrize(
    ("way", "node"),
    [
        (WEAK_BRIDGE, {}),
        ({"bridge": "viaduct", "maxweight": "7500 kg"}, {}),
        ({"bridge": "yes", "maxweight": "16", "maxaxleload": "5,5 t"}, {}),
        ({"bridge": "yes"}, {"maxweight": "6"}),
        ({"maxheight:physical": "2.1"}, {}),
        ({"maxheight": "10'0\"", "emergency": "yes"}, {}),
        ({"width": "1.5"}, {}),
        ({"maxwidth": "2.3 m"}, {}),
        ({"smoothness": "impassable"}, {}),
        ({"oneway:motor_vehicle": "-1"}, {}),
        ({"highway": "cycleway", "width": "4"}, {}),
        ({"highway": "cycleway", "emergency": "yes", "width": "2"}, {}),
        ({}, {"barrier": "height_restrictor", "maxheight": "2.0"}),
        ({}, {"barrier": "height_restrictor"}),
        ({}, {"maxheight": "3.1"}),
        ({}, {"barrier": "gate", "width": "200 cm"}),
        ({}, {"barrier": "wall"}),
        ({}, {"barrier": "debris"}),
        ({}, {"barrier": "never_heard_of"}),
    ],
    ids=str,
)
def test_an_engine_goes_round_what_it_cannot_pass(ranker, way, node):
    ranking = ranker(short_cut(way, node), a=(-50, 0))(1050, 0)
    assert ranking.seconds("a") == pytest.approx(910, abs=2)
    assert not ranking.obstacles("a") and not ranking.is_estimate("a")


@pytest.mark.parametrize(
    ("way", "node"),
    [
        ({}, {}),
        ({"maxweight": "7.5"}, {}),
        ({"bridge": "yes", "maxweight": "12"}, {}),
        (WEAK_BRIDGE | {"maxweight:conditional": "none @ destination"}, {}),
        ({"maxheight": "3.2", "width": "2.5"}, {}),
        ({"maxheight": "default", "width": "schmal"}, {}),
        ({"maxheight": "3", "maxheight:physical": "3.6"}, {}),
        ({"highway": "service", "service": "emergency_access", "access": "no"}, {}),
        ({"highway": "cycleway", "emergency": "designated", "width": "4"}, {}),
        ({"highway": "footway", "access": "emergency"}, {}),
        ({"highway": "pedestrian", "emergency": "yes"}, {}),
        ({}, {"barrier": "bollard", "access": "emergency"}),
        ({}, {"barrier": "height_restrictor", "maxheight": "4"}),
        ({}, {"barrier": "toll_booth"}),
    ],
    ids=str,
)
def test_an_engine_takes_what_is_meant_for_it(ranker, way, node):
    assert ranker(short_cut(way, node), a=(-50, 0))(1050, 0).seconds("a") < 300


def test_no_way_round_is_too_long(ranker):
    ranking = ranker(short_cut(WEAK_BRIDGE, {}, detour=20_000), a=(-50, 0))(1050, 0)
    assert ranking.seconds("a") == pytest.approx(4110, abs=5)


@pytest.mark.parametrize("cell_edges", [2000, 3])
def test_a_scene_behind_an_obstacle_gets_its_brigades_in_their_order(ranker, monkeypatch, cell_edges):
    monkeypatch.setattr(partition, "CELL_EDGES", cell_edges)
    ranking = ranker(valley(), far=(-9000, 0), near=(-1000, 0))(800, 0)
    assert list(ranking) == [("near", pytest.approx(180, abs=1)), ("far", pytest.approx(980, abs=1))]
    assert ranking.obstacles("far") == ["Brücke bis 3,5 t (Mühlweg)"]
    assert ranking.is_estimate("near") and at(100, 0).metres_to(ranking.route("near")[-3]) < 1


@pytest.mark.parametrize("cell_edges", [2000, 3])
def test_a_brigade_with_a_clear_way_goes_before_one_that_is_hindered(ranker, monkeypatch, cell_edges):
    monkeypatch.setattr(partition, "CELL_EDGES", cell_edges)
    ranking = ranker(valley(), far=(-9000, 0), behind=(500, 0))(-500, 0)
    assert list(ranking) == [
        ("far", pytest.approx(850, abs=1)),
        ("behind", pytest.approx(100 + CUT_OFF_SECONDS, abs=1)),
    ]
    assert (len(ranking.obstacles("far")), len(ranking.obstacles("behind"))) == (0, 1)


def test_a_barrier_is_named_only_for_what_lies_well_behind_it(ranker):
    osm = Osm()
    osm.node((0, 0), barrier="wall")
    osm.way((-9000, 0), (0, 0), (1000, 0), **ROAD)
    rank = ranker(osm, a=(-1000, 0))
    assert rank(-5, 0).obstacles("a") == rank(30, 0).obstacles("a") == []
    assert rank(120, 0).obstacles("a") == [f"Mauer (bei {at(0, 0)})"]


def test_a_scene_far_along_a_narrow_way_has_it_named(ranker):
    osm = Osm()
    osm.way((-9000, 0), (0, 0), **ROAD)
    osm.way((0, 0), (1000, 0), name="Hohlweg", width="2", **ROAD)
    rank = ranker(osm, a=(-1000, 0))
    assert (rank(150, 0).obstacles("a"), rank(150, 0).seconds("a")) == ([], pytest.approx(105, abs=1))
    assert rank(600, 0).obstacles("a") == ["Durchfahrtsbreite 2 m (Hohlweg)"]


def test_a_house_behind_an_obstacle_is_not_covered(ranker):
    ranker(valley())
    assert current_atlas().seconds_to_addresses([at(-1000, 0)], 600).tolist() == [np.inf]
    assert current_atlas().seconds_to_addresses([at(500, 0)], 600) == pytest.approx([30], abs=1)
