import zipfile
from datetime import date

import pytest
import xlsxwriter

from inputs import workbooks
from inputs.refusal import Refusal
from inputs.tables import Column, read_table

NAME = Column("Feuerwehr", ("FF",), required=True)
LON = Column("Länge", required=True)
PLACES = Column("Ortsteile")
RIGHT = [("Mörbisch", 16.66, ["Au", "Berg"]), ("Rust", 16.5, [])]


def values(path):
    table = read_table(path, [NAME, LON, PLACES])
    return table.read_each(lambda row: (row.text(NAME, needed=True), row.decimal(LON), row.items(PLACES)))


def saved(tmp_path, text):
    (tmp_path / "t.csv").write_text(text, encoding="utf-8")
    return tmp_path / "t.csv"


@pytest.mark.parametrize(
    "text",
    [
        'Feuerwehr,Länge,Ortsteile\nMörbisch,16.66,"Au, Berg"\nRust,16.5,\n',
        "sep=;\nListe der Feuerwehren;;\n\nLAENGE (WGS84); ff ;Ortsteile\n"
        "16,66;Mörbisch;Au, Berg\n;;\n16,5;Rust\n",
        'Feuerwehr\tLänge\tOrtsteile\nMo\u0308rbisch\u00a0\t16,66°\t"Au\nBerg" \n'
        "Rust\t16.50\t-\nStand: 1.1.2026\n",
        "FF;Länge;Ortsteile\n---;---;---\nMörbisch;16,66;Au|Berg\nRust;16,5\n\nLFKdo\nEisenstadt\n",
        "Feuerwehr;Länge;Ortsteile\nMörbisch;16,66;Au|Berg\nFeuerwehr;Länge;Ortsteile\nRust;16,5;\nSumme;33,16;",
    ],
)
def test_a_table_reads_the_same_however_it_was_saved(tmp_path, text):
    assert values(saved(tmp_path, text)) == RIGHT


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Feuerwehr;Lange\nRust;16", "Zeile 1: Die Spalte „Länge“ fehlt. Ist „Lange“ gemeint"),
        ("Feuerwehr;FF;Länge\nRust;Au;16", "„Feuerwehr“ kommt mehrmals vor"),
        ("Titel\nFeuerwehr;Länge\n\nRust;16.675.123", "Zeile 4, Spalte „Länge“: „16.675.123“ ist keine Zahl"),
        ("Feuerwehr,Länge\nRust,16,5", "Zeile 2, nach Spalte 2"),
        ('Feuerwehr;Länge\n"Rust;16\nAu;17\n', "Zeile 2: Ein Anführungszeichen"),
        ("Feuerwehr;Länge\nMÃ¶rbisch;16", "Umlaute zerstört"),
        ("Feuerwehr;Länge\n#NV;16\nAu;16", "Fehlerwert"),
        ("Feuerwehr;Länge\n" + "x" * 101 + ";16", "erlaubt sind 100"),
        ("Feuerwehr;Länge\n", "keine Daten"),
        ('{"format": 1}', "Keine Zeile mit den Überschriften"),
    ],
)
def test_a_fault_is_refused_with_its_place(tmp_path, text, cause):
    with pytest.raises(Refusal, match=f"^t.csv: .*{cause}"):
        values(saved(tmp_path, text))


def test_what_is_passed_over_is_named(tmp_path):
    table = read_table(saved(tmp_path, "FF;Länge;Ortsteil\nRust;16;Au\nQuelle: LFV"), [NAME, LON, PLACES])
    assert table.warnings == [
        "Die Spalte „Ortsteil“ ist unbekannt und wird nicht gelesen. Ist „Ortsteile“ gemeint?",
        "Zeile 3 gilt als Fußzeile: „Quelle: LFV“",
    ]


def test_a_last_row_that_only_begins_like_a_footer_is_data(tmp_path):
    path = saved(tmp_path, "FF;Länge;Ortsteile;Notiz\nRust;16\nStand am See;;Au\nBerg")
    assert [name for name, _, _ in values(path)] == ["Rust", "Stand am See", "Berg"]


def workbook(tmp_path, change):
    with xlsxwriter.Workbook(tmp_path / "t.xlsx", {"default_date_format": "dd.mm.yyyy"}) as book:
        book.add_worksheet("Leer")
        sheet = book.add_worksheet("Daten")
        sheet.write_row("B3", ["Feuerwehr", "Länge", "Ortsteile"])
        sheet.write_row("B4", ["Mörbisch", 16.66, "Au, Berg"])
        sheet.write_row("B5", ["Rust", "16,5"])
        change(book, sheet)
    return tmp_path / "t.xlsx"


def test_a_workbook_is_read_from_the_sheet_that_fits_with_merged_cells_filled(tmp_path):
    path = workbook(tmp_path, lambda book, sheet: sheet.merge_range("D4:D5", "Au"))
    assert values(path) == [("Mörbisch", 16.66, ["Au"]), ("Rust", 16.5, ["Au"])]


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda book, sheet: sheet.write("C5", date(2026, 5, 16)), "Zeile 5, Spalte „Länge“: .*Datum"),
        (lambda book, sheet: sheet.write_formula("D5", "=NA()", None, "#N/A"), "Zeile 5, Spalte D"),
        (lambda book, sheet: sheet.write("XFD1048576", "x"), "erlaubten 5000000 Zellen"),
        (lambda book, sheet: book.add_worksheet("Alt").write_row(0, 0, ["FF", "Länge"]), "„Daten“ und „Alt“"),
    ],
)
def test_a_doubtful_workbook_is_refused(tmp_path, change, cause):
    with pytest.raises(Refusal, match=cause):
        values(workbook(tmp_path, change))


def test_broken_foreign_and_oversized_archives_are_refused(tmp_path, monkeypatch):
    path = workbook(tmp_path, lambda book, sheet: None)
    monkeypatch.setattr(workbooks, "UNPACKED_LIMIT", 1000)
    with pytest.raises(Refusal, match="Entpackt größer"):
        values(path)
    path.write_bytes(path.read_bytes()[:500])
    with pytest.raises(Refusal, match="beschädigt"):
        values(path)
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("content.xml", "")
    with pytest.raises(Refusal, match="keine xlsx-Datei"):
        values(path)


def test_the_published_list_of_places_is_read_without_its_title_and_footer(samples):
    place = Column("Ortschaftsname", required=True)
    rows = read_table(samples / "data/ortsliste.csv", [place]).rows
    assert (rows[0].number, rows[0].text(place), rows[-1].text(place)) == (4, "Eisenstadt", "Muntlix")
