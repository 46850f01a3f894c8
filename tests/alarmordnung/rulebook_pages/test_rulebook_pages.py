import json
import re
from html import unescape
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from accounts.models import AuditEntry
from accounts.roles import Role
from alarmordnung.caller_words.keywords import suggest
from alarmordnung.imports.export import export_region
from alarmordnung.imports.region import load_region
from alarmordnung.in_effect.fleet_loading import current_fleet
from alarmordnung.in_effect.rulebook_choice import active_rulebook, choose_rulebook
from alarmordnung.models import CatalogueKeyword
from alarmordnung.rulebook_pages.keyword_form import KeywordForm
from alarmordnung.rulebooks.files import shipped_ids, shipped_rulebook
from alarmordnung.rulebooks.rulebook import Need

NEW = {"name": "Windradbrand", "level": "B2", "words": "Windkraftanlage Brand\r\n\r\n Gondel  Brand "}


@pytest.fixture
def lfkdo(login):
    return login(Role.LFKDO)


def text_of(response):
    return " ".join(unescape(re.sub(r"<[^>]+>", " ", response.text)).split())


def save(client, values, name=""):
    return client.post(f"/stichworte/bearbeiten/?{urlencode({'name': name})}", values, follow=True)


def proposed(text):
    return [(found.level.id, found.keyword.name) for found in suggest(current_fleet().book, text)][:1]


def test_the_rule_book_page_shows_a_level_as_the_da_does(login):
    shown = text_of(login(Role.DISPATCHER).get("/regelwerk/"))
    assert (
        "zuständige Feuerwehr 1 × LF-EA 1 × LF-U 2 × ATS-Trupp 1 × DLK/TMB "
        "(nur bei Gebäudebrand ab dem 2. OG) Polizei AFKdt Rettungsdienst (wenn Personen in Gefahr)"
    ) in shown
    assert "nach 8 min mit Sirene, dazu die nächste einsatzbereite Feuerwehr" in shown


@pytest.mark.parametrize("book_id", shipped_ids())
def test_both_pages_list_every_keyword_of_each_book(lfkdo, book_id):
    choose_rulebook("Test", book_id)
    for path in ("/regelwerk/", "/stichworte/"):
        shown = text_of(lfkdo.get(path))
        assert [k.name for k in active_rulebook().keywords if k.name not in shown] == []


def test_a_wall_display_does_not_read_the_book_and_only_the_lfkdo_edits_keywords(login):
    dispatcher = login(Role.DISPATCHER)
    assert login(Role.WALL).get("/regelwerk/").status_code == 403
    for path in ("bearbeiten", "entfernen", "zuruecksetzen"):
        assert dispatcher.post(f"/stichworte/{path}/", NEW).status_code == 403


def test_the_first_edit_copies_the_catalogue_and_reaches_the_next_call(lfkdo):
    assert proposed("Gondel brennt") == [("B1", "Brand, Ausmaß unklar")]
    save(lfkdo, NEW | {"adds": "2 x dlk tmb\nATS-Trupp", "notify": "Netzbetreiber"})
    *copied, added = active_rulebook().keywords
    assert tuple(copied) == shipped_rulebook().keywords
    assert (added.adds, added.notify) == ((Need(2, "DLK/TMB"), Need(equipment="ats")), ("Netzbetreiber",))
    assert proposed("Gondel brennt") == [("B2", "Windradbrand")]


def test_a_role_written_in_full_is_told_as_the_rule_book_names_it(lfkdo):
    save(lfkdo, NEW | {"notify": "Bezirkskommandant\nrettung"})
    assert active_rulebook().keywords[-1].notify == ("BFKdt", "Rettungsdienst")


def test_a_change_is_logged_with_what_it_was_before(lfkdo):
    save(lfkdo, {"name": "Waldbrand, klein", "level": "B2", "level_with_persons": "B2"}, "Kleiner Waldbrand")
    entry = AuditEntry.objects.get(action="Stichwort geändert")
    assert entry.details == "Stichwort: Kleiner Waldbrand → Waldbrand, klein\nAlarmstufe: B1 → B2"
    assert CatalogueKeyword.objects.count() == len(shipped_rulebook().keywords)


