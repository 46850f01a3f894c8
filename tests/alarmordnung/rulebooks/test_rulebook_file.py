from pathlib import Path

import pytest
from django.conf import settings
from django.core.management import CommandError, call_command

from alarmordnung.caller_words.keywords import suggest
from alarmordnung.in_effect.rulebook_choice import active_rulebook, active_text
from alarmordnung.rulebooks.files import (
    file_text,
    parse_rulebook,
    shipped_ids,
    shipped_rulebook,
    shipped_text,
)
from inputs.refusal import Refusal
from tests.alarmordnung.imports.regions import AU, load

DA = (settings.FIXTURES / "rulebooks/bgld-2023.toml").read_text(encoding="utf-8")


@pytest.fixture
def own_book(tmp_path):
    def write(*replacements, encoding="utf-8"):
        text = DA
        for old, new in zip(replacements[::2], replacements[1::2], strict=True):
            assert old in text
            text = text.replace(old, new, 1)
        path = tmp_path / "eigen.toml"
        path.write_text(text, encoding=encoding)
        return path

    return write


def keyword(lines):
    return "[procedure]", f"[[keywords]]\n{lines}\n[procedure]"


def test_four_books_are_shipped_each_under_its_id():
    ids = ["bgld-2023", "bgld-legacy", "ooe-2016", "sankt-augustin-2008"]
    assert [shipped_rulebook(name).id for name in shipped_ids()] == ids


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("format = 1", "format = ", "Zeile 2 („format =“): der Wert fehlt"),
        ("format = 1", "format = 1\nformat = 1", "Zeile 3 („format = 1“): der Eintrag steht doppelt"),
        ("format = 1", "format = 2", "format: „2“ ist nicht möglich (möglich: 1)"),
        ('id = "bgld-2023"', "", "id: fehlt"),
        ('id = "bgld-2023"', 'id = "../x"', "id: erlaubt sind"),
        ("rank = 2", 'rank = "2"', "levels „B2“, rank: erwartet wird eine ganze Zahl"),
        ("rank = 2", "rank = 2026-01-01", "levels „B2“, rank: erwartet wird eine ganze Zahl"),
        ("urgent = false", "urgent = 0", "levels „B0“, urgent: erwartet wird true oder false"),
        ('notify = ["Polizei"]', 'notify = "Polizei"', "levels „B1“, notify: erwartet wird eine Liste"),
        ("notify = [", "notfy = [", "levels „B1“, notfy: unbekannter Schlüssel (ist „notify“ gemeint?)"),
        ('kind = "fire"', 'kind = "Brand"', "levels „B0“, kind: „Brand“ ist nicht möglich"),
        ('id = "T1"', 'id = "b1"', "levels „b1“: kommt mehrmals vor"),
        ('id = "BMA"', 'id = "B MA"', "levels „B MA“, id: erlaubt sind"),
        (
            'vehicle = "LF-U"',
            'vehicle = "LF-X"',
            "levels „B1“, requires Nr. 1, vehicle: unbekannte Fahrzeugklasse",
        ),
        (
            'equipment = "ats"',
            'equipment = "pa"',
            "levels „B2“, requires Nr. 3, equipment: unbekannte Ausrüstung",
        ),
        ('count = 1, vehicle = "LF-U"', "count = 1", "levels „B1“, requires Nr. 1: Genau eines von"),
        ("count = 1,", "count = 0,", "levels „B1“, requires Nr. 1, count: 0 liegt nicht zwischen 1 und"),
        ('signal = "TEL"', 'signal = "SA9"', "levels „B0“, signal: unbekanntes Signal „SA9“"),
        ('id = "B2"', 'id = "B2"\nsignal = "SMS"', "levels „B2“, signal: SMS allein setzt"),
        ('next_level = "B1"', "", "levels „B0“, next_level: fehlt"),
        ('next_level = "B1"', 'next_level = "B7"', "levels „B0“, next_level: unbekannte Alarmstufe „B7“"),
        ('next_level = "B1"', 'next_level = "T0"', "levels „B0“, next_level: T0 ist nicht höher als B0"),
        (
            'services = ["Schadstoffzug"]',
            'services = ["Zug"]',
            "levels „G3“, services: unbekannte Einheit „Zug“",
        ),
        ('title = "Kleinereignis"', 'title = "a\\u0000"', "levels „B1“, title: 'a\\x00' ist länger als 200"),
        (
            "Mo-Fr 07:00-19:00",
            "Mo-Fr 07:00-29:00",
            "windows, work: „Mo-Fr 07:00-29:00“ enthält die unmögliche",
        ),
        ("leisure =", "abend =", "windows, Name: unbekannte Spalte „abend“"),
        ("realarm_seconds = 480", "realarm_seconds = 0", "procedure, realarm_seconds: 0 liegt nicht"),
        (
            'ready_classes = ["LF-U",',
            'ready_classes = ["LF",',
            "procedure, ready_classes: unbekannte Fahrzeugklasse",
        ),
        ("phone_chain =", "# =", "procedure, phone_chain: fehlt"),
        (
            'stand_ins = ["LF-EA"]',
            'stand_ins = ["TLF"]',
            "classes „LF-U“, stand_ins: unbekannte Fahrzeugklasse",
        ),
        ("{ te_vu =", "{ tevu =", "classes „LF-EA mit TE-VU“, types_with: unbekannte Ausrüstung „tevu“"),
        (
            'equipment = "suits_2"',
            'equipment = "s"',
            "special_resources „Schutzanzüge 2“, equipment: unbekannte",
        ),
        ("BPR = [", "BPX = [", "district_notices, always: unbekannte Funktion „BPX“"),
        ('"vocabulary",', '"../bgld-2023",', "catalogues: unbekannter Katalog „../bgld-2023“"),
        (*keyword('name = "Neu"\nlevel = "B9"'), "keywords „Neu“, level: unbekannte Alarmstufe „B9“"),
        (*keyword('name = "Neu"'), "keywords „Neu“, level: fehlt"),
        (*keyword('level = "B1"'), "keywords Nr. 1, name: fehlt"),
        (*keyword('name = "oelspur"\nlevel = "G1"'), "keywords „oelspur“: kommt mehrmals vor"),
        (*keyword('name = "Waldbrand"\nlevel_with_persons = "B1"'), "B1 ist niedriger als B2"),
        ("format = 1", "format = " + "[" * 5000, "zu tief verschachtelt"),
        ("format = 1", "format = " + "[" * 300 + "]" * 300, "eigen.toml: "),
    ],
    ids=lambda value: value[:30],
)
def test_a_fault_is_named_with_file_entry_and_cause(own_book, old, new, fault):
    with pytest.raises(Refusal) as refusal:
        file_text(own_book(old, new))
    assert str(refusal.value).startswith("eigen.toml: ")
    assert fault in str(refusal.value)


