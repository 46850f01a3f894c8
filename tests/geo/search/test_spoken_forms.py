"""What callers say and dispatchers shorten."""

import pytest

from geo.current_map.atlas import current_atlas
from geo.datasets.mapdata import Address, MapData, NamedObject, Place
from geo.geometry.values import Ambiguous
from geo.storage.store import store_map
from inputs.refusal import Refusal
from tests.geo.land import at


@pytest.fixture
def villages(db):
    gemeinden = {
        "Neusiedl am See": "Neusiedl am See",
        "Neusiedl": "Kukmirn",
        "Neudorf": "Neudorf",
        "Neudorf bei Landsee": "Markt Sankt Martin",
        "Deutsch Jahrndorf": "Deutsch Jahrndorf",
    }
    places = [Place(name, at(20_000 * i, 0), gemeinden[name]) for i, name in enumerate(gemeinden)]
    houses = [Address("Waldgasse", "5", p.point, p.name, p.municipality, "7100") for p in places]
    school = NamedObject("Volksschule Neudorf", places[2].point)
    store_map(MapData(places=places, addresses=houses, objects=[school]))
    return current_atlas()


@pytest.mark.parametrize("typed", ["Neusiedl", "Waldgasse 5 Neusiedl"])
def test_an_ortsteil_does_not_silently_take_the_short_name_of_another_village(villages, typed):
    with pytest.raises(Ambiguous, match="Neusiedl am See"):
        villages.resolve(typed)
    assert all(villages.resolve(found.label) == found for found in villages.search(typed)[:2])


@pytest.mark.parametrize(
    ("typed", "label"),
    [
        ("Neudorf", "Neudorf"),
        ("Neusiedl a. See", "Neusiedl am See"),
        ("Dt. Jahrndorf", "Deutsch Jahrndorf"),
        ("VS Neudorf", "Volksschule Neudorf, Neudorf"),
        ("Waldgasse 5 Haus 2 Neudorf Österreich", "Waldgasse 5/2, Neudorf"),
        ("Waldgasse, 7100 Neudorf", "Waldgasse, Neudorf"),
        ("Waldgasse 1005 Neudorf", "Waldgasse 1005, Neudorf"),
    ],
)
def test_short_forms_are_understood(villages, typed, label):
    assert villages.resolve(typed).label == label


def test_a_weg_for_a_gasse_is_offered_and_never_taken(villages):
    with pytest.raises(Refusal, match="Ähnlich: Waldgasse 5, Neudorf"):
        villages.resolve("Waldweg 5 Neudorf")


@pytest.mark.parametrize(
    "typed", ["Autobahn A4 km 43,5", "A4 Ostautobahn km 43,5", "A4 km 43+500", "A4 km 43, 5"]
)
def test_a_kilometre_may_come_with_the_roads_name(atlas, typed):
    assert atlas.resolve(typed).km == 43.5


def test_the_village_may_stand_before_the_word_kreuzung(atlas):
    assert atlas.resolve("B-Dorf, Kreuzung Hauptstraße / Kirchengasse").point.metres_to(at(3000, 0)) < 1


def test_coordinates_far_from_the_map_say_so(atlas):
    found = atlas.resolve("4.75, 16.5")
    assert found.approximate and "weit außerhalb der Karte" in found.label
