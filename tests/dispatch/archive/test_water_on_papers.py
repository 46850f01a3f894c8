import pytest

from accounts.roles import Role
from geo.geometry.values import Point
from geo.water.lists import store_list
from geo.water.sources import Kind, WaterSource
from tests.dispatch.archive.test_incident_page import PATHS, read
from tests.dispatch.three_brigades import alarm


@pytest.mark.parametrize(("path", "name"), [(PATHS[0], "&lt;b&gt;H7"), (PATHS[1], "<b>H7")])
def test_page_and_order_name_the_nearest_water(valley, login, tmp_path, path, name):
    hydrant = WaterSource(Kind.HYDRANT, Point(47.799, 16.5), "<b>H7", "underground", 100, 4.5)
    incident, client = alarm(), login(Role.LFKDO)
    assert "Löschwasser" not in read(client, path.format(incident.pk), tmp_path)
    store_list("Au", [hydrant], origin="Au.csv", actor="Test")
    shown = read(client, path.format(incident.pk), tmp_path)
    for words in ("Unterflurhydrant", name, "110 m südlich", "DN 100, Fließdruck 4,5 bar"):
        assert words in shown
