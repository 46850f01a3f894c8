import json
from copy import deepcopy

import pytest
from django.core.management import CommandError, call_command

from alarmordnung.imports.brigade_columns import brigades_template
from alarmordnung.imports.brigade_table import import_brigades
from alarmordnung.imports.export import export_region
from alarmordnung.imports.functionary_table import functionaries_template, import_functionaries
from alarmordnung.imports.keyword_table import import_keywords, keywords_template
from alarmordnung.imports.region import load_region
from alarmordnung.in_effect.rulebook_choice import active_rulebook
from alarmordnung.models import Brigade, Functionary
from alarmordnung.rulebooks.files import shipped_ids
from alarmordnung.rulebooks.rulebook import Keyword, Need
from inputs.refusal import Refusal
from tests.alarmordnung.imports.regions import AU, BERG, EVERYTHING, load
from tests.land import lat_at, store_villages

pytestmark = pytest.mark.django_db

HEADER = "Feuerwehr;Bezirk;Abschnitt;Breite;Länge;Ortsteile;Fahrzeug;ATS-Trupps;Hydraulische Rettungsgeräte"
FIRST = "Au;Nord;1;47,8;16,5;Au, Berg;RLFA 2000;2;1"


@pytest.fixture
def table(tmp_path):
    def saved(*lines):
        (tmp_path / "t.csv").write_text("\r\n".join(lines), "cp1252")
        return tmp_path / "t.csv"

    return saved


@pytest.mark.parametrize(
    "second", ["AU;nord;1;47°48'00'';16.50;Berg, Au;KLF;x;0", "Au;;;;;;KLF;1;", ";;;;;;KLF;1;-"]
)
def test_the_rows_of_a_brigade_become_its_vehicles(table, second):
    import_brigades(table(HEADER, FIRST, second, "Berg;Nord;;47,85;16,55;;;;"))
    vehicles = [
        {"type": "RLFA 2000", "equipment": {"ats": 2, "hydraulic": 1}},
        {"type": "KLF", "equipment": {"ats": 1}},
    ]
    au = AU | {"section": "1", "places": ["Au", "Berg"], "vehicles": vehicles}
    assert json.loads(export_region())["brigades"] == [au, BERG]


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("Berg;Nord;1;16,5;47,8;;KLF;1;0", "„Breite“: Breite und Länge sind vertauscht"),
        ("Berg;Nord;1;47,8;;;KLF;1;0", "„Länge“: Der Eintrag fehlt"),
        ("Berg;Nord;1;478;16,5;;KLF;1;0", "„Breite“: „478.0“ ist keine Zahl von -90 bis 90"),
        ("Berg;;1;47,8;16,5;;KLF;1;0", "„Bezirk“: Der Eintrag fehlt"),
        (";Nord;1;47,9;16,5;;KLF;1;0", "„Feuerwehr“: Der Eintrag fehlt"),
        ("Au;Süd;;;;;KLF;1;0", "„Bezirk“: In Zeile 2 steht für Au „Nord“"),
        ("Au;;;;;;;1;0", "„Fahrzeug“: Der Eintrag fehlt"),
        ("Au;;;;;;KLF, MTF;1;0", "„Fahrzeug“: „KLF, MTF“ sind mehrere"),
        ("Au;;;;;;KLF;1,5;0", "„ATS-Trupps“: „1,5“ ist keine Anzahl"),
        ("Au;;;;;;KLF;1;100", "„Hydraulische Rettungsgeräte“: „100“ ist keine ganze Zahl"),
    ],
)
def test_a_fault_is_refused_with_row_and_column(table, row, message):
    with pytest.raises(Refusal, match=f"^t.csv: Zeile 3, Spalte {message}"):
        import_brigades(table(HEADER, FIRST, row))
    assert not Brigade.objects.exists()


def test_a_crew_may_be_written_as_one_and_eight(table):
    import_brigades(table("Feuerwehr;Bezirk;Breite;Länge;Fahrzeug;Besatzung", "Au;Nord;47,8;16,5;KLF;1:8"))
    assert Brigade.objects.get().vehicles.get().crew == 9


def test_a_misspelt_name_that_makes_a_second_brigade_is_pointed_out(table):
    (warning,) = import_brigades(table(HEADER, FIRST, "Auu;Nord;1;47,8;16,5;;KLF;1;0")).warnings
    assert warning.startswith("Zeile 3, Spalte „Feuerwehr“: Neu, aber am selben Standort wie Au.")


