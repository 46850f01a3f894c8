import json
import math
from datetime import timedelta

import pytest
from django.utils import timezone
from playwright.sync_api import expect

from accounts.models import AuditEntry
from accounts.roles import Role
from geo.current_map.atlas import current_atlas
from geo.geometry.shapes import geojson_of
from geo.models import Closure
from tests.browser.mouse import box_of, draw
from tests.geo.land import at, box, line

ACROSS = json.dumps(geojson_of(line((1000, -50), (1000, 50))))


def closure_form(**changes):
    tomorrow = timezone.localtime() + timedelta(days=1)
    return {"shape": ACROSS, "reason": "<b>Mure</b>", "ends_at": f"{tomorrow:%d.%m.%Y %H:%M}"} | changes


def test_a_dispatcher_closes_a_road_and_opens_it(atlas, login):
    client = login(Role.DISPATCHER)
    page = client.post("/sperren/", closure_form(), follow=True).text
    assert "B50 Hauptstraße (A-Dorf)" in page and "&lt;b&gt;Mure" in page
    [shown] = login(Role.WALL).get("/karte/stand/").json()["closures"]
    assert shown["lines"][0][0] == pytest.approx([at(995, 0).lat, at(995, 0).lon], abs=1e-5)
    client.post(f"/sperren/{shown['id']}/aufheben/")
    assert not current_atlas().closures
    assert AuditEntry.objects.filter(action__startswith="Straße").count() == 2


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"shape": ""}, "zuerst auf der Karte zeichnen"),
        ({"shape": "{"}, "nicht lesbar"),
        ({"shape": '{"type": "LineString", "coordinates": [[NaN, 1], [2, 3]]}'}, "unvollständig"),
        ({"shape": json.dumps(geojson_of(line((1000, 500), (1000, 600))))}, "berührt keine Straße"),
        ({"ends_at": "1.1.2020 08:00"}, "Vergangenheit"),
        ({"ends_at": "31.12.9999 23:59"}, "höchstens zwei Jahre"),
    ],
)
def test_a_faulty_closure_is_refused_and_what_was_typed_stays(atlas, login, changes, message):
    page = login(Role.LFKDO).post("/sperren/", closure_form(**changes)).text
    assert message in page and "&lt;b&gt;Mure" in page
    assert not Closure.objects.exists()


def test_only_their_roles_close_roads_and_draw_areas(atlas, login):
    assert login(Role.COMMANDER, brigade_id=1).post("/sperren/", closure_form()).status_code == 403
    assert login(Role.DISPATCHER).get("/gebiete/").status_code == 403


def test_the_lfkdo_corrects_an_area_starting_from_its_boundary(atlas, login):
    client = login(Role.LFKDO)
    form = client.get("/gebiete/", {"ort": "B-Dorf"}).context["form"]
    assert json.loads(form["shape"].value())["type"] == "Polygon"
    client.post("/gebiete/", form.initial | {"shape": json.dumps(geojson_of(box(150, 150, 250, 250)))})
    assert current_atlas().resolve("Berggasse 3").place == "B-Dorf"
    client.post("/gebiete/entfernen/", {"name": "B-Dorf", "municipality": "B-Dorf"})
    assert current_atlas().resolve("Berggasse 3").place == "A-Dorf"


@pytest.mark.parametrize(
    ("zoom", "classes", "names"),
    [(10, {"motorway", "primary"}, {"B-Dorf"}), (16, {"primary", "residential"}, {"Kirchengasse"})],
)
def test_a_tile_shows_more_as_the_zoom_grows(atlas, login, zoom, classes, names):
    point, across = at(3000, 100), 2 ** (zoom - 1)
    column = int((point.lon / 360 + 0.5) * across)
    row = int((0.5 - math.asinh(math.tan(math.radians(point.lat))) / math.tau) * across)
    tile = login(Role.STATION, brigade_id=1).get(f"/karte/kachel/{zoom}/{column}/{row}/").json()
    assert set(tile["roads"]) == classes
    assert names <= {label[1] for label in tile["labels"]}


def test_a_line_drawn_in_the_browser_closes_the_road_under_it(installation, open_page):
    installation.python(
        "from geo.storage.store import store_map; from tests.geo.land import land; store_map(land())"
    )
    installation.serve()
    page = open_page(installation, "/sperren/", Role.DISPATCHER)
    village = box_of(page.locator(".map-label", has_text="A-Dorf"))
    page.get_by_text("Linie zeichnen").click()
    draw(page, [(village["x"] + 150, village["y"] + down) for down in (-20, 35)])
    page.get_by_label("Grund").fill("Baustelle")
    page.get_by_role("button", name="Sperren").click()
    expect(page.locator(".map-closure-sign")).to_be_visible()
    expect(page.locator(".map-item")).to_contain_text("B50 Hauptstraße")
