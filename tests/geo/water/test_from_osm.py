import pytest

from geo.imports.osm import import_osm
from geo.water.from_osm import read_osm_water
from geo.water.lists import store_list
from geo.water.sources import Kind, WaterSource
from geo.water.supply import current_supply
from tests.geo.land import at
from tests.geo.osm.test_import_osm import Osm

pytestmark = pytest.mark.django_db


def village(sign=1):
    osm = Osm(sign)
    osm.way((0, 0), (1000, 0), highway="residential", name="Hauptstraße")
    return osm


def hydrant(osm, corner, **tags):
    osm.node(corner, emergency="fire_hydrant", **tags)


@pytest.mark.parametrize("sign", [1, -1])
def test_nodes_areas_and_multipolygons_are_read(tmp_path, sign):
    osm = village(sign)
    hydrant(osm, (10, 10), ref="H 7")
    hydrant(osm, (20, 10), disused="yes")
    osm.node((30, 10), emergency="suction_point")
    osm.square(100, 100, 200, 200, emergency="fire_water_pond", name="Teich")
    osm.relation(
        [osm.square(300, 100, 400, 200)], type="multipolygon", emergency="water_tank", volume="50 m3"
    )
    report = import_osm(osm.saved(tmp_path))
    found = current_supply().sources
    assert [(each.label, each.name, each.details) for each in found] == [
        ("Hydrant", "H 7", ""),
        ("Saugstelle", "", ""),
        ("Löschteich", "Teich", ""),
        ("Löschwasserbehälter", "", "50 m³"),
    ]
    assert found[2].point.metres_to(at(150, 150)) < 1
    assert found[3].point.metres_to(at(350, 150)) < 1
    assert "1 Hydrant, 1 Löschteich" in str(report)


@pytest.mark.parametrize(
    ("tags", "read"),
    [
        (
            {"type": "pillar", "diameter": "100", "pressure": "4"},
            ("Überflurhydrant", "DN 100, Fließdruck 4 bar"),
        ),
        ({"type": "rot", "diameter": "80;100", "pressure": "yes"}, ("Hydrant", "")),
        ({"type": "pillar", "pressure": "suction"}, ("Saugstelle", "")),
    ],
)
def test_a_hydrants_tags_are_taken_as_far_as_they_are_plain(tmp_path, tags, read):
    written = "".join(f'<tag k="fire_hydrant:{key}" v="{value}"/>' for key, value in tags.items())
    node = f'<node id="1" lat="47.8" lon="16.5"><tag k="emergency" v="fire_hydrant"/>{written}</node>'
    (tmp_path / "map.osm").write_text(f'<osm version="0.6">{node}</osm>')
    [source] = read_osm_water(tmp_path / "map.osm")
    assert (source.label, source.details) == read


def test_a_new_map_replaces_the_maps_water_and_keeps_the_lists(tmp_path):
    store_list("Au", [WaterSource(Kind.POND, at(500, 0), "Teich")], origin="Au.csv", actor="Test")
    osm = village()
    hydrant(osm, (10, 10), ref="H 7")
    import_osm(osm.saved(tmp_path))
    import_osm(village().saved(tmp_path), dry_run=True)
    assert [source.name for source in current_supply().sources] == ["Teich", "H 7"]
    import_osm(village().saved(tmp_path))
    assert [source.name for source in current_supply().sources] == ["Teich"]


def test_water_far_outside_the_chosen_state_is_left_out(tmp_path):
    osm = village()
    hydrant(osm, (10, 10), ref="nah")
    hydrant(osm, (50_000, 10), ref="fern")
    osm.boundary([osm.square(-100, -100, 2000, 2000)], "Burgenland", "4")
    import_osm(osm.saved(tmp_path), state="Burgenland")
    assert [source.name for source in current_supply().sources] == ["nah"]
