from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from alarmordnung.caller_words.findings import Findings, find_in
from alarmordnung.caller_words.keywords import read_what
from alarmordnung.caller_words.reading import Danger, Given, Persons, Role
from alarmordnung.rulebooks.files import shipped_ids, shipped_rulebook
from alarmordnung.rulebooks.rulebook import Keyword, Need, Vocabulary
from tests.alarmordnung.caller_words.scoring import labelled

BOOK = shipped_rulebook("bgld-2023")
BARE = replace(BOOK, keywords=(Keyword("Baum", "T0"), Keyword("Keller", "T0")), vocabulary=Vocabulary())


def best(text, given=Given(), book=BOOK):  # noqa: B008
    return read_what(book, text, given).best


def test_a_call_gives_level_floor_people_and_what_the_crew_must_hear():
    reading = read_what(BOOK, "Dachstuhl brennt 2. Stock Opa schläft dort")
    assert (reading.best.level.id, reading.floor, reading.danger) == ("B3", 2, Danger.ASSUMED)
    assert (reading.people, reading.leftover) == (("Opa", "schläft"), "Opa schläft dort")
    assert [word.role for word in reading.best.accounted] == [Role.KEYWORD] * 2 + [Role.FLOOR] * 2


@pytest.mark.parametrize(
    ("text", "leftover"),
    [
        ("zimmerb", ""),
        ("Das Auto brennt", ""),
        ("b2 küche brennt", ""),
        ("Baum auf Straße, Stau", "Stau"),
        ("E-Auto brennt", "E-Auto"),
        ("Stadel brennt", "Stadel"),
        ("Kinderwagenbrand", "Kinderwagenbrand"),
        ("Haus brennt niemand verletzt", "niemand verletzt"),
        ("Zimmerbrand, Gasflaschen am Gang", "Gasflaschen am Gang"),
        ("Kellerbrand Kind im Keller", "Kind im Keller"),
        ("VU, niemand eingeklemmt", "niemand eingeklemmt"),
        ("Nicht die Garage brennt, nur der Kompost", "Nicht die Garage brennt, nur der Kompost"),
        ("LKW brennt, Diesel läuft aus", "LKW, Diesel läuft aus"),
        ("Zimmerbrand? 火", "Zimmerbrand? 火"),
        ("Zimmerbrand EG, Rauch im 3. OG", "EG, Rauch im 3. OG"),
        ("Pizza bitte", "Pizza bitte"),
    ],
)
def test_what_tells_more_than_the_keywords_name_is_leftover(text, leftover):
    assert read_what(BOOK, text).leftover == leftover


def test_a_floor_that_the_dispatcher_overrules_goes_out_as_words():
    reading = read_what(BOOK, "Küchenbrand 3. OG", Given(floor=1))
    assert (reading.floor, reading.leftover) == (1, "3. OG")


SAID = sorted({word for text, _, _ in labelled("set_2.txt") for word in text.split()})
MARKS = ["b2", "3.", "OG", "nicht", "ohne", "-", ",", "?", "\n", "🔥", "火", "x" * 600]
TEXTS = st.lists(st.sampled_from(SAID) | st.sampled_from(MARKS) | st.text(max_size=6), max_size=10).map(
    " ".join
)


@settings(max_examples=300, deadline=None, derandomize=True)
@given(TEXTS, st.sampled_from(Persons), st.sampled_from(shipped_ids()))
def test_every_typed_word_is_accounted_for_or_leftover(text, persons, book_id):
    reading = read_what(shipped_rulebook(book_id), text, Given(persons))
    for found in (reading, *reading.suggestions):
        assert [word.text for word in found.words] == text.split()
        for word in found.words:
            if word.leftover:
                assert word.text.rstrip(",;") in found.leftover
            else:
                assert word.role in (Role.KEYWORD, Role.LEVEL, Role.FLOOR, Role.FILLER), word


@settings(max_examples=150, deadline=None, derandomize=True)
@given(
    st.lists(st.sampled_from(SAID), max_size=6),
    st.integers(0, 6),
    st.sampled_from(["Xqzwy", "Munition", "Oma"]),
)
def test_a_word_that_no_keyword_names_reaches_the_crew_wherever_it_stands(words, at, strange):
    reading = read_what(BOOK, " ".join([*words[:at], strange, *words[at:]]))
    assert all(strange in found.leftover for found in (reading, *reading.suggestions))


