import gzip
import json
from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from geo.current_map.atlas import current_atlas
from geo.geometry.values import Location, Origins
from geo.imports.osm import import_osm
from geo.osm import driving
from geo.osm.reader import read_osm
from geo.storage.store import loaded
from inputs.refusal import Refusal
from tests.geo.land import at
from tests.geo.osm.extracts import Osm


def village(sign=1):
    osm = Osm(sign)
    osm.node((500, 50), place="village", name="Oberwart / Felsőőr", name_hr="Borta")
    osm.node((1000, 0), highway="milestone", distance="3,0")
    osm.node((2000, 0), highway="milestone", distance="4")
    osm.node((300, 30), addr_street="Ring", addr_housenumber="1;3")
    osm.node((900, 900), place="hamlet", name="Bergen")
    osm.node((920, 900), addr_place="Bergen", addr_housenumber="7", addr_city="Oberwart")
    osm.node((610, 110), amenity="fire_station")
    osm.square(600, 100, 620, 120, amenity="fire_station", name="FF Oberwart")
    osm.square(
        700, 20, 720, 40, addr_street="Ring", addr_housenumber="5 A", addr_suburb="Au", addr_city="Oberwart"
    )
    osm.relation(
        [osm.square(800, 20, 840, 60)],
        type="multipolygon",
        building="yes",
        addr_street="Ring",
        addr_housenumber="9",
    )
    osm.way((0, 0), (1000, 0), (2000, 0), highway="primary", ref="B 50")
    osm.boundary([osm.square(-100, -100, 1500, 1500)], "Stadtgemeinde Oberwart", "8")
    osm.boundary([osm.way((1500, 0), (3000, 0)), 9999], "Unterwart", "8")
    return osm


def test_addresses_come_from_points_outlines_and_relations(db, tmp_path):
    report = import_osm(village().saved(tmp_path))
    expected = {
        "Ring 3, Oberwart": at(300, 30),
        "Ring 5a, Au": at(710, 30),
        "Ring 9, Au": at(820, 40),
        "Bergen 7, Oberwart": at(920, 900),
    }
    for label, point in expected.items():
        found = current_atlas().resolve(label)
        assert (found.label, found.municipality) == (label, "Oberwart")
        assert found.point.metres_to(point) < 1
    assert "Unterwart" in report.warnings[0]


def test_names_in_other_languages_and_milestones_are_found(db, tmp_path):
    import_osm(village().saved(tmp_path))
    assert [current_atlas().resolve(name).label for name in ("Felsőőr", "Borta")] == ["Oberwart"] * 2
    assert current_atlas().resolve("B50 km 3,5").point.metres_to(at(1500, 0)) < 2


def test_a_map_drawn_in_an_editor_with_new_nodes_is_read(db, tmp_path):
    import_osm(village(sign=-1).saved(tmp_path))
    assert current_atlas().metres_off_road(at(1500, 25)) == pytest.approx(25, abs=1)


def test_stations_come_from_points_and_buildings(tmp_path):
    assert [name for name, _ in read_osm(village().saved(tmp_path)).fire_stations] == ["", "FF Oberwart"]


@pytest.mark.parametrize(
    ("tags", "barrier", "metres"),
    [
        ({}, "cattle_grid", 1000),
        ({}, "gate", 1600),
        ({}, "bollard", 3000),
        ({"oneway": "-1"}, "gate", 3000),
        ({"oneway": "yes"}, "gate", 1600),
    ],
)
def test_one_ways_and_bollards_force_the_long_way_and_a_gate_takes_a_minute(
    db, tmp_path, tags, barrier, metres
):
    osm = Osm()
    osm.node((500, 0), barrier=barrier)
    osm.way((0, 0), (500, 0), (1000, 0), highway="secondary", maxspeed="45", **tags)
    osm.way((0, 0), (0, 1000), (1000, 1000), (1000, 0), highway="secondary", maxspeed="45")
    osm.way((0, 0), (1000, 0), highway="footway")
    import_osm(osm.saved(tmp_path))
    ranking = current_atlas().rank(Origins({1: at(0, 0)}), Location("Ziel", at(1000, 0)))
    assert ranking.seconds(1) == pytest.approx(metres / 10, abs=1)


def seconds_on(osm, tmp_path, start, *scenes):
    import_osm(osm.saved(tmp_path))
    origins = Origins({1: at(*start)})
    return [current_atlas().rank(origins, Location("Ziel", at(*scene))).seconds(1) for scene in scenes]


def test_only_what_lies_behind_a_gate_waits_for_it_and_traffic_lights_cost_a_little(db, tmp_path):
    osm = Osm()
    osm.node((500, 0), barrier="lift_gate")
    osm.node((1000, 0), highway="traffic_signals")
    osm.way((0, 0), (500, 0), highway="secondary", maxspeed="45")
    osm.way((500, 0), (1000, 0), (1500, 0), highway="secondary", maxspeed="45")
    seconds = seconds_on(osm, tmp_path, (0, 0), (490, 0), (510, 0), (1500, 0))
    assert seconds == pytest.approx([49, 111, 212], abs=0.5)


