import json
from io import StringIO

import pytest
import xlsxwriter
from django.core.management import CommandError, call_command

from geo.geometry.values import Point
from geo.imports.water import import_water_sources
from geo.water.lists import stored_lists
from geo.water.sources import Kind, WaterSource
from geo.water.supply import current_supply
from inputs.refusal import Refusal

pytestmark = pytest.mark.django_db
HEAD = "Name;Art;Breite;Länge;Nennweite;Druck;Inhalt\n"


@pytest.fixture
def load(tmp_path):
    def saved_and_imported(text, file="Au.csv", encoding="utf-8", **options):
        (tmp_path / file).write_text(text, encoding)
        return import_water_sources(tmp_path / file, **options)

    return saved_and_imported


def names():
    return sorted(source.name for source in current_supply().sources)


def geojson(*features, **rest):
    listed = [
        {"type": "Feature", "geometry": {"type": kind, "coordinates": where}, "properties": properties}
        for kind, where, properties in features
    ]
    return json.dumps({"type": "FeatureCollection", "features": listed, **rest})


def test_a_brigades_list_without_kinds_is_read_as_hydrants(load):
    report = load(
        "name,nenndurchmesser,dynamischerDruck,statischerDruck,zufluss,latitude,longitude,ortschaft\n"
        "Beim Teich,80,3.5,5,800 l/min,47.8,16.5,Au\n"
    )
    [source] = current_supply().sources
    assert (source.kind, source.point, report.warnings) == (Kind.HYDRANT, Point(47.8, 16.5), ())
    assert source.details == "DN 80, Fließdruck 3,5 bar, Ruhedruck 5 bar, Zufluss 800 l/min"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_table_is_read_as_a_spreadsheet_saves_it(load, encoding):
    load(f"Wasserplan Au\n\n{HEAD}Mühle;Zisterne;47,8;16,5;DN 100;0;8000 l\n", encoding=encoding)
    assert current_supply().sources == [
        WaterSource(Kind.TANK, Point(47.8, 16.5), "Mühle", diameter_mm=100, volume_m3=8)
    ]


def test_a_workbook_is_read(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "Au.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Nr.", "Typ", "Breite (WGS84)", "Länge (WGS84)", "Fließdruck (bar)"])
        sheet.write_row(1, 0, [12, "UH", 47.8, 16.5, 4.5])
    import_water_sources(tmp_path / "Au.xlsx")
    assert current_supply().sources == [
        WaterSource(Kind.HYDRANT, Point(47.8, 16.5), "12", "underground", pressure_bar=4.5)
    ]


def test_geojson_gives_points_and_the_middle_of_areas(load):
    pond = [[[16.5, 47.8], [16.502, 47.8], [16.502, 47.802], [16.5, 47.802], [16.5, 47.8]]]
    features = (
        ("Point", [16.6, 47.9], {"NAME": "H 1", "DN": 80.0, "Art": None}),
        ("Polygon", pond, {"Art": "Teich"}),
    )
    load(geojson(*features), "Au.txt", "utf-16")
    assert current_supply().sources == [
        WaterSource(Kind.HYDRANT, Point(47.9, 16.6), "H 1", diameter_mm=80),
        WaterSource(Kind.POND, Point(47.801, 16.501)),
    ]


def test_geojson_with_openstreetmaps_keys_is_read_and_unknown_ones_are_named(load):
    tags = {
        "emergency": "fire_hydrant",
        "fire_hydrant:type": "pillar",
        "fire_hydrant:diameter": "80",
        "Farbe": "rot",
    }
    report = load(geojson(("Point", [16.6, 47.9], tags)), "Au.geojson")
    assert current_supply().sources == [WaterSource(Kind.HYDRANT, Point(47.9, 16.6), "", "pillar", 80)]
    assert report.warnings == ("Unbekannte Eigenschaften werden nicht gelesen: „farbe“.",)


