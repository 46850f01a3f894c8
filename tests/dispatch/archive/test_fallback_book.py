import re

import pytest
from django.core.management import CommandError, call_command

from accounts.roles import Role
from alarmordnung.imports.region import load_region
from alarmordnung.in_effect.fleet_loading import current_fleet
from dispatch.archive.fallback.book import fallback_book
from dispatch.archive.fallback.sheets import sheets_of
from dispatch.call_taking.calls import Call
from dispatch.call_taking.proposals import propose
from geo.current_map.atlas import current_atlas
from tests.dispatch.three_brigades import alarm
from tests.paper.reading import words_in

TIMES = ("2026-03-11T10:00", "2026-03-11T21:30", "2026-03-14T12:00")


def sheets():
    return {sheet.scene.label: sheet for sheet in sheets_of(current_fleet(), current_atlas())}


def signals(sheet, label):
    [block] = [block for block in sheet.blocks if block.label == label]
    return {row.brigade.name: row.signals for row in block.rows}


def test_each_column_is_what_the_console_proposes_at_such_a_time(valley):
    for place, sheet in sheets().items():
        for level in current_fleet().book.levels:
            for column, at in enumerate(TIMES):
                plan = propose(Call(where=place, level=level.id, at=at))
                printed = {name: own[column] for name, own in signals(sheet, level.id).items()}
                proposed = {line.brigade.name: "+".join(line.signals) for line in plan.lines}
                assert {name: own for name, own in printed.items() if own != "–"} == proposed


def test_a_second_brigade_and_a_holiday_show_in_their_columns(valley):
    sheet = sheets()["Au"]
    assert signals(sheet, "B1") == {
        "Au": ("SA1", "SA2", "F", "wie Tag"),
        "Berg": ("SA5", "–", "–", "wie Tag"),
    }
    assert signals(sheet, "T1") == {"Au": ("F", "F", "F", "SA3")}


def test_a_form_with_one_window_holds_in_every_column(valley):
    assert signals(sheets()["Berg"], "B1") == {"Berg": ("SA5",) * 4}


def test_the_ladder_has_a_line_of_its_own(valley):
    assert signals(sheets()["Au"], "B2 ab 2. OG") == {"Berg": ("SA4",) * 4}


def test_vehicles_that_are_out_count_as_free(valley):
    before = sheets()["Au"].blocks
    alarm("Au", "B2")
    assert sheets()["Au"].blocks == before


def test_the_book_is_dated_has_phone_numbers_and_an_index_that_leads_to_the_page(valley, tmp_path):
    words = words_in(fallback_book(), tmp_path)
    assert "Zimmerbrand" in words.split("B2 Mittleres Ereignis")[1].split("B3 Großereignis")[0]
    assert "FKdt Eva Groß 0664 1234567" in words
    assert "Eigene Zeiten: Werktags Arbeitszeit Mo-So 00:00-24:00" in words
    pages = re.split(r"Ausfallbuch · Stand \d\d\.\d\d\.20\d\d \d\d:\d\d Seite \d+ ?", words)
    for place, district in (("Au", "Nord"), ("Berg", "Nord"), ("Öd", "Süd")):
        page = int(re.search(rf"{place} {place} {district} (\d+)", pages[-2])[1])
        assert pages[page - 1].startswith(f"{place} Alarmplan {place}")


def test_a_districts_book_lists_the_neighbours_that_it_needs(valley, login, tmp_path):
    words = words_in(login(Role.DISPATCHER).get("/ausfallbuch.pdf", {"bezirk": "Süd"}).getvalue(), tmp_path)
    assert "Gemeinde Au" not in words
    assert "Eva Groß" in words.split("Telefonliste Süd")[1]


@pytest.mark.parametrize("book", ["bgld-legacy", "ooe-2016", "sankt-augustin-2008"])
def test_each_rule_book_prints_even_without_a_map(db, tmp_path, book):
    brigade = {"name": "<b>Au</b> 🚒", "district": "Nord", "lat": 47.8, "lon": 16.5, "places": ["=Au"]}
    load_region({"format": 1, "rulebook": book, "brigades": [brigade]}, "Au")
    words = words_in(fallback_book(), tmp_path)
    assert "zuständig: <b>Au</b> [U+1F692]" in words
    assert "Luftlinie" in words


def test_the_command_writes_the_book_or_says_why_not(valley, tmp_path):
    call_command("fallback_book", tmp_path / "buch.pdf", district="Süd")
    assert "Ausfallbuch Süd" in words_in((tmp_path / "buch.pdf").read_bytes(), tmp_path)
    with pytest.raises(CommandError, match="gemeint: „Süd“"):
        call_command("fallback_book", tmp_path / "buch.pdf", district="Sued")
    with pytest.raises(CommandError, match="nicht schreiben"):
        call_command("fallback_book", tmp_path / "fehlt" / "buch.pdf", district="Süd")