@pytest.mark.parametrize("book_id", shipped_ids())
def test_every_shipped_keyword_comes_back_from_its_form_unchanged(book_id):
    book = shipped_rulebook(book_id)
    for keyword in book.keywords:
        form = KeywordForm(book, keyword, {field.name: field.value() for field in KeywordForm(book, keyword)})
        assert form.is_valid(), form.errors
        assert form.keyword() == keyword


def test_an_edited_catalogue_goes_through_the_region_file_unchanged(lfkdo):
    save(lfkdo, NEW)
    edited, exported = active_rulebook().keywords, export_region()
    lfkdo.post("/stichworte/zuruecksetzen/")
    load_region(json.loads(exported), "land.json")
    assert active_rulebook().keywords == edited


def test_a_removed_keyword_returns_with_the_books_catalogue(lfkdo):
    lfkdo.post("/stichworte/entfernen/", {"name": "Tragehilfe"})
    assert proposed("Tragehilfe") == []
    assert (
        "gibt es nicht mehr" in lfkdo.post("/stichworte/entfernen/", {"name": "Tragehilfe"}, follow=True).text
    )
    lfkdo.post("/stichworte/zuruecksetzen/")
    assert proposed("Tragehilfe") == [("T1", "Tragehilfe")]


def test_the_last_keyword_stays_since_the_books_would_return_unasked(lfkdo):
    CatalogueKeyword.objects.create(rulebook_id="bgld-2023", name="Einziges", level="B1")
    assert (
        "Das letzte Stichwort" in lfkdo.post("/stichworte/entfernen/", {"name": "Einziges"}, follow=True).text
    )


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"name": "ölspur"}, "„ölspur“ gibt es schon"),
        ({"name": "🔥"}, "braucht Buchstaben"),
        ({"name": "x" * 10_000}, "höchstens 80 Zeichen"),
        ({"name": "a\x00b"}, "Null"),
        ({"level": ""}, "Bitte wählen"),
        ({"level_with_persons": "B1"}, "B1 ist niedriger als B2"),
        ({"adds": "1 Raumschiff"}, "„Raumschiff“ ist kein Einsatzmittel"),
        ({"adds": "0 Boot"}, "Die Anzahl liegt zwischen 1 und 999"),
        ({"notify": "x" * 101}, "erlaubt sind 100"),
    ],
)
def test_a_faulty_keyword_is_refused_and_what_was_typed_stays(lfkdo, change, message):
    response = save(lfkdo, NEW | change)
    assert message in text_of(response)
    assert "Windkraftanlage Brand" in response.text
    assert not CatalogueKeyword.objects.exists()


def test_a_word_that_another_keyword_lists_too_is_pointed_out(lfkdo):
    response = save(lfkdo, NEW | {"words": "Rauchfangbrand"})
    assert "Auch bei einem anderen Stichwort eingetragen: Rauchfangbrand." in response.text


def test_a_name_stays_text_in_pages_and_links(lfkdo):
    response = save(lfkdo, NEW | {"name": "<b>Eis/Wasser & Co"})
    assert '?name=%3Cb%3EEis%2FWasser%20%26%20Co">&lt;b&gt;Eis/Wasser &amp; Co</a>' in response.text


def test_the_box_shows_what_the_dispatcher_would_be_offered(lfkdo):
    shown = text_of(lfkdo.get("/stichworte/probe/", {"worte": "Autobrand", "personen": "on"}))
    assert shown.startswith("B2 PKW-Brand Personen in Gefahr genau genannt")
    assert text_of(lfkdo.get("/stichworte/probe/", {"worte": "qwertz"})) == "Dazu passt kein Stichwort."


def test_the_lfkdo_tries_words_and_edits_the_keyword_in_a_browser(installation, open_page):
    installation.serve()
    page = open_page(installation, "/stichworte/", Role.LFKDO)
    page.get_by_label("Ausprobieren").fill("Rauchfang brennt")
    page.locator("#tried").get_by_role("link", name="Kaminbrand").click()
    page.get_by_label("Alarmstufe", exact=True).select_option("B2")
    page.get_by_role("button", name="Speichern").click()
    page.get_by_label("Ausprobieren").fill("Rauchfang brennt")
    expect(page.locator("#tried li .level").first).to_have_text("B2")