def test_a_fault_in_geojson_names_entry_and_property(load):
    with pytest.raises(Refusal, match="json: Eintrag 1: Eigenschaft „Nennweite“: „groß“ ist keine Nennweite"):
        load(geojson(("Point", [16.6, 47.9], {"dn": "groß"})), "Au.json")


@pytest.mark.parametrize(
    ("name", "kind", "label"),
    [
        ("1", "Überflur-Hydrant", "Überflurhydrant"),
        ("1", "ÜH", "Überflurhydrant"),
        ("1", "Saugstelle am Teich", "Saugstelle"),
        ("1", "Bach", "Saugstelle"),
        ("1", "Brunnen", "Löschbrunnen"),
        ("Löschteich Au", "", "Löschteich"),
        ("Hydrant Teichgasse", "", "Hydrant"),
        ("Neusiedl am See 3", "", "Entnahmestelle"),
        ("Teichgasse 3", "", "Entnahmestelle"),
    ],
)
def test_the_kind_comes_from_its_column_or_else_the_name(load, name, kind, label):
    load(f"{HEAD}{name};{kind};47,8;16,5\n")
    assert current_supply().sources[0].label == label


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("H;;16,5;47,8", "„Breite“: Breite und Länge sind vertauscht"),
        ("H;;47,8;", "„Länge“: Der Eintrag fehlt"),
        ("H;;0;0", "„Breite“: „0“ ist keine Position"),
        ("H;;295000;12000", "„Breite“: „295000“ sind keine Grade"),
        ("H;Kirche;47,8;16,5", "„Art“: „Kirche“ ist keine bekannte Art"),
        ("H;;47,8;16,5;4", "„Nennweite“: „4“ ist keine Nennweite in Millimetern"),
        ("H;;47,8;16,5;;450", "„Fließdruck“: „450“ ist kein Druck"),
        ("H;;47,8;16,5;;;1.200", "„Inhalt“: „1.200“ ist mehrdeutig"),
    ],
)
def test_a_bad_row_is_named_and_the_old_list_stays(load, row, cause):
    load(f"{HEAD}alt;Teich;47,8;16,5\n")
    with pytest.raises(Refusal, match=f"Au.csv: Zeile 3, Spalte {cause}"):
        load(f"{HEAD}neu;Teich;47,8;16,5\n{row}\n")
    assert names() == ["alt"]


def test_a_list_replaces_itself_and_keeps_the_others(load):
    load(f"{HEAD}alt;Teich;47,8;16,5\n")
    load(f"{HEAD}Berg;Teich;47,9;16,5\n", "Berg.csv")
    report = load(f"{HEAD}neu;Teich;47,801;16,5\n", "au (1).csv")
    assert (names(), report.warnings) == (["Berg", "neu"], ())
    load(f"{HEAD}neuer;Teich;47,8;16,5\n", "Export 2027.csv", name="Au")
    assert names() == ["Berg", "neuer"]


def test_a_dry_run_warns_of_a_namesake_elsewhere_and_stores_nothing(load):
    load(f"{HEAD}Nord;Teich;47,8;16,5\n", "Hydranten.csv")
    report = load(f"{HEAD}Süd;Teich;47,1;16,3\n", "Hydranten.csv", dry_run=True)
    assert "in einer anderen Gegend" in report.warnings[0]
    assert names() == ["Nord"]


def test_a_list_is_removed_by_its_name(load):
    load(f"{HEAD}alt;Teich;47,8;16,5\n")
    with pytest.raises(CommandError, match=r"keine Liste „Berg“ \(möglich: Au\)"):
        call_command("remove_water_list", "Berg")
    call_command("remove_water_list", "au", stdout=StringIO())
    assert (names(), list(stored_lists())) == ([], [])


def test_a_list_cannot_take_the_place_of_the_maps(load):
    with pytest.raises(Refusal, match="Name der Liste: braucht Buchstaben oder Ziffern"):
        load(f"{HEAD}alt;Teich;47,8;16,5\n", "---.csv")