@pytest.mark.parametrize(
    "tags", [{"highway": "track"}, {"highway": "pedestrian"}, {"highway": "service", "access": "private"}]
)
def test_the_engine_stops_on_the_public_road_as_long_as_a_hose_reaches(db, tmp_path, tags):
    osm = Osm()
    osm.way((0, 0), (1000, 0), highway="secondary", maxspeed="45")
    osm.way((0, 0), (0, 60), (900, 60), (900, 400), **tags)
    near, far = seconds_on(osm, tmp_path, (0, 0), (800, 50), (900, 400))
    assert near == pytest.approx(80, abs=0.5)
    assert far == pytest.approx(1300 * 3.6 / driving.speed_kmh(tags), abs=2)


def test_a_locked_works_access_is_no_road_unless_it_admits_the_brigade():
    locked = {"highway": "service", "access": "no"}
    assert driving.road_class(locked) is None
    assert driving.road_class(locked | {"emergency": "yes"}) == "service"


@pytest.mark.parametrize(
    ("tags", "speed"),
    [
        ({"highway": "motorway", "maxspeed": "130"}, 100),
        ({"highway": "primary", "maxspeed": "AT:urban"}, 40),
        ({"highway": "residential", "maxspeed": "100"}, 56),
        ({"highway": "residential", "maxspeed": "50"}, 36),
        ({"highway": "primary", "source:maxspeed": "AT:urban"}, 40),
        ({"highway": "primary", "maxspeed": "100", "smoothness": "very_bad"}, 20),
        ({"highway": "secondary", "maxspeed": "signals"}, 55),
        ({"highway": "secondary", "maxspeed:forward": "100", "maxspeed:backward": "70"}, 68),
        ({"highway": "secondary", "surface": "gravel"}, 40),
        ({"highway": "residential", "access": "private"}, 15),
        ({"highway": "residential", "access": "no", "emergency": "yes"}, 25),
    ],
)
def test_speeds_are_those_of_a_fire_engine(tags, speed):
    assert driving.speed_kmh(tags) == speed


def test_a_state_is_cut_out_with_its_margin(db, tmp_path):
    osm = Osm()
    for number, east in enumerate((500, 2500, 9000), 1):
        osm.node((east, 500), addr_street="Ring", addr_housenumber=str(number), addr_city="Ort")
    osm.way((9000, 0), (9500, 0), highway="primary")
    osm.boundary([osm.square(0, 0, 1000, 1000)], "Burgenland", "4")
    import_osm(osm.saved(tmp_path), state="burgenland", margin_km=2)
    assert [source.counts for source in loaded().values()] == [{"addresses": 2}]
    with pytest.raises(Refusal, match="keine Verwaltungsgrenze namens „Tirol“"):
        import_osm(osm.saved(tmp_path), state="Tirol")


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda data: b"", "leer"),
        (lambda data: b"Feuerwehr;Bezirk", "kein OpenStreetMap"),
        (lambda data: data[:-200], "beschädigt"),
        (lambda data: data.replace(b'lat="47.5', b'lat="x', 1), "beschädigt"),
        (lambda data: gzip.compress(data)[:-30], "nicht lesbar"),
        (lambda data: b'<osm version="0.6"></osm>', "weder Straßen"),
    ],
)
def test_a_bad_file_is_refused_and_the_map_stays(atlas, tmp_path, spoil, cause):
    path = village().saved(tmp_path)
    path.write_bytes(spoil(path.read_bytes()))
    with pytest.raises(CommandError, match=f"map.osm: .*{cause}"):
        call_command("import_osm", path)
    assert current_atlas() is atlas


def test_a_dry_run_says_what_would_be_replaced(atlas, tmp_path):
    call_command("import_osm", village().saved(tmp_path), "--dry-run", stdout=(out := StringIO()))
    assert "Bisher aus Testland" in out.getvalue() and "5 Adressen" in out.getvalue()
    assert current_atlas() is atlas


def test_find_answers_each_line_and_goes_on_after_an_error(installation, tmp_path):
    installation.run("import_osm", village().saved(tmp_path))
    done = installation.run(
        "find", "--jsonl", stdin='{"where": "Nirgendwo"}\n{"where": "ring 3"}\n', check=False
    )
    unknown, known = map(json.loads, done.stdout.splitlines())
    assert (done.returncode, list(unknown)) == (1, ["error"])
    assert (known["matches"][0]["label"], known["matches"][0]["lat"]) == ("Ring 3, Oberwart", at(300, 30).lat)
