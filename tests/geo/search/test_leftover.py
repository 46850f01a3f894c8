"""No typed word gets lost, and none is passed over that could put the scene elsewhere."""

import json

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from geo.geometry.values import Location, Meaning, Phrase
from inputs.refusal import Refusal
from tests.geo.land import at

WORDS = (
    "Hauptstraße Kirchengasse Feldweg Hirschen Gasthaus B-Dorf A-Dorf Sankt Georgen Tschanigraben "
    "1 12 12a a 7002 A4 B50 km 43,5 Richtung Wien von kommend zwischen und nach Abfahrt Ecke / "
    "in beim der gegenüber hinten Hof Stiege 2. Stock Top Oma Huber 47.51234 16.54321 , (links) "
    "Österreich 🔥 пожар"
)
typings = st.lists(
    st.sampled_from(WORDS.split()) | st.text("abnrsü-.,/1", min_size=1, max_size=6), max_size=9
)


def letters(text):
    return [character for character in text if character.isalnum()]


@settings(max_examples=400, deadline=None, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    typings, st.sampled_from(["", "Hauptstraße 12 B-Dorf", "A4 km 43", "B50 bei B-Dorf"]), st.integers(0, 9)
)
def test_each_typed_word_is_accounted_for_or_left_over(atlas, words, core, position):
    typed = " ".join([*words[:position], core, *words[position:]])
    for found in atlas.search(typed):
        assert letters(" ".join(phrase.words for phrase in found.phrases)) == letters(typed)
        assert all(phrase.words in " ".join(typed.split()) for phrase in found.phrases)
        assert found.leftover == " ".join(
            words for words, meaning in found.phrases if meaning is Meaning.LEFTOVER
        )
        # These name nothing in the land, so nothing may claim to have understood them.
        assert all(word in found.leftover for word in words if word in ("Huber", "пожар", "🔥"))
        assert "nicht gefunden" not in found.label
        assert Location.from_json(json.loads(json.dumps(found.to_json()))).phrases == found.phrases


@pytest.mark.parametrize(
    ("typed", "leftover"),
    [
        ("in B-Dorf, in der Hauptstraße Nr. 12", ""),
        ("Hauptstraße 12 in B-Dorf, hinten im Hof", "hinten im Hof"),
        ("gegenüber von Hauptstraße 12, B-Dorf", "gegenüber von"),
        ("Hauptstraße 12 B-Dorf 2. Stock", "2. Stock"),
        ("B-Dorf, Hauptstraße, ungefähr auf Höhe 12", "ungefähr auf Höhe"),
        ("bei Familie Huber, Hauptstraße 12, B-Dorf, gelbes Tor", "bei Familie Huber gelbes Tor"),
        ("Hauptstraße 12 B-Dorf Bezirk Sankt Georgen", "Bezirk Sankt Georgen"),
    ],
)
def test_remarks_beside_a_house_travel_with_it(atlas, typed, leftover):
    found = atlas.resolve(typed)
    assert (found.label, found.leftover) == ("Hauptstraße 12, B-Dorf", leftover)


def test_the_words_are_given_back_with_their_meaning(atlas):
    assert atlas.resolve("hauptstr 12 in b-dorf, Keller").phrases == (
        Phrase("hauptstr", Meaning.STREET),
        Phrase("12", Meaning.NUMBER),
        Phrase("in", Meaning.FILLER),
        Phrase("b-dorf", Meaning.PLACE),
        Phrase("Keller", Meaning.LEFTOVER),
    )


def test_beside_a_house_is_only_approximately_there(atlas):
    assert atlas.resolve("hinter Kirchengasse 2").approximate
    assert not atlas.resolve("Kirchengasse 2, im Keller").approximate


@pytest.mark.parametrize(
    "typed",
    [
        "Kirchengasse 2 Zürich",
        "Kirchengasse 2, Windisch B-Dorf",
        "Kirchengasse 2, B-Dorf an der Zaya",
        "Kirchengasse 2, B-Dorf/Zaya",
        "Kirchengasse 2, B-Dorf, Steiermark",
        "Obere Kirchengasse 2, B-Dorf",
        "Ödenburger Straße 6, Sankt Gallen",
        "beim Billa B-Dorf",
        "Wald bei B-Dorf",
    ],
)
def test_what_could_be_somewhere_else_is_offered_and_never_taken(atlas, typed):
    with pytest.raises(Refusal):
        atlas.resolve(typed)
    first = atlas.search(typed)[0]
    assert first.approximate and first.leftover


def test_a_location_that_release_1_stored_still_loads():
    stored = {
        "label": "Ring 1, Au",
        "lat": 47.5,
        "lon": 16.5,
        "kind": "address",
        "street": "Ring",
        "km": None,
    }
    found = Location.from_json(stored)
    assert (found.street_line, found.leftover, found.phrases, found.line) == ("Ring", "", (), ())


@pytest.mark.parametrize(
    "change",
    [
        {"leftover": 5},
        {"phrases": [["a", "b"]]},
        {"phrases": "ab"},
        {"line": [[91, 0]]},
        {"namesakes": [[1, 2, 3]]},
    ],
    ids=str,
)
def test_tampered_words_and_lines_are_refused(change):
    with pytest.raises(Refusal):
        Location.from_json(Location("Ort", at(0, 0)).to_json() | change)


@pytest.mark.parametrize(
    ("typed", "line", "number"),
    [
        ("Hauptstraße 22 Stiege 2 Tür 5, B-Dorf", "Hauptstraße", "22/2/5"),
        ("Tschanigraben 12", "", "12"),
        ("Zum Hirschen", "Zum Hirschen", ""),
        ("Gasthaus Hirschen Kirchengasse 2", "Zum Hirschen, Kirchengasse", "2"),
        ("Kirchengasse Ecke Hauptstraße", "Kirchengasse Ecke Hauptstraße", ""),
        ("A4 km 43,5 Richtung Wien", "A4 km 43,5 Richtung Wien", ""),
        ("B50 zwischen A-Dorf und B-Dorf", "B50 zwischen A-Dorf und B-Dorf", ""),
        ("47.51, 16.54", "47.51000, 16.54000", ""),
    ],
)
def test_the_street_line_holds_what_a_crew_needs(atlas, typed, line, number):
    found = atlas.resolve(typed)
    assert (found.street_line, found.number) == (line, number)
