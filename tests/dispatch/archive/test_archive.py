import csv
from datetime import UTC, datetime
from io import BytesIO, StringIO
from zipfile import ZipFile

import pytest
import time_machine
from django.test import Client
from python_calamine import CalamineWorkbook

from accounts.roles import Role
from dispatch.archive import export
from dispatch.archive.long_work import one_at_a_time
from dispatch.control_room.starklast import switch_starklast
from dispatch.incidents.closing import close_incident
from dispatch.models import Incident
from tests.dispatch.three_brigades import JULY_13_01, alarm


@pytest.fixture
def past(valley):
    with time_machine.travel(JULY_13_01, tick=False):
        close_incident(alarm("Au", what="Ölspur", caller="Frau Huber", note="Hund im Hof").pk, "Disponentin")
    with time_machine.travel(datetime(2026, 7, 15, 22, 30, tzinfo=UTC), tick=False):
        alarm("Öd", "B2", what="Zimmerbrand")


def found(client, **asked):
    return [incident.keyword for incident in client.get("/einsaetze/", asked).context["page"]]


def exported(client, suffix, **asked):
    content = client.get(f"/einsaetze/export.{suffix}", asked).getvalue()
    if suffix == "csv":
        head, *rows = csv.reader(StringIO(content.decode("utf-8-sig"), newline=""), delimiter=";")
    else:
        head, *rows = CalamineWorkbook.from_filelike(BytesIO(content)).get_sheet_by_index(0).to_python()
    return [dict(zip(head, row, strict=True)) for row in rows]


def test_each_filter_narrows_the_archive(past, valley, login):
    client = login(Role.DISPATCHER)
    assert found(client) == ["Zimmerbrand", "Ölspur"]
    for asked in (
        {"q": "ölspur AU"},
        {"q": "huber"},
        {"stufe": "T1"},
        {"status": "closed"},
        {"bezirk": "Nord"},
    ):
        assert found(client, **asked) == ["Ölspur"], asked
    for asked in ({"q": "öd"}, {"q": "berg"}, {"feuerwehr": valley["Berg"].pk}):
        assert found(client, **asked) == ["Zimmerbrand"], asked
    assert found(client, q="%") == found(client, q="9" * 40) == []


def test_a_day_ends_at_midnight_in_vienna(past, login):
    client = login(Role.LFKDO)
    assert found(client, von="2026-07-15", bis="15.07.2026") == ["Ölspur"]
    assert found(client, von="2026-07-16") == ["Zimmerbrand"]


@pytest.mark.parametrize(
    ("asked", "message"),
    [
        ({"q": "x" * 10_000}, "200"),
        ({"q": "a\0b"}, "Null"),
        ({"q": "a " * 9}, "höchstens 8 Wörter"),
        ({"bis": "9999-12-31"}, "zwischen 2000 und 2100"),
        ({"von": "2026-02-01", "bis": "2026-01-01"}, "liegt vor"),
        ({"feuerwehr": "9" * 30}, "gültige Auswahl"),
    ],
)
def test_a_bad_search_is_explained_and_exports_nothing(db, login, asked, message):
    page = login(Role.LFKDO).get("/einsaetze/export.csv", asked, follow=True).text
    assert "Nichts exportiert" in page
    assert message in page


def test_a_district_commander_lists_and_exports_only_the_district(past, login):
    client = login(Role.DISTRICT_COMMANDER, district="Süd")
    assert found(client) == [row["Stichwort"] for row in exported(client, "csv")] == ["Zimmerbrand"]


def test_a_call_at_13_01_in_july_is_exported_as_13_01(past, login):
    client = login(Role.LFKDO)
    assert "15.07.2026 13:01" in client.get("/einsaetze/").text
    assert exported(client, "csv")[0]["Beginn"] == "15.07.2026 13:01:00"
    assert str(exported(client, "xlsx")[0]["Beginn"]) == "2026-07-15 13:01:00"


def test_an_export_has_every_batch_and_no_caller(past, login, monkeypatch):
    monkeypatch.setattr(export, "BATCH", 1)
    rows = exported(login(Role.LFKDO), "csv")
    assert [(row["Feuerwehren"], row["Bezirk"]) for row in rows] == [("Au", "Nord"), ("Öd, Berg, Au", "Süd")]
    assert rows[0]["Breite"] == "47,8"
    assert "Huber" not in str(rows)
    assert "Hund" not in str(rows)


def test_typed_text_never_becomes_a_formula(valley, login):
    formulas = ["=1+1", "+43 664", "-2", "@SUM(A1)", " =1", "{=1+1}"]
    others = ['a;"b",=1\nc/d 🚒', "<script>", "http://example.org", "007", "<r><t>a</r>"]
    for typed in formulas + others:
        Incident.objects.filter(pk=alarm().pk).update(keyword=typed)
    client = login(Role.LFKDO)
    guarded = [f"'{typed}" for typed in formulas[:-1]]
    assert [row["Stichwort"] for row in exported(client, "csv")] == [*guarded, "{=1+1}", *others]
    assert [row["Stichwort"].rstrip() for row in exported(client, "xlsx")] == formulas + others
    workbook = ZipFile(BytesIO(client.get("/einsaetze/export.xlsx").getvalue()))
    assert b"<f" not in workbook.read("xl/worksheets/sheet1.xml")


def test_too_large_an_export_is_refused_with_the_limit(past, login, monkeypatch):
    monkeypatch.setattr(export, "MOST_ROWS", 1)
    assert "höchstens 1 " in login(Role.LFKDO).get("/einsaetze/export.xlsx", follow=True).text


def test_a_second_large_file_is_refused_rather_than_queued(db, login):
    client = login(Role.LFKDO)
    with one_at_a_time():
        assert "andere große Datei" in client.get("/einsaetze/export.csv", follow=True).text
    assert client.get("/einsaetze/export.csv").status_code == 200


def test_the_control_rooms_journal_holds_only_what_belongs_to_no_incident(past, login):
    switch_starklast("Nord", True, "Disponentin")
    client = login(Role.DISPATCHER)
    assert [entry.text for entry in client.get("/betriebstagebuch/").context["page"]] == [
        "Starklast ein: Bezirk Nord"
    ]
    assert not client.get("/betriebstagebuch/", {"q": "Süd"}).context["page"]
    assert login(Role.DISTRICT_COMMANDER, district="Nord").get("/betriebstagebuch/").status_code == 403


def test_the_public_list_is_off_by_default(db):
    assert Client().get("/aktuell/").status_code == Client().get("/aktuell.json").status_code == 404


def test_the_public_list_has_level_place_and_brigades_and_nothing_typed(past, settings):
    settings.PUBLIC_INCIDENTS = True
    Incident.objects.filter(pk=alarm("Berg").pk).update(exercise=True)
    listed = {"since": "2026-07-16T00:30:00+02:00", "level": "B2", "kind": "fire", "place": "Öd"}
    assert Client().get("/aktuell.json").json() == {
        "incidents": [listed | {"brigades": ["Öd", "Berg", "Au"]}]
    }
    page = Client().get("/aktuell/").text
    assert "Öd, Berg, Au" in page
    assert "Hauptstraße" not in page
    assert "Zimmerbrand" not in page
