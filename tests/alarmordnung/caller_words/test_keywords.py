import json
import re
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from alarmordnung.caller_words.keywords import add_ons, named_exactly, suggest, suggestion_for
from alarmordnung.rulebooks.files import shipped_ids, shipped_rulebook
from alarmordnung.rulebooks.rulebook import Keyword, Need
from tests.alarmordnung.caller_words.scoring import FOLDER, score

BOOK = shipped_rulebook("bgld-2023")
LEGACY = shipped_rulebook("bgld-legacy")


def level_of(text, persons=False, book=BOOK):
    found = suggest(book, text, persons)
    return found[0].level.id if found else "-"


def first(text):
    return suggest(BOOK, text)[0]


def misses(expected):
    return {text: level_of(text) for text, level in expected.items() if level_of(text) != level}


def test_every_short_wording_gives_its_level():
    assert score(BOOK, "short.txt")[1] == []


@pytest.mark.parametrize("name", sorted(path.name for path in FOLDER.glob("set_*.txt")))
def test_each_set_of_wordings_meets_the_bars(name):
    counts, faulty = score(BOOK, name)
    print(dict(counts), *faulty, sep="\n")
    assert counts["right"] >= 0.9 * counts["all"]
    assert counts["too low"] <= 0.03 * counts["all"]
    assert counts["level 0 for people"] == 0
    assert counts["overlooked"] <= 0.05 * counts["yes"]
    assert counts["imagined"] <= 0.1 * counts["no"]


def test_the_sample_calls_give_their_level(samples):
    rows = map(json.loads, (samples / "cases/keywords/calls.jsonl").read_text().splitlines())
    assert misses({row["what"]: row["expect"]["level"] for row in rows}) == {}


def einsatzgruende(samples):
    """By level. A line that opens in lower case, with a bracket, or inside one, goes on with the last."""
    text = (samples / "sources/burgenland-erlaeuterung.txt").read_text()
    cells = re.findall(r"^([BTG]\d) .*?ignis.*?\n(.*?)\n\s*zuständige", text, re.MULTILINE | re.DOTALL)
    for level, cell in cells[:12]:
        flowing = re.sub(
            r"\b(mit|und|von|ohne|auf|Raum|besonderem|eingeschlossenen|Brand(?<=, Brand)) \n",
            r"\1 ",
            re.sub(", etc.|:", "", cell),
        )
        flowing = re.sub(r"\n(?=[a-z(]|Risiko|Schulen|Beherb|Personen)", " ", flowing)
        flowing = re.sub(r"\([^)]*\)", lambda match: re.sub(r"[,\n]", " ", match[0]), flowing)
        yield from ((level, part.strip()) for part in re.split(r"[,\n]", flowing) if part.strip())


@pytest.mark.parametrize("book", [BOOK, LEGACY], ids=lambda book: book.id)
def test_each_einsatzgrund_of_the_erlaeuterung_typed_as_it_stands_gives_its_level(samples, book):
    listed = list(einsatzgruende(samples))
    assert len(listed) > 55
    assert [(level, text) for level, text in listed if level_of(text, book=book) != level] == []


@pytest.mark.parametrize(
    ("text", "level"),
    [
        ("Zimmerbrand", "B2"),
        ("KUECHENBRAND", "B2"),
        ("Ölspur", "G1"),
        ("Kaminbrand", "B1"),
        ("Türöffnung", "T0"),
        ("Brandmeldeanlage", "BMA"),
        ("VU mit eingeklemmter Person", "T2"),
        ("Baum auf Strasse", "T1"),
        ("Keller auspumpen", "T0"),
        ("pkw brand", "B1"),
        ("PKW-Brand mit Person im Fahrzeug", "B2"),
        ("Gebäudebrand", "B3"),
        ("Brandverdacht in einer Garage", "B1"),
    ],
)
def test_a_common_name_names_one_keyword_exactly(text, level):
    assert named_exactly(BOOK, text).level.id == named_exactly(LEGACY, text).level.id == level


@pytest.mark.parametrize(
    "text", ["Brand", "Brand?", "VU", "Unfall", "Rauch", "Zimerbrand", "zimmerb", "B2", ""]
)
def test_vague_misspelt_and_unfinished_words_name_no_keyword(text):
    assert named_exactly(BOOK, text) is None


@pytest.mark.parametrize("book_id", shipped_ids())
def test_every_name_and_every_word_that_is_not_vague_names_its_own_keyword_and_suggests_it_first(book_id):
    book = shipped_rulebook(book_id)
    for keyword in set(book.keywords) - set(add_ons(book)):
        for text in (keyword.name, *(word for word in keyword.words if not word.endswith("?"))):
            named = named_exactly(book, text)
            assert (named, named.keyword.name) == (suggest(book, text)[0], keyword.name), text
            assert named.further or named.keyword == keyword, text


def test_a_word_that_two_keywords_list_names_neither():
    book = replace(BOOK, keywords=(Keyword("Eins", "B1", ("Glut",)), Keyword("Zwei", "B2", ("Glut",))))
    assert named_exactly(book, "Glut") is None
    assert {found.keyword.name for found in suggest(book, "Glut")} == {"Eins", "Zwei"}


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("zi", "Zimmerbrand"),
        ("zimmerb", "Zimmerbrand"),
        ("rauchfangb", "Kaminbrand"),
        ("auto br", "PKW-Brand"),
        ("vu eing", "VU mit eingeklemmter Person"),
        ("stadelbra", "Brand landwirtschaftliches Objekt"),
        ("brandm", "Brandmeldeanlage"),
        ("öls", "Ölspur"),
        ("türö", "Türöffnung"),
        ("Zimmerbrand Na", "Zimmerbrand"),
        ("Wasser im Kell", "Keller auspumpen"),
    ],
)
def test_an_unfinished_word_is_enough(text, name):
    assert first(text).keyword.name == name