@pytest.mark.parametrize(
    ("text", "people"),
    [
        ("Mauer auf Person", ("Person",)),
        ("da sitzt noch wer", ("wer",)),
        ("Gerüstbauer und Kollegin", ("Gerüstbauer", "Kollegin")),
        ("alle draußen Oma noch drin", ("Oma", "drin")),
        ("niemand verletzt, Kind im Zimmer", ("Kind",)),
        ("alle draußen bis auf den Opa", ("Opa",)),
        ("nicht alle draußen", ("alle",)),
        ("unklar ob alle draußen sind", ("draußen",)),
        ("Fahrer muss befreit werden", ("Fahrer", "befreit")),
        ("keiner kommt raus", ("raus",)),
        ("Nachbar meldet Kind im Haus", ("Kind",)),
        ("Oma kann nicht", ("Oma",)),
        ("Oma schläft nicht", ("Oma",)),
        ("Oma im Bad, sonst niemand", ("Oma",)),
        ("Kind im Zimmer, Tür ok", ("Kind",)),
        ("meiner Tochter ist übel", ("Tochter", "übel")),
        ("Wohnung meiner Tante", ()),
        ("Frau Huber meldet Rauch", ()),
        ("wir haben Wespen", ()),
        ("Bewohner sind draußen", ()),
        ("Lenker im Graben, unverletzt", ()),
        ("niemand im Auto eingeklemmt", ()),
        ("weder verletzt noch eingeklemmt", ()),
        ("Katze eingeklemmt, kommt nicht raus", ()),
        ("Schlüssel steckt drin", ()),
        ("Kinderwagen im Personenzug", ()),
    ],
)
def test_a_person_who_is_mentioned_is_in_danger_until_cleared(text, people):
    assert find_in(text).people == people


@pytest.mark.parametrize("book", [BARE, *map(shipped_rulebook, shipped_ids())], ids=lambda book: book.id)
def test_the_person_rule_holds_under_any_catalogue(book):
    hit, owned = (best(text, book=book) for text in ("Baum auf Radfahrerin", "Baum meiner Mutter"))
    assert (hit.persons_in_danger, owned.persons_in_danger) == (True, False)
    assert hit.level.rank > 0


def test_an_assumption_can_be_cleared_but_not_what_the_keyword_says():
    text = "Auto brennt, Fahrer daneben"
    readings = [read_what(BOOK, text, Given(persons)) for persons in Persons]
    assert [(r.best.level.id, r.danger) for r in readings] == [
        ("B2", Danger.ASSUMED),
        ("B2", Danger.TICKED),
        ("B1", None),
    ]
    assert (readings[2].people, readings[2].leftover) == (("Fahrer",), "Fahrer daneben")
    assert best("VU eingeklemmt", Given(Persons.CLEARED)).danger is Danger.KEYWORD


@pytest.mark.parametrize(
    ("text", "floor"),
    [
        ("3.OG", 3),
        ("4og", 4),
        ("im zweiten Stock", 2),
        ("OG 5", 5),
        ("Parterre", 0),
        ("2. UG", -2),
        ("third floor", 3),
        ("EG und 3. Stock", 3),
        ("im OG 3 Personen", None),
        ("ég a konyha", None),
        ("Tür 3, Stock unbekannt", None),
    ],
)
def test_a_floor_in_the_words_is_the_floor(text, floor):
    assert find_in(text).floor == floor


def test_other_text_is_searched_for_people_floors_and_hazards():
    assert find_in("2. Stock, Kind am Fenster, Propan im Hof, keine Munition") == Findings(
        people=("Kind",), floor=2, hazards=("Propan",)
    )
    reading = read_what(BOOK, "PKW-Brand", beside=("Baby auf der Rückbank",))
    assert (reading.best.level.id, reading.people, reading.leftover) == ("B2", ("Baby",), "")