def test_an_address_gives_the_position_once_the_map_is_loaded(table):
    path = table(
        "Feuerwehr;Bezirk;Adresse", "Berg;Nord;Hauptstr. 1, Kleinhöflein im Tal", "Au;Nord;Hauptstraße 1"
    )
    with pytest.raises(Refusal, match=r"Zeile 2, Spalte „Adresse“: .*Karte geladen"):
        import_brigades(path)
    store_villages()
    import_brigades(path)
    assert list(Brigade.objects.values_list("name", "lat", "lon")) == [
        ("Au", 47.8, 16.5),
        ("Berg", lat_at(4.5), 16.5),
    ]


def test_what_the_table_has_no_column_for_stays(table):
    load_region(deepcopy(EVERYTHING), "land.json")
    rows = ["Au;Nord;47,8;16,5;RLFA 2000;2;", "Au;Nord;47,8;16,5;DLK 23-12;;"]
    assert (
        import_brigades(table("Feuerwehr;Bezirk;Breite;Länge;Fahrzeug;ATS;Stützpunkt", *rows)).changes == ()
    )


def test_the_templates_hold_what_is_stored_and_import_without_a_change(tmp_path):
    load_region(deepcopy(EVERYTHING), "land.json")
    for template, importer, read in (
        (brigades_template, import_brigades, "2 Feuerwehren, 2 Fahrzeuge"),
        (functionaries_template, import_functionaries, "4 Funktionäre"),
        (keywords_template, import_keywords, "1 Stichwort"),
    ):
        (tmp_path / "t.xlsx").write_bytes(template())
        assert str(importer(tmp_path / "t.xlsx")) == f"t.xlsx: {read} gelesen, keine Änderung."


@pytest.mark.parametrize("rulebook", shipped_ids())
def test_each_shipped_catalogue_survives_its_template(tmp_path, rulebook):
    load(rulebook=rulebook)
    shipped = active_rulebook().keywords
    (tmp_path / "t.xlsx").write_bytes(keywords_template())
    import_keywords(tmp_path / "t.xlsx")
    assert active_rulebook().keywords == shipped


def test_functionaries_serve_their_brigade_section_or_the_state(table):
    load(AU | {"section": "1"})
    header = "Feuerwehr;Bezirk;Abschnitt;Funktion;Vorname;Nachname;Handy"
    rows = ["au;Nord;1;Kommandant;Eva;Groß;6641234567", ";Nord;1;afkdt;Jan;Böhm;", ";;;Polizei;;LLZ;133"]
    import_functionaries(table(header, *rows))
    assert list(
        Functionary.objects.values_list("brigade__name", "district", "section", "role", "name", "phone")
    ) == [
        ("Au", "", "", "FKdt", "Eva Groß", "0664 1234567"),
        (None, "Nord", "1", "AFKdt", "Jan Böhm", ""),
        (None, "", "", "Polizei", "LLZ", "133"),
    ]


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("Auu;FKdt;Eva;133", "„Feuerwehr“: unbekannte Feuerwehr „Auu“"),
        ("Au;FKdt;Eva;4,36641E+11", "„Telefon“: .*gekürzt"),
        (";FKdt;Eva;133", "„Feuerwehr“: Zur Funktion FKdt fehlt die Feuerwehr"),
    ],
)
def test_a_faulty_functionary_is_refused_with_row_and_column(table, row, message):
    load(AU)
    with pytest.raises(Refusal, match=f"Zeile 2, Spalte {message}"):
        import_functionaries(table("Feuerwehr;Funktion;Name;Telefon", row))


def test_imported_keywords_replace_the_rule_books_and_inherit_what_has_no_column(table):
    shipped = next(keyword for keyword in active_rulebook().keywords if keyword.name == "Zimmerbrand")
    rows = ["Schilf;b 2;2 ATS-Trupp, DLK/TMB ab 2. OG", "Zimmerbrand;B2;"]
    import_keywords(table("Stichwort;Alarmstufe;Einsatzmittel", *rows))
    adds = (Need(2, equipment="ats"), Need(vehicle="DLK/TMB", from_floor=2))
    assert active_rulebook().keywords == (Keyword("Schilf", "B2", adds=adds), shipped)


def test_the_command_ends_on_a_fault_with_its_message(table):
    with pytest.raises(CommandError, match="Zeile 2, Spalte „Alarmstufe“: unbekannte Alarmstufe „B7“"):
        call_command("import_keywords", table("Stichwort;Alarmstufe", "Schilf;B7"), "--dry-run")
