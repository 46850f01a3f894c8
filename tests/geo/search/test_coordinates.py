"""Grids, links, and coordinates among words."""

import pytest

from geo.geometry.values import Point
from geo.search.coordinates import point_in
from inputs.refusal import Refusal

HERE = Point(47.51, 16.54)
ROUTE = "https://www.google.com/maps/dir/"


@pytest.mark.parametrize(
    "typed",
    [
        "33T 615960 5262995",
        "UTM 33 T E 615960 N 5262995",
        "615960 5262995",
        "33TXN1596062995",
        "33T XN 15960 62995",
        "8FVRGG6R+22",
        "GG6R+22 B-Dorf",
        "Länge 16,54 Breite 47,51",
        "B-Dorf 47.51000 16.54000",
        f"{ROUTE}47.3,16.3/47.51,16.54/@47.4,16.4,12z",
        f"{ROUTE}Wien/Gasthaus/@47.4,16.4,9z/data=!1d16.37!2d48.2!1m5!1d16.54!2d47.51",
        "https://www.openstreetmap.org/directions?route=47.3%2C16.3%3B47.51%2C16.54#map=12/47.4/16.4",
        "https://maps.apple.com/?saddr=47.3,16.3&daddr=47.51,16.54",
        "https://maps.apple.com/?sll=47.3,16.3&ll=47.51,16.54",
        "https://www.google.com/maps/place/X/@47.4,16.4,15z/data=!3d47.3!4d16.3!3m5!3d47.51!4d16.54",
    ],
)
def test_each_notation_gives_the_same_point(atlas, typed):
    found = atlas.resolve(typed)
    assert found.point.metres_to(HERE) < 15
    assert (found.kind, found.leftover) == ("point", "")


@pytest.mark.parametrize(
    "position", ["47.51000, 16.54000", "N 47° 30,6' E 16° 32,4'", "https://maps.google.com/?q=47.51,16.54"]
)
def test_words_beside_coordinates_are_kept(atlas, position):
    found = atlas.resolve(f"Hochstand 3 {position} laut Handy")
    assert (found.point, found.leftover) == (HERE, "Hochstand 3 laut Handy")


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        (f"{ROUTE}47.3,16.3/Gasthaus/@47.4,16.4,12z", "Route"),
        ("///tische.bäume.fenster", "Drei-Wort"),
        ("33TAA1596062995", "UTMREF"),
        ("GG6R+22", "Ähnlich"),
        ("B-Dorf 47.91000 16.54000", "Ähnlich"),
    ],
)
def test_a_position_that_could_be_elsewhere_is_refused(atlas, typed, cause):
    with pytest.raises(Refusal, match=cause):
        atlas.resolve(typed)


@pytest.mark.parametrize("typed", ["Hauptstraße 12, 7400 Oberwart", "A4 km 43,500 bis 44,500", "12/3"])
def test_an_address_is_no_position(typed):
    assert point_in(typed) is None
