import json

import pytest

from geo.current_map.atlas import current_atlas
from geo.geometry.values import Ambiguous, Location
from inputs.refusal import Refusal
from tests.geo.land import at

TYPINGS = {
    "Hauptstraße 1, B-Dorf": [
        "hauptstr 1 b-dorf",
        "b dorf hauptstr. 1",
        "1 Hauptstrasse B-Dorf",
        "Haupt Straße Nr. 1 in B-Dorf",
        "Hautpstraße 1, B-Dorf",
        "hauptstr1, A-7002 B-Dorf",
        "7002 Hauptstraße 1",
        "Hauptstraße 1 Felsöör",
        "Gornja Borta, Haupts 1",
    ],
    "Hauptstraße 12a, B-Dorf": ["Hauptstraße 12a B-Dorf", "Hauptstraße 12 A, B-Dorf", "hauptstr 12 a"],
    "Hauptstraße 12/3, B-Dorf": ["Hauptstraße 12/3 B-Dorf", "Hauptstraße 12 Top 3"],
    "Hauptstraße 20-24, B-Dorf": ["Hauptstraße 22 B-Dorf", "Hauptstraße 20 - 24"],
    "Mühlbachstraße 4, B-Dorf": [
        "Muehlbachstrasse 4",
        "Muhlbachstr 4",
        "Mu\u0308hlbach 4",
        "Mhülbachstraße 4",
    ],
    "Straße des 17. Juni 5, B-Dorf": ["str des 17. juni 5", "5 Straße des 17 Juni B-Dorf"],
    "Dr.-Karl-Renner-Straße 8, B-Dorf": ["Rennerstraße 8", "Doktor Karl Renner Str 8", "renner karl 8"],
    "Ödenburger Straße 6, Sankt Georgen": ["Oedenburgerstr. 6 St. Georgen", "st georg ödenb 6"],
    "Tschanigraben 12, B-Dorf": ["Tschanigraben 12", "12 tschanigrabn"],
    "Sankt Georgen": ["St. Georgen"],
    "Zum Hirschen, B-Dorf": ["zum hirschen", "Gasthaus Hirschen B-Dorf"],
    "Feldweg, B-Dorf": ["feldw b dorf"],
    "Hauptstraße Ecke Kirchengasse, B-Dorf": [
        "Hauptstraße Ecke Kirchengasse",
        "Ecke Hauptstr und Kircheng B-Dorf",
    ],
    "B50 Ecke Kirchengasse, B-Dorf": ["Kreuzung B50/Kirchengasse"],
}


@pytest.mark.parametrize("label", TYPINGS)
def test_a_location_is_found_however_it_is_typed(atlas, label):
    typings = [label, *TYPINGS[label]]
    assert {typed: atlas.resolve(typed).label for typed in typings} == dict.fromkeys(typings, label)
    assert {atlas.search(typed)[0].label for typed in typings} == {label}


def test_an_address_carries_its_parts(atlas):
    assert atlas.resolve("Tschanigraben 12") == Location(
        "Tschanigraben 12, B-Dorf", at(6100, 1500), "address", "Tschanigraben", "B-Dorf", "", "12"
    )


def test_a_crossing_lies_at_the_junction(atlas):
    assert atlas.resolve("Kirchengasse / Hauptstraße").point.metres_to(at(3000, 0)) < 1


def test_a_missing_number_gives_the_street_near_the_closest_number(atlas):
    found = atlas.resolve("Hauptstraße 9, A-Dorf")
    assert (found.kind, found.street, found.number, found.approximate) == ("street", "Hauptstraße", "9", True)
    assert found.point == at(400, 20)


def test_the_same_street_in_several_villages_is_a_choice(atlas):
    with pytest.raises(Ambiguous, match="Hauptstraße 1, A-Dorf") as refusal:
        atlas.resolve("Hauptstraße 1")
    assert {found.place for found in refusal.value.candidates} == {"A-Dorf", "B-Dorf"}


@pytest.mark.parametrize(
    "typed",
    [
        "Kirchengasse 2, D-Dorf",
        "Kirchengasse 2, A-Dorf",
        "kirchengasse 2, d dorf",
        "Kirchengasse 2, Nirgendwo",
        "Kirchenstraße 2, B-Dorf",
        "Berggasse 3, B-Dorf",
        "Ödenburg",
        "",
        "\x00🚒",
        "x" * 10_000,
    ],
    ids=lambda typed: ascii(typed[:30]),
)
def test_what_does_not_exist_never_becomes_another_place(atlas, typed):
    with pytest.raises(Refusal):
        atlas.resolve(typed)
    assert all(found.approximate or "denburg" in found.label for found in atlas.search(typed))