def test_check_rulebook_lists_each_fault_on_a_line(own_book):
    with pytest.raises(CommandError) as error:
        call_command("check_rulebook", own_book('next_level = "B1"', "", "Mo-Do 19:00-07:00", "abends"))
    entries = [line.split(": ")[1] for line in str(error.value).splitlines()]
    assert entries == ["windows, leisure", "levels „B0“, next_level"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_check_rulebook_passes_a_sound_book_however_it_was_saved(own_book, encoding, capsys):
    call_command("check_rulebook", own_book(encoding=encoding))
    assert "(bgld-2023) ist in Ordnung: 13 Alarmstufen" in capsys.readouterr().out


def test_umlauts_and_spaces_as_a_word_processor_writes_them_change_nothing(own_book):
    path = own_book('vehicle = "KAT-LKW mit', 'vehicle =\xa0"KAT-LKW\xa0mit', "Großereignis", "Gro\u0308ße")
    book = parse_rulebook(file_text(path))
    assert (book.level("G2"), book.level("B3").title) == (shipped_rulebook().level("G2"), "Größe")


def test_a_book_changes_only_the_keys_that_it_gives_of_a_catalogues_keyword(own_book):
    book = parse_rulebook(file_text(own_book(*keyword('name = "Kaminbrand"\nlevel = "B2"'))))
    found = suggest(book, "Rauchfang brennt")[0]
    assert (found.level.id, found.keyword.building) == ("B2", True)
    assert len(book.keywords) == len(shipped_rulebook().keywords)


def test_a_book_adds_words_to_the_vocabulary(own_book):
    book = parse_rulebook(
        file_text(own_book("[procedure]", '[vocabulary.groups]\nKamin = ["Esse"]\n[procedure]'))
    )
    assert [suggest(book, f"{word} brennt")[0].keyword.name for word in ("Esse", "Schlot")] == [
        "Kaminbrand"
    ] * 2


def test_the_text_that_an_incident_keeps_needs_no_other_file(settings, tmp_path):
    text, keywords = shipped_text("ooe-2016"), shipped_rulebook("ooe-2016").keywords
    settings.FIXTURES = tmp_path
    assert parse_rulebook(text, "later").keywords == keywords


def test_a_text_with_every_key_of_format_1_goes_on_parsing():
    book = parse_rulebook(Path(__file__).with_name("rulebook_format_1.toml").read_text(encoding="utf-8"))
    assert [(keyword.name, keyword.level) for keyword in book.keywords] == [("Glut", "Eins"), ("Hunde", "")]


def test_use_rulebook_switches_to_a_shipped_book(db, capsys):
    call_command("use_rulebook", "ooe-2016")
    assert active_rulebook().id == "ooe-2016"
    assert "Es gilt: Oberösterreich" in capsys.readouterr().out


def test_use_rulebook_keeps_a_file_with_its_catalogues_and_switches_back(db, own_book):
    path = own_book("realarm_seconds = 480", "realarm_seconds = 240")
    call_command("use_rulebook", path)
    path.unlink()
    assert active_rulebook().procedure.realarm_seconds == 240
    assert "Rauchfang" in active_text()
    call_command("use_rulebook", "bgld-2023")
    assert active_rulebook().procedure.realarm_seconds == 480


@pytest.mark.parametrize(
    ("book", "cause"),
    [
        (
            "bgld-legacy",
            "Alarmierungsordnung Au, Fassung 1 würde nicht mehr passen: T1, Werktags Arbeitszeit: SMS",
        ),
        ("ooe-2016", "unbekannte Alarmstufe „T1“"),
        ("tirol", "unbekanntes Regelwerk „tirol“ (mitgeliefert: bgld-2023,"),
        ("fehlt.toml", "fehlt.toml: Die Datei gibt es nicht."),
    ],
)
def test_use_rulebook_refuses_a_book_that_is_not_there_or_that_a_form_in_force_does_not_fit(db, book, cause):
    load(AU | {"order": {"cells": {"T1": {"work": "SMS"}}}})
    with pytest.raises(CommandError) as error:
        call_command("use_rulebook", book)
    assert cause in str(error.value)
    assert active_rulebook().id == "bgld-2023"
