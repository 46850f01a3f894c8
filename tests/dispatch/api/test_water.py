from django.db import connection
from django.test.utils import CaptureQueriesContext

from geo.geometry.values import Point
from geo.models import WaterList
from geo.water.lists import store_list
from geo.water.sources import Kind, WaterSource
from tests.dispatch.api.test_api import CALL, Api


def store_hydrant_north_of(incident):
    point = Point(incident["lat"] + 0.001, incident["lon"])
    store_list("Berg", [WaterSource(Kind.HYDRANT, point, diameter_mm=80)], origin="Berg.csv", actor="Test")
    return point


def test_an_incident_lists_the_nearest_water(valley):
    api = Api()
    incident = api.post("incidents", CALL).json()
    assert incident["water_sources"] == []
    point = store_hydrant_north_of(incident)
    [found] = api.get(f"incidents/{incident['id']}").json()["water_sources"]
    assert {key: value for key, value in found.items() if value} == {
        "name": "Hydrant",
        "kind": "hydrant",
        "lat": point.lat,
        "lon": point.lon,
        "metres": 111,
        "direction": "N",
        "diameter_mm": 80,
    }


def test_more_incidents_cost_no_more_queries(valley, django_assert_max_num_queries):
    api = Api()
    store_hydrant_north_of(api.post("incidents", CALL).json())
    api.get("incidents")
    with CaptureQueriesContext(connection) as for_one:
        api.get("incidents")
    queries = len(for_one)
    for _ in range(4):
        api.post("incidents", {"where": CALL["where"], "level": "T1"})
    with django_assert_max_num_queries(queries):
        listed = api.get("incidents").json()["incidents"]
    assert [len(incident["water_sources"]) for incident in listed] == [1] * 5


def test_damaged_water_data_stops_no_alarm(valley):
    store_hydrant_north_of({"lat": 47.8, "lon": 16.5})
    WaterList.objects.update(packed=b"kaputt")
    created = Api().post("incidents", CALL)
    assert (created.status_code, created.json()["water_sources"]) == (201, [])
    assert created.json()["alarms"]
