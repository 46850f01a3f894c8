import pytest

from geo.geometry.arrays import Plane
from geo.geometry.values import Point
from geo.models import WaterList
from geo.water.lists import store_list, store_water_of_map
from geo.water.merging import merged
from geo.water.sources import Kind, WaterSource
from geo.water.supply import Supply, water_near

SCENE = Point(47.8, 16.5)


def source(east, north=0, name="", kind=Kind.HYDRANT, **known):
    return WaterSource(kind, Point(*map(float, Plane(47.8, 16.5).degrees(east, north))), name, **known)


def test_the_nearest_come_first_with_distance_and_direction():
    [found] = Supply([source(0, -1240), source(3100), source(90, 80), source(2)]).near([SCENE])
    assert [each.whereabouts for each in found] == ["am Einsatzort", "120 m nordöstlich", "1,2 km südlich"]


def test_the_nearest_pond_is_listed_behind_any_number_of_hydrants():
    ponds = [source(metres, kind=Kind.POND) for metres in (2500, 2000)]
    [found] = Supply([*ponds, *(source(100 * step) for step in range(1, 10))]).near([SCENE])
    assert [each.metres for each in found] == [100, 200, 300, 400, 500, 2000]


@pytest.mark.django_db
def test_a_hydrant_in_map_and_list_counts_once_and_the_list_is_believed():
    store_list("Au", [source(100, name="H 7", diameter_mm=100)], origin="Au.csv", actor="Test")
    store_water_of_map([source(108, name="7", design="pillar", diameter_mm=80)], origin="Karte", actor="Test")
    [[found]] = water_near([SCENE])
    assert found.source == source(100, name="H 7", design="pillar", diameter_mm=100)


@pytest.mark.parametrize(
    ("lists", "count"),
    [
        ([[source(0), source(5)], []], 2),
        ([[source(0)], [source(3), source(9)]], 2),
        ([[source(0)], [source(3)], [source(5)]], 1),
        ([[source(0)], [source(30)]], 2),
        ([[source(0, name="H 7")], [source(30, name="h7")]], 1),
        ([[source(0, name="H 7")], [source(300, name="H 7")]], 2),
        ([[source(0)], [source(3, kind=Kind.TANK)]], 2),
        ([[source(0, kind=Kind.OTHER)], [source(3)]], 1),
        ([[source(0, kind=Kind.POND)], [source(40, kind=Kind.POND)]], 1),
    ],
)
def test_only_the_same_thing_in_different_lists_is_merged(lists, count):
    assert len(merged(lists)) == count


@pytest.mark.django_db
def test_a_damaged_list_is_logged_and_gives_no_water(caplog):
    store_list("Au", [source(100)], origin="Au.csv", actor="Test")
    WaterList.objects.update(packed=b"kaputt")
    assert water_near([SCENE]) == [[]]
    assert "could not be read" in caplog.text
