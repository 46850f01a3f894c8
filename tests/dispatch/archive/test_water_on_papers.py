import pytest

from accounts.roles import Role
from dispatch.archive import order_map
from geo.geometry.values import Point
from geo.water.lists import store_list
from geo.water.sources import Kind, WaterSource
from tests.dispatch.archive.test_incident_page import PATHS, read
from tests.dispatch.three_brigades import LATS, alarm


@pytest.mark.parametrize(("path", "name"), [(PATHS[0], "&lt;b&gt;H7"), (PATHS[1], "<b>H7")])
def test_page_and_order_name_the_nearest_water(valley, login, tmp_path, path, name):
    hydrant = WaterSource(Kind.HYDRANT, Point(47.799, 16.5), "<b>H7", "underground", 100, 4.5)
    incident, client = alarm(), login(Role.LFKDO)
    assert "Löschwasser" not in read(client, path.format(incident.pk), tmp_path)
    store_list("Au", [hydrant], origin="Au.csv", actor="Test")
    shown = read(client, path.format(incident.pk), tmp_path)
    for words in ("Unterflurhydrant", name, "110 m südlich", "DN 100, Fließdruck 4,5 bar"):
        assert words in shown


def test_the_order_has_a_map_with_the_water_and_its_scale(valley, login, tmp_path):
    store_list(
        "Au", [WaterSource(Kind.POND, Point(LATS["Öd"] - 0.001, 16.5), "Au")], origin="Au.csv", actor="Test"
    )
    shown = read(login(Role.LFKDO), PATHS[1].format(alarm("Öd", "B2").pk), tmp_path)
    _, page = shown.split("Lageplan: Hauptstraße 1, Öd")
    for words in ("Anfahrt", "Berg", "100 m", "Löschteich Au"):
        assert words in page


def test_the_order_is_printed_even_if_its_map_fails(valley, login, tmp_path, monkeypatch, caplog):
    monkeypatch.setattr(order_map, "Panel", None)
    shown = read(login(Role.LFKDO), PATHS[1].format(alarm().pk), tmp_path)
    assert "Hauptstraße 1, Au" in shown
    assert "Lageplan" not in shown
    assert "could not be drawn" in caplog.text
