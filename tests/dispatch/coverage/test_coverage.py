import pytest
import shapely
from django.utils import timezone

from accounts.roles import Role
from alarmordnung.models import FormVersion, Outage
from dispatch.incidents.closing import close_incident
from geo.datasets.mapdata import Address, MapData, Road
from geo.geometry.values import Point
from geo.storage.store import store_map
from tests.dispatch.three_brigades import alarm


@pytest.fixture
def lfkdo(login):
    return login(Role.LFKDO)


def states(client, path="/abdeckung/", **asked):
    return {tile[2]: tile[1] for tile in client.get(path, asked).context["drawing"]["tiles"]}


def provide_for(brigade, entry):
    content = {"entries": [{"name": "Oberdorf", **entry}]}
    approved = {"state": FormVersion.State.APPROVED, "imported": True, "valid_from": timezone.now()}
    kind = FormVersion.Kind.SPECIAL_ORDERS
    FormVersion.objects.create(kind=kind, brigade=brigade, number=1, content=content, **approved)


def test_a_village_with_only_a_small_engine_is_a_gap(valley, lfkdo):
    assert states(lfkdo) == {"Au": "covered", "Berg": "covered", "Öd": "gap"}
    page = lfkdo.get("/abdeckung/").text
    assert "66,6 %" in page
    assert "Näherung" in page


def test_the_drive_time_is_a_setting(valley, lfkdo, settings):
    settings.COVERAGE_MINUTES = 9
    assert states(lfkdo)["Öd"] == "covered"


@pytest.mark.parametrize(("threshold", "state"), [(80, "covered"), (81, "gap")])
def test_four_addresses_of_five_are_just_enough(valley, lfkdo, settings, threshold, state):
    settings.COVERAGE_PERCENT, settings.COVERAGE_TILE_METRES = threshold, 100_000
    houses = [Address("Weg", str(n), Point(lat, 16.5), "Au") for n, lat in enumerate([47.8] * 4 + [47.95], 1)]
    store_map(MapData([Road([1, 2], [(47.79, 16.5), (47.95, 16.5)], speed_kmh=60)], houses))
    assert states(lfkdo) == {"Au": state}


def test_one_click_starts_a_special_order_whose_area_provides_for_the_tile(valley, lfkdo):
    [(tile, start)] = lfkdo.get("/abdeckung/").context["page"]
    west, south, east, north = tile.box
    assert (north - south) * 111_195 == pytest.approx(500, abs=3)
    assert west < 16.5 < east
    assert lfkdo.get(start, {"bbox": tile.bbox}).context["brigade"] == valley["Öd"]
    provide_for(valley["Öd"], {"kind": "area", "geometry": shapely.geometry.mapping(shapely.box(*tile.box))})
    assert states(lfkdo)["Öd"] == "provided"


def test_an_order_for_one_house_does_not_provide_for_its_tile(valley, lfkdo):
    provide_for(valley["Öd"], {"kind": "object", "lat": valley["Öd"].lat, "lon": 16.5, "radius_m": 0.5})
    assert states(lfkdo)["Öd"] == "gap"


def test_what_if_shows_the_gaps_that_open_and_close(valley, lfkdo):
    engine, path = valley["Au"].vehicles.first().pk, "/abdeckung/was-waere-wenn/"
    assert states(lfkdo, path, fahrzeug=engine) == {"Au": "opened", "Berg": "covered", "Öd": "gap"}
    assert states(lfkdo, path, fahrzeug=engine, nach=valley["Öd"].pk)["Öd"] == "closed"
    assert "gültige Auswahl" in lfkdo.get(path, {"fahrzeug": "=1+1"}).text


def test_a_gap_is_open_while_the_engine_is_out_or_not_ready(valley, lfkdo):
    incident = alarm("Au", "B2")
    assert states(lfkdo, "/abdeckung/jetzt/")["Au"] == "opened"
    assert states(lfkdo)["Au"] == "covered"
    close_incident(incident.pk, "Disponentin")
    Outage.objects.create(vehicle=valley["Berg"].vehicles.first(), since=timezone.now())
    assert states(lfkdo, "/abdeckung/jetzt/") == {"Au": "covered", "Berg": "opened", "Öd": "gap"}


def test_a_commander_sees_the_own_area_and_a_dispatcher_starts_no_order(valley, login):
    assert states(login(Role.COMMANDER, brigade_id=valley["Öd"].pk)) == {"Öd": "gap"}
    assert "beginnen" not in login(Role.DISPATCHER).get("/abdeckung/").text


def test_without_a_map_the_page_says_what_it_needs(db, lfkdo):
    assert "importiert sein" in lfkdo.get("/abdeckung/").text
