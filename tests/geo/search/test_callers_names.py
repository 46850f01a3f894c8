"""The names that callers use: by ear, everyday, old and local, and of things that are no address."""

import pytest

from geo.current_map.atlas import current_atlas
from geo.datasets.mapdata import Address, ListedPlace, MapData, Place
from geo.datasets.sources import Source
from geo.geometry.values import Ambiguous
from geo.imports.osm import import_osm
from geo.storage.store import store_map
from inputs.refusal import Refusal
from tests.geo.land import at
from tests.geo.osm.extracts import Osm


def house(osm, corner, street, number, city="Müllendorf"):
    osm.node(corner, addr_street=street, addr_housenumber=str(number), addr_city=city)


@pytest.fixture
def town(db, tmp_path):
    osm = Osm()
    osm.node((0, 10), place="village", name="Müllendorf")
    osm.node((20_000, 10), place="village", name="Parndorf")
    osm.node((900, 900), place="farm", name="Seehof")
    for corner, street, number in [
        ((10, 20), "Pfarrgasse", 3),
        ((50, 20), "Rennergasse", 1),
        ((90, 20), "Mayergasse", 24),
        ((0, 300), "Zeile", 2),
        ((400, 300), "Zeile", 10),
        ((0, 500), "Anger", 1),
        ((200, 500), "Anger", 9),
        ((300, 20), "Lange Gasse", "20-40"),
        ((330, 60), "Pfarrgasse", 12),
    ]:
        house(osm, corner, street, number)
    house(osm, (20_000, 20), "Maiergasse", 1, "Parndorf")
    house(osm, (20_050, 20), "Rennergasse", 1, "Parndorf")
    osm.node((100, 100), amenity="restaurant", name="Zur Traube", loc_name="Kirchenwirt")
    osm.node((200, 100), shop="supermarket", brand="Billa")
    osm.node((300, 100), amenity="hospital", name="Barmherzige Brüder")
    osm.node((400, 100), amenity="place_of_worship", name="St. Laurentius")
    osm.node((500, 100), amenity="pharmacy")
    osm.node((900, 100), amenity="pharmacy", name="Zum Adler")
    osm.node((600, 100), railway="station", name="Müllendorf")
    osm.node((700, 100), highway="bus_stop", name="Waldsiedlung")
    osm.node((800, 700), highway="emergency_access_point", ref="EU-104")
    osm.way(
        (0, 0),
        (100, 0),
        highway="residential",
        name="Rennergasse",
        old_name="Schulgasse",
        name_hr="Školska ulica",
    )
    osm.way((100, 0), (140, 0), highway="residential", bridge="yes", **{"bridge:name": "Europabrücke"})
    osm.way((0, 300), (400, 300), addr_interpolation="even")
    osm.way((-100, -200), (100, -200), waterway="river", name="Wulka")
    osm.way((-100, -400), (100, -400), highway="cycleway", name="Festivalradweg")
    osm.relation(
        [osm.way((0, -600), (100, -600), highway="path")], type="route", route="hiking", name="Jakobsweg"
    )
    import_osm(osm.saved(tmp_path))
    return current_atlas()


LABELS = {
    "Farrgasse 3 Millendorf": "Pfarrgasse 3, Müllendorf",
    "Rennergasse 1 Barndorf": "Rennergasse 1, Parndorf",
    "Schulgasse 1": "Rennergasse 1, Müllendorf",
    "Skolska ulica Müllendorf": "Rennergasse, Müllendorf",
    "Kirchenwirt": "Zur Traube, Müllendorf",
    "beim billa in müllendorf": "Billa, Müllendorf",
    "Spital Müllendorf": "Barmherzige Brüder, Müllendorf",
    "Laurentiuskirche Müllendorf": "Kirche St. Laurentius, Müllendorf",
    "Bahnhof Müllendorf": "Bahnhof Müllendorf, Müllendorf",
    "Bushaltestelle Waldsiedlung": "Haltestelle Waldsiedlung, Müllendorf",
    "Rettungspunkt EU 104": "Rettungspunkt EU-104, Müllendorf",
    "Europabrücke": "Europabrücke, Müllendorf",
    "an der Wulka": "Wulka, Müllendorf",
    "Festivalradweg": "Festivalradweg, Müllendorf",
    "Jakobsweg": "Jakobsweg, Müllendorf",
    "Lange Gasse 30 Stiege 2 Tür 5": "Lange Gasse 30/2/5, Müllendorf",
    "Pfarrgasse 12-14": "Pfarrgasse 12-14, Müllendorf",
}


def test_each_name_is_found_with_nothing_left_over(town):
    found = {typed: town.resolve(typed) for typed in LABELS}
    assert {typed: location.label for typed, location in found.items()} == LABELS
    assert not any(location.leftover for location in found.values())


def test_a_farm_stands_in_the_street_line(town):
    assert (town.resolve("Seehof").street_line, town.resolve("Seehof").place) == ("Seehof", "Müllendorf")


def test_an_old_name_belongs_to_one_villages_street(town):
    with pytest.raises(Refusal):
        town.resolve("Schulgasse 1 Parndorf")


def test_two_of_a_kind_are_a_choice(town):
    with pytest.raises(Ambiguous, match="Zum Adler"):
        town.resolve("Apotheke Müllendorf")


def test_a_house_that_exists_comes_before_a_street_that_is_spelt_as_typed(town):
    with pytest.raises(Ambiguous) as refusal:
        town.resolve("Maiergasse 24")
    assert [(c.street, c.kind) for c in refusal.value.candidates] == [
        ("Mayergasse", "address"),
        ("Maiergasse", "street"),
    ]


@pytest.mark.parametrize(
    ("typed", "corner", "approximate"), [("Zeile 4", (100, 300), False), ("Anger 5", (100, 500), True)]
)
def test_a_house_between_two_mapped_ones_lies_between_them(town, typed, corner, approximate):
    found = town.resolve(typed)
    assert found.point.metres_to(at(*corner)) < 2
    assert found.approximate is approximate


def test_the_official_list_keeps_other_states_villages_apart_from_ours(db):
    places = [
        Place(name, at(9000 * i, 0))
        for i, name in enumerate(["Neustift an der Lafnitz", "Breitenbrunn", "Gols", "Jois"])
    ]
    store_map(MapData(places=places, addresses=[Address("Ring", "3", p.point, p.name) for p in places]))
    listed = [ListedPlace(name, name, (), "10101") for name in ("Gols", "Jois", "Breitenbrunn am See")]
    listed += [
        ListedPlace("Lafnitz", "Lafnitz", (), "62230"),
        ListedPlace("Breitenbrunn", "Waldbach", (), "62279"),
    ]
    store_map(MapData(listed_places=listed), Source.PLACE_LIST)
    assert current_atlas().resolve("Ring 3 Breitenbrunn").municipality == "Breitenbrunn"
    with pytest.raises(Refusal):
        current_atlas().resolve("Ring 3, Lafnitz")