@pytest.mark.parametrize(
    ("text", "levels"),
    [
        ("Brand", {"B0", "B1", "B2", "B3"}),
        ("VU", {"T1", "T2", "T3"}),
        ("Flurbrand", {"B1", "B2"}),
        ("Fahrzeugbergung", {"T0", "T1", "T2"}),
        ("Tankwagenunfall auf der B50", {"G2", "G3"}),
        ("Schadstoff ausgetreten", {"G2", "G3"}),
        ("Brand Schule", {"B2", "B3"}),
    ],
)
def test_where_the_words_fit_several_levels_all_are_offered(text, levels):
    found = suggest(BOOK, text)
    assert {suggestion.level.id for suggestion in found} >= levels
    assert len(found) <= 8


def test_what_the_caller_denies_is_not_offered():
    assert "G3" not in {found.level.id for found in suggest(BOOK, "Tankwagenunfall ohne Stoffaustritt")}


@pytest.mark.parametrize(
    ("text", "level", "name"),
    [
        ("b2", "B2", "Zimmerbrand"),
        ("B 2 küche", "B2", "Küchenbrand"),
        ("b2 pkw", "B2", "PKW-Brand"),
        ("b3 zimmerbrand", "B3", "Zimmerbrand"),
        ("t2 wespen", "T2", "Insekteneinsatz"),
        ("Mistkübel brennt an der B3", "B1", "Mülltonnenbrand"),
        ("BMA, Zimmerbrand bestätigt", "B2", "Zimmerbrand"),
    ],
)
def test_a_level_that_is_typed_first_holds(text, level, name):
    assert (first(text).level.id, first(text).keyword.name) == (level, name)


@pytest.mark.parametrize("book_id", shipped_ids())
def test_with_people_in_danger_rank_0_is_never_proposed(book_id):
    book = shipped_rulebook(book_id)
    texts = [*(keyword.name for keyword in book.keywords), *(level.id for level in book.levels), "t0 tür"]
    found = [suggestion for text in texts for suggestion in suggest(book, text, True)]
    assert found
    assert all(suggestion.level.rank > 0 and suggestion.persons_in_danger for suggestion in found)


def test_with_people_in_danger_a_keyword_takes_its_higher_variant():
    car = first("PKW-Brand").keyword
    assert [suggestion_for(BOOK, car, ticked).level.id for ticked in (False, True)] == ["B1", "B2"]


@pytest.mark.parametrize(
    ("text", "in_danger"),
    [
        ("Person in Eis eingebrochen", True),
        ("Zimmerbrand, Kind noch in der Wohnung", True),
        ("Küchenbrand mit Verletzten", True),
        ("Türöffnung, Frau reagiert nicht", True),
        ("Zimmerbrand, keine Person in der Wohnung", False),
        ("Zimmerbrand, niemand verletzt", False),
        ("Frau meldet Zimmerbrand", False),
        ("Katze eingeklemmt", False),
        ("tote Person im Teich", False),
    ],
)
def test_the_keyword_or_the_callers_words_say_that_people_are_in_danger(text, in_danger):
    assert first(text).persons_in_danger is in_danger


@pytest.mark.parametrize(
    ("text", "level"),
    [
        ("Schilfbrand", "B"),
        ("Seehüttenbrand", "B"),
        ("Bootsbergung", "T"),
        ("Bootseinsatz Suchaktion", "T"),
        ("ausgelaufener Treibstoff am See", "G"),
    ],
)
def test_a_boat_keyword_takes_level_1_and_a_boat_in_2023_and_its_own_level_before(text, level):
    now, before = first(text), suggest(LEGACY, text)[0]
    assert (now.level.id, now.keyword.adds) == (f"{level}1", (Need(vehicle="Boot"),))
    assert (before.level.id, before.keyword.adds) == (f"{level}Boot", ())


def test_only_fires_in_buildings_are_building_fires():
    texts = ["Zimmerbrand", "Stadel brennt", "Waldbrand", "LKW brennt"]
    assert [first(text).keyword.building for text in texts] == [True, True, False, False]


def test_an_add_on_is_never_suggested():
    book = shipped_rulebook("sankt-augustin-2008")
    assert "MESS1" in [keyword.name for keyword in add_ons(book)]
    assert (suggest(book, "MESS1"), named_exactly(book, "MESS1")) == ([], None)


def test_a_keyword_of_ones_own_is_found_split_and_with_the_vocabularys_words():
    book = replace(BOOK, keywords=(*BOOK.keywords, Keyword("Windradbrand", "B3")))
    assert suggest(book, "das Windrad steht in Flammen")[0].keyword.name == "Windradbrand"


PIECES = [
    "ohne",
    "nicht",
    "im",
    "oder",
    "Brand",
    "b2",
    "aus",
    "Person",
    ",",
    ".",
    "?",
    "\x00",
    "🔥",
    "ß",
    "x" * 99,
]


@settings(max_examples=60, deadline=None, derandomize=True)
@given(st.lists(st.sampled_from(PIECES) | st.text(max_size=8), max_size=6).map(" ".join), st.booleans())
def test_any_text_gives_a_short_list_of_different_keywords(text, persons):
    names = [found.keyword.name for found in suggest(BOOK, text, persons)]
    assert len(names) == len(set(names)) <= 8
