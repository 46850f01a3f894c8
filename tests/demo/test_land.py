import csv
import re
from collections import Counter
from itertools import pairwise

import numpy as np
import pytest
import shapely
from scipy.sparse import coo_array, csgraph

from demo.filling import land_at_scale
from demo.land.loading import read_outline, scaled
from demo.osm_export import write_osm
from demo.region.stations import stations_in
from geo.osm.reader import read_osm

SCALE = 0.15
DISTRICT_CODES = {
    "Eisenstadt-Umgebung": ("101", "102", "103"),
    "Güssing": ("104",),
    "Jennersdorf": ("105",),
    "Mattersburg": ("106",),
    "Neusiedl am See": ("107",),
    "Oberpullendorf": ("108",),
    "Oberwart": ("109",),
}


@pytest.fixture(scope="module")
def land():
    return land_at_scale(SCALE)


def test_the_places_are_burgenlands_ortschaften_each_in_its_district(samples):
    lines = (samples / "data" / "ortsliste.csv").read_text(encoding="utf-8-sig").splitlines()
    rows = [row for row in csv.reader(lines, delimiter=";") if re.fullmatch(r"1\d{4}", row[0])]
    codes = {row[3].partition(" / ")[0]: row[0] for row in rows}
    codes["Breitenbrunn"] = codes.pop("Breitenbrunn am Neusiedler See")
    villages = read_outline("burgenland").villages
    assert sorted(village.name for village in villages) == sorted(codes)
    assert [v.name for v in villages if not codes[v.name].startswith(DISTRICT_CODES[v.district])] == []


def test_ten_times_burgenland_has_ten_times_the_places_and_districts_under_names_of_their_own():
    outline = scaled(read_outline("burgenland"), 10)
    assert len({village.name for village in outline.villages}) == 3280
    assert len({village.district for village in outline.villages}) == 70
    assert len({highway.ref for highway in outline.highways}) == 100


def test_the_size_follows_the_scale(land):
    arms = Counter(node for road in land.map.roads for node in (*road.nodes, *road.nodes[1:-1]))
    assert sum(count > 2 for count in arms.values()) == pytest.approx(150_000 * SCALE, rel=0.05)
    assert len({(a.place, a.street, a.number) for a in land.map.addresses}) == 130_000 * SCALE
    assert len(stations_in(land.settlements)) == pytest.approx(310 * SCALE, abs=1)


def test_the_same_scale_gives_the_same_land():
    one, other = land_at_scale(0.05).map, land_at_scale(0.05).map
    assert (one.roads, one.addresses, one.objects) == (other.roads, other.addresses, other.objects)


def test_every_node_can_be_driven_to_and_from(land):
    steps = [step for road in land.map.roads for step in pairwise(road.nodes)]
    steps += [step for road in land.map.roads if not road.one_way for step in pairwise(road.nodes[::-1])]
    nodes, numbered = np.unique(steps, return_inverse=True)
    graph = coo_array((np.ones(len(steps)), tuple(numbered.reshape(-1, 2).T)), shape=(len(nodes),) * 2)
    assert csgraph.connected_components(graph, connection="strong")[0] == 1


def test_no_road_runs_through_the_lake(land):
    outline = read_outline("burgenland")
    lake = outline.plane.in_degrees(outline.water.buffer(-100))
    lines = [shapely.LineString([(lon, lat) for lat, lon in road.coordinates]) for road in land.map.roads]
    assert not shapely.intersects(lake, lines).any()


def test_a_motorway_is_two_one_way_carriageways_with_kilometre_points(land):
    east, west = (road for road in land.map.roads if road.ref == "A4")
    assert east.one_way and west.one_way
    assert (
        east.coordinates[0][1] < east.coordinates[-1][1] and west.coordinates[0][1] > west.coordinates[-1][1]
    )
    assert [point.km for point in land.map.kilometres if point.road == "A4"][:3] == [33, 33.5, 34]


def test_addresses_come_in_all_austrian_shapes(land):
    assert {re.sub(r"\d+", "1", address.number) for address in land.map.addresses} == {"1", "1a", "1/1"}
    assert {"", "Hauptstraße", "Kirchengasse"} <= {address.street for address in land.map.addresses}
    assert {"Schule", "Pflegeheim"} <= {named.category for named in land.map.objects}


def test_a_map_written_as_osm_reads_back(tmp_path):
    written = land_at_scale(0.05).map
    write_osm(written, tmp_path / "land.osm.pbf")
    read = read_osm(tmp_path / "land.osm.pbf").data
    assert [(list(r.nodes), r.one_way) for r in read.roads] == [(r.nodes, r.one_way) for r in written.roads]
    assert [(a.street, a.number) for a in read.addresses] == [(a.street, a.number) for a in written.addresses]
