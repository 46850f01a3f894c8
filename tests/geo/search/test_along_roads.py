"""Stretches, exits, directions and crossings, as callers say them."""

import json

import pytest

from geo.geometry.values import Location
from inputs.refusal import Refusal
from tests.geo.land import at

EASTBOUND, WESTBOUND = -1030, -1000


@pytest.mark.parametrize(
    "typed",
    [
        "B50 zwischen A-Dorf und B-Dorf",
        "zwischen A-Dorf und B-Dorf auf der B 50",
        "zwischen A-Dorf und B-Dorf",
        "auf der Straße von A-Dorf nach B-Dorf",
        "B50 nach A-Dorf Richtung B-Dorf",
        "Hauptstraße zwischen A-Dorf und B-Dorf",
    ],
)
def test_between_two_villages_is_a_stretch_with_its_line(atlas, typed):
    found = atlas.resolve(typed)
    assert (found.kind, found.approximate, found.leftover, found.number) == ("stretch", True, "", "")
    corners = [(found.line[0], at(200, 0)), (found.point, at(1700, 0)), (found.line[-1], at(3200, 0))]
    assert all(point.metres_to(wanted) < 10 for point, wanted in corners)
    assert Location.from_json(json.loads(json.dumps(found.to_json()))) == found


@pytest.mark.parametrize(
    ("typed", "north", "rising"),
    [
        ("A4 bei B-Dorf Richtung Sankt Georgen", EASTBOUND, True),
        ("A4 Richtung Westen Höhe B-Dorf", WESTBOUND, False),
        ("A4 von A-Dorf kommend bei B-Dorf", EASTBOUND, True),
        ("Autobahn aus Richtung Ungarn bei B-Dorf", WESTBOUND, False),
        ("A4 km 43,2 B-Dorf, Richtung A-Dorf", WESTBOUND, False),
        ("A4 km 43,2 von A-Dorf kommend", EASTBOUND, True),
    ],
)
def test_the_stated_direction_picks_the_carriageway(atlas, typed, north, rising):
    found = atlas.resolve(typed)
    assert (found.road, found.km, found.km_rising, found.leftover) == ("A4", 43.2, rising, "")
    assert found.point.metres_to(at(3200, north)) < 10


def test_a_village_at_the_kilometre_is_no_direction(atlas):
    found = atlas.resolve("A4 km 43 B-Dorf")
    assert (found.direction, found.approximate) == ("", True)


def test_an_unknown_direction_is_left_over_and_not_guessed(atlas):
    first = atlas.search("A4 km 43 Richtung Timbuktu")[0]
    assert (first.direction, first.leftover) == ("", "Richtung Timbuktu")
    with pytest.raises(Refusal):
        atlas.resolve("A4 km 43 Richtung Timbuktu")


def test_an_exit_lies_at_the_ramp_and_a_roads_number_is_no_houses(atlas):
    found = atlas.resolve("A4 Abfahrt Sankt Georgen")
    assert (found.street_line, found.number) == ("A4 Abfahrt Sankt Georgen", "")
    assert found.point.metres_to(at(10_000, -1015)) < 20
    assert not any(
        each.number for typed in ("A1 B-Dorf", "B50 12", "L 12 B-Dorf") for each in atlas.search(typed)
    )


@pytest.mark.parametrize(
    "typed", ["B50 Richtung B-Dorf", "L999 zwischen A-Dorf und B-Dorf", "Radweg zwischen A-Dorf und B-Dorf"]
)
def test_a_road_is_not_guessed(atlas, typed):
    with pytest.raises(Refusal):
        atlas.resolve(typed)


@pytest.mark.parametrize(
    "typed",
    [
        "B-Dorf, Kreuzung Hauptstraße mit der Kirchengasse",
        "Kirchengasse Höhe Hauptstraße, B-Dorf",
        "B-Dorf Hauptstraße Einmündung Kirchengasse",
        "B-Dorf, wo die Kirchengasse in die Hauptstraße mündet",
        "an der Ecke Hauptstraße und Kirchengasse in B-Dorf",
        "Kreuzung Hauptstraße Kirchengasse",
    ],
)
def test_a_crossing_is_found_as_people_say_it(atlas, typed):
    found = atlas.resolve(typed)
    assert (found.kind, found.leftover) == ("crossing", "")
    assert found.point.metres_to(at(3000, 0)) < 1
