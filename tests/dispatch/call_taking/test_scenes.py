"""The control room's own objects, and villages that share a name."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from alarmordnung.in_effect.fleet_loading import current_fleet
from dispatch.call_taking.calls import Call
from dispatch.call_taking.scenes import places_of_brigades, resolve_scene, suggest_scenes, whereabouts
from dispatch.incidents.opening import alarm_call
from dispatch.models import FireAlarmSystem
from florian.setup.checks import check_data
from geo.datasets.mapdata import Address, MapData, Place, Road
from geo.geometry.values import Point
from geo.storage.store import store_map
from inputs.refusal import Refusal
from tests.alarmordnung.imports.regions import load
from tests.valley import LON, lat_at, region

HOME = {"name": "Pflegeheim Sonnenhof", "kind": "object", "address": "Hauptstraße 1", "notes": "Safe"}


@pytest.fixture
def objects(valley):
    data = region()
    data["brigades"][1]["special_orders"] = [HOME | {"lat": lat_at(3.1), "lon": LON + 0.0002}]
    valley.load(data)
    return system("Sägewerk Moser", "Hauptstraße 2, Dorf")


def system(name, where):
    location = resolve_scene(where, current_fleet()).to_json()
    return FireAlarmSystem.objects.create(name=name, location=location, keyword="Brandmeldeanlage")


@pytest.mark.parametrize(
    ("typed", "line", "number", "place", "leftover"),
    [
        ("Pflegeheim Sonnenhof", "Pflegeheim Sonnenhof, Hauptstraße", "1", "Berg", ""),
        ("beim sonnenhof in berg", "Pflegeheim Sonnenhof, Hauptstraße", "1", "Berg", ""),
        ("Altersheim Berg", "Pflegeheim Sonnenhof, Hauptstraße", "1", "Berg", ""),
        ("sägewerk moser, Halle 3", "Sägewerk Moser, Hauptstraße", "2", "Dorf", "Halle 3"),
        ("Sägewerk Moser Hauptstraße 2 Dorf", "Sägewerk Moser, Hauptstraße", "2", "Dorf", ""),
    ],
)
def test_objects_of_special_orders_and_fire_alarm_systems_are_found_by_name(
    objects, typed, line, number, place, leftover
):
    scenes, scene = suggest_scenes(typed, current_fleet())
    assert scene == scenes[0] == resolve_scene(typed, current_fleet())
    assert (scene.street_line, scene.number, scene.place, scene.leftover) == (line, number, place, leftover)


def test_an_object_found_by_name_brings_its_special_order(objects):
    fleet = current_fleet()
    assert [order.name for order in fleet.special_orders.at(resolve_scene(HOME["name"], fleet))] == [
        HOME["name"]
    ]


def test_half_a_name_or_another_village_is_only_offered(objects):
    for typed in ("sägew", "Sägewerk Moser Au"):
        scenes, scene = suggest_scenes(typed, current_fleet())
        assert "Sägewerk Moser" in [each.name for each in scenes] and scene is None


def test_an_object_with_both_an_order_and_a_system_is_one(objects):
    system(HOME["name"], "Hauptstraße 1, Berg")
    assert [scene.name for scene in suggest_scenes("Sonnenhof", current_fleet())[0]] == [HOME["name"]]


def test_a_retired_system_is_gone_at_the_next_keystroke(objects):
    fleet = current_fleet()
    assert resolve_scene("Sägewerk Moser", fleet).name == "Sägewerk Moser"
    FireAlarmSystem.objects.update(retired=True)
    with CaptureQueriesContext(connection) as queries, pytest.raises(Refusal):
        resolve_scene("Sägewerk Moser", fleet)
    assert len(queries) == 2  # the map's revision, and the systems


def test_a_brigades_place_keeps_the_other_words(valley):
    [found] = places_of_brigades("Mühle 3, Dorf", current_fleet())
    assert (found.place, found.leftover) == ("Dorf", "Mühle 3")


@pytest.fixture
def limbachs(db):
    places = [
        Place(name, Point(lat, 16.2), municipality)
        for name, lat, municipality in [
            ("Limbach", 47.07, "Kukmirn"),
            ("Rohrbach", 47.36, "Rohrbach"),
            ("Limbach", 47.39, "Rohrbach"),
        ]
    ]
    road = Road([1, 2, 3], [(place.point.lat, 16.2) for place in places], "secondary")
    houses = [Address("Waldweg", "5", p.point, p.name, p.municipality) for p in places[::2]]
    store_map(MapData(roads=[road], places=places, addresses=houses))


def brigade(name, lat, district, *places):
    vehicles = [{"type": "TLF", "equipment": {"ats": 1}}, {"type": "KLF", "equipment": {"ats": 1}}]
    return {
        "name": name,
        "district": district,
        "lat": lat,
        "lon": 16.2,
        "places": [*places],
        "vehicles": vehicles,
    }


@pytest.mark.parametrize("northern_places", [["Rohrbach"], ["Rohrbach", "Limbach"]])
def test_two_limbachs_have_two_brigades(limbachs, northern_places):
    load(brigade("Süd", 47.07, "Güssing", "Limbach"), brigade("Nord", 47.36, "Oberwart", *northern_places))
    for municipality, wanted in (("Rohrbach", "Nord"), ("Kukmirn", "Süd")):
        incident = alarm_call(Call(where=f"Waldweg 5, Limbach, {municipality}", level="B1"), "Test")
        assert incident.responsible.name == wanted
    doubled = [f for topic in check_data() for f in topic.findings if "mehreren zuständigen" in f.title]
    assert not doubled


def test_a_choice_shows_district_gemeinde_and_distance(limbachs):
    load(brigade("Süd", 47.07, "Güssing", "Limbach"), brigade("Nord", 47.36, "Oberwart", "Rohrbach"))
    scenes, scene = suggest_scenes("Waldweg 5 Limbach", current_fleet())
    first, second = whereabouts(scenes[:2], current_fleet())
    assert scene is None
    assert {first[:2], second[:2]} == {("Güssing", "Kukmirn"), ("Oberwart", "Rohrbach")}
    assert (first.metres_from_first, round(second.metres_from_first / 1000)) == (0, 36)