def test_a_burning_car_with_a_trapped_driver_gets_the_rescue_tool_and_no_second_engine():
    found = best("Auto brennt, Lenker eingeklemmt")
    assert [found.level.id, *(further.level.id for further in found.further)] == ["B2", "T2"]
    assert found.keyword.adds == (Need(2, equipment="hydraulic"),)
    assert found.keyword.notify == ("Rettungsdienst",)


@pytest.mark.parametrize(
    ("text", "level"),
    [
        ("Mistkübel gelöscht, aber das Dach brennt noch", "B3"),
        ("Haus brennt, Kind im Zimmer", "B3"),
        ("Haus brennt Gasflaschen am Gang", "B3"),
        ("Haus und Garage brennen", "B3"),
        ("Kompost brennt, Tankwagen läuft aus", "G3"),
        ("Mistkübel brennt, Haus daneben", "B1"),
    ],
)
def test_the_worst_thing_named_sets_the_level(text, level):
    assert best(text).level.id == level


def test_a_further_thing_adds_nothing_that_the_level_brings():
    found = best("LKW brennt, Diesel läuft aus")
    assert ([further.level.id for further in found.further], found.keyword.adds) == (["G1"], ())


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("Tankwagenunfall", "Tankwagenunfall, Austritt unklar"),
        ("Tankwagenunfall, es rinnt nichts aus", "Tankwagenunfall ohne Stoffaustritt"),
        ("Explosion", "Explosion, Lage unklar"),
        ("Explosion, brennt aber nicht", "Explosion ohne Brand"),
        ("Traktor festgefahren", "Fahrzeug festgefahren"),
    ],
)
def test_a_name_says_ohne_only_of_what_the_caller_has_denied(text, name):
    assert best(text).keyword.name == name


@pytest.mark.parametrize(
    ("text", "level"),
    [
        ("Baum auf Straße, Stromausfall", "T1"),
        ("keller unter wasser wann kommt ihr", "T0"),
        ("Küche brennt kein Licht mehr", "B2"),
        ("Brand nach Wartung", "B1"),
        ("Herzinfarkt, Tür versperrt", "T1"),
    ],
)
def test_a_word_of_another_matter_does_not_silence_an_incident(text, level):
    assert best(text).level.id == level


@pytest.mark.parametrize(
    ("text", "level"),
    [
        ("wasser im keller, stromkasten funkt", "T1"),
        ("Keller unter Wasser, der Pepperl röchelt", "T1"),
        ("Wespennest, bin allergisch", "T1"),
        ("t0 wasser im keller, stromkasten funkt", "T0"),
        ("Wasser im Keller, Öltank ist nicht betroffen", "T0"),
        ("Wespen in der Pergola", "T0"),
        ("Hornissennest, bitte um Rückruf", "T0"),
        ("Moped liegt, Benzin tropft", "G0"),
    ],
)
def test_level_0_needs_a_call_that_is_well_understood(text, level):
    assert best(text).level.id == level


@pytest.mark.parametrize("text", ["co melder piepst uns is schlecht", "mir is schlecht, es riecht nach gas"])
def test_a_caller_who_feels_sick_is_in_danger(text):
    assert (best(text).level.id, best(text).persons_in_danger) == ("G2", True)


def test_the_leftover_does_not_end_in_a_preposition():
    assert best("mir is schlecht, es riecht nach gas").leftover.endswith("riecht nach gas")


@pytest.mark.parametrize(
    ("text", "level", "name"),
    [
        ("baum auf auto gfallen, i sitz no drin", "T2", "Person eingeklemmt"),
        ("baum auf person", "T2", "Person eingeklemmt"),
        ("Arbeitsunfall Person eingeklemmt", "T2", "Arbeitsunfall mit eingeklemmter Person"),
        ("Lawinenabgang", "T2", "Lawinenabgang"),
        ("Brand in Industriebetrieb", "B3", "Brand Industrieobjekt"),
        ("Mistkübel brennt in der Fabrik", "B2", "Kleinbrand in Risikoobjekt"),
    ],
)
def test_a_name_claims_no_more_than_the_caller_said(text, level, name):
    assert (best(text).level.id, best(text).keyword.name) == (level, name)