def test_an_unknown_street_still_offers_its_village(atlas):
    first = atlas.search("Gibtsnichtgasse 5 A-Dorf")[0]
    assert (first.place, first.approximate) == ("A-Dorf", True)
    assert (first.label, first.leftover) == ("A-Dorf", "Gibtsnichtgasse 5")


@pytest.mark.parametrize(
    "typed",
    [
        "47.51, 16.54",
        "47,51 16,54",
        "47,51,16,54",
        "N 47° 30,6' O 16° 32,4'",
        "47°30′36″N 16°32′24″E",
        "16.54E 47.51N",
        "https://www.google.com/maps/place/X/@47.4,16.4,15z/data=!3d47.51!4d16.54",
        "https://maps.google.com/?q=47.51%2C16.54",
        "https://www.openstreetmap.org/?mlat=47.51&mlon=16.54#map=12/47.4/16.4",
        "geo:47.51,16.54",
    ],
)
def test_coordinates_are_read_in_each_form(atlas, typed):
    found = atlas.resolve(typed)
    assert (found.kind, found.point.lat, found.point.lon) == ("point", 47.51, 16.54)


@pytest.mark.parametrize(
    ("typed", "cause"),
    [("16.54, 47.51", "getauscht"), ("47°75'N 16°3'E", "Minuten"), ("https://maps.example/x", "Kurzlink")],
)
def test_wrong_coordinates_are_refused_with_the_cause(atlas, typed, cause):
    with pytest.raises(Refusal, match=cause):
        atlas.resolve(typed)


def test_a_point_belongs_to_its_boundary_even_if_a_neighbours_house_is_nearer(atlas):
    inside, outside = atlas.locate(at(2010, 2900)), atlas.locate(at(8100, 1500))
    assert inside.municipality == "B-Dorf"
    assert (atlas.locate(at(7990, 0)).municipality, outside.place) == ("B-Dorf", "Tschanigraben")
    assert atlas.locate(at(90_000, 0)).place == ""


@pytest.mark.parametrize("typed", ["A4 km 43,25", "a4 43.25", "km 43,25 A 4", "A4km43,25"])
def test_a_kilometre_lies_between_its_neighbours(atlas, typed):
    found = atlas.resolve(typed)
    assert (found.kind, found.road, found.km, found.place) == ("kilometre", "A4", 43.25, "B-Dorf")
    assert found.point.metres_to(at(3250, -1015)) < 20


@pytest.mark.parametrize(
    ("typed", "rising", "north"),
    [
        ("A4 km 43 Richtung St. Georgen", True, -1030),
        ("A4 Richtung Ungarn km 43", True, -1030),
        ("a4 43 ri. a-dorf", False, -1000),
        ("A4 km 43 Fahrtrichtung Westen", False, -1000),
    ],
)
def test_the_direction_picks_the_carriageway(atlas, typed, rising, north):
    found = atlas.resolve(typed)
    assert found.km_rising is rising
    assert found.point.metres_to(at(3000, north)) < 3


def test_a_kilometre_beyond_the_known_ones_names_the_range(atlas):
    with pytest.raises(Refusal, match="km 40 bis 50"):
        atlas.resolve("A4 km 12")


def test_a_point_on_the_motorway_gets_its_kilometre(atlas):
    found = atlas.locate(at(2200, -1000))
    assert (found.road, found.km) == ("A4", 42.2)


@pytest.mark.parametrize("typed", ["Hauptstraße 9 A-Dorf", "A4 km 43 Richtung Ungarn", "Hirschen B-Dorf"])
def test_a_location_survives_json(atlas, typed):
    found = atlas.resolve(typed)
    assert Location.from_json(json.loads(json.dumps(found.to_json()))) == found


@pytest.mark.parametrize("change", [{"lat": float("nan")}, {"lat": "47"}, {"place": 5}, {"label": "a\x00"}])
def test_a_tampered_location_is_refused(change):
    with pytest.raises(Refusal):
        Location.from_json(Location("Ort", at(0, 0)).to_json() | change)


def test_without_a_map_only_coordinates_are_found(db):
    atlas = current_atlas()
    assert atlas.search("Hauptstraße 1") == []
    assert atlas.resolve("47.5, 16.5").point == at(0, 0)
