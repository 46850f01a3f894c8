import json
import zipfile

import pytest
from pyproj import Transformer

from geo.current_map.atlas import current_atlas
from geo.geometry.shapes import geojson_of
from geo.imports import archive
from geo.imports.boundaries import import_boundaries
from geo.imports.kilometres import import_kilometres
from geo.imports.places import import_places
from geo.imports.register import import_addresses
from geo.storage.store import store_map
from inputs.refusal import Refusal
from tests.geo.land import at, box, land

TO_GRID = Transformer.from_crs(4326, 31256, always_xy=True)


def house(street, number, corner, municipality="10101", swapped=False):
    grid = (
        [f"{metres:.2f}" for metres in TO_GRID.transform(at(*corner).lon, at(*corner).lat)]
        if corner
        else ["", ""]
    )
    return ";".join(
        [street, municipality, "00002", "7002", f'"{number}"', *(grid[::-1] if swapped else grid), "31256"]
    )


def register(folder, *houses, encoding="utf-8-sig", without="", street="Hauptstrasse"):
    tables = {
        "ADRESSE.csv": ["SKZ;GKZ;OKZ;PLZ;HNR_ADR_ZUSAMMEN;RW;HW;EPSG", *houses],
        "STRASSE.csv": ["SKZ;STRASSENNAME", f'1;"{street}"', '2;"Am Bach; links"', '3;"Kleinhöflein"'],
        "GEMEINDE.csv": ["GKZ;GEMEINDENAME", '10101;"B-Dorf"'],
        "ORTSCHAFT.csv": ["GKZ;OKZ;ORTSNAME", '10101;00002;"Kleinhöflein"'],
    }
    with zipfile.ZipFile(path := folder / "bev.zip", "w") as file:
        for name in tables.keys() - {without}:
            file.writestr(name, "\r\n".join(tables[name]).encode(encoding))
    return path


def geojson(folder, features, **members):
    rows = [{"type": "Feature", "geometry": geometry, "properties": values} for geometry, values in features]
    (path := folder / "data.geojson").write_text(
        json.dumps({"type": "FeatureCollection", "features": rows, **members})
    )
    return path


def post(corner, **properties):
    return {"type": "Point", "coordinates": [at(*corner).lon, at(*corner).lat]}, properties


@pytest.mark.parametrize(("encoding", "whole"), [("utf-8-sig", 0), ("cp1252", 10**6), ("utf-16", 10**6)])
def test_the_register_is_read_with_its_grid_and_names(db, tmp_path, monkeypatch, encoding, whole):
    monkeypatch.setattr(archive, "READ_WHOLE", whole)
    houses = (
        house("2", "4b", (50, 60)),
        house("3", "9", (80, 60)),
        house("1", "2", None),
        house("9", "1", (0, 0), "30101"),
    )
    report = import_addresses(register(tmp_path, *houses, encoding=encoding))
    found = current_atlas().resolve("am bach 4b kleinhöflein")
    assert (found.street, found.place, found.municipality) == ("Am Bach; links", "Kleinhöflein", "B-Dorf")
    assert found.point.metres_to(at(50, 60)) < 0.1
    assert current_atlas().resolve("Kleinhöflein 9").label == "Kleinhöflein 9, B-Dorf"
    assert len(report.warnings) == 2


@pytest.mark.parametrize("encoding", ["cp850", "mac_roman", "cp1252", "cp1250", "iso8859_15"])
@pytest.mark.parametrize("street", ["Hauptstraße", "Ödenburger Weg", "Mühlgasse", "Esterházyplatz"])
def test_a_register_in_another_code_page_is_read_right_or_refused(db, tmp_path, encoding, street):
    path = register(tmp_path, house("1", "4", (50, 60)), encoding=encoding, street=street)
    try:
        import_addresses(path)
    except Refusal as refusal:
        assert encoding in ("cp850", "mac_roman") and "Zeile" in str(refusal)
    else:
        assert current_atlas().resolve(f"{street} 4").label == f"{street} 4, Kleinhöflein"


@pytest.mark.parametrize("street", ["HauptstraÃŸe", "M?hlgasse", "Hauptstraáe"])
def test_a_register_that_was_saved_with_garbled_umlauts_is_refused(db, tmp_path, street):
    with pytest.raises(Refusal, match=r"STRASSE\.csv: Zeile 2, Spalte STRASSENNAME"):
        import_addresses(register(tmp_path, house("1", "4", (50, 60)), street=street))


@pytest.mark.parametrize("register_first", [True, False])
def test_register_and_map_merge_without_doubles_in_either_order(db, tmp_path, register_first):
    path = register(tmp_path, house("1", "12", (3230, 60)), house("1", "14", (3300, 60)))
    for step in [lambda: store_map(land()), lambda: import_addresses(path)][:: -1 if register_first else 1]:
        step()
    atlas = current_atlas()
    assert len(atlas.address_points()[0]) == len(land().addresses) + 1
    assert atlas.resolve("Hauptstraße 12, B-Dorf").point.metres_to(at(3230, 60)) < 0.1
    assert atlas.resolve("Hauptstraße 12a").place == "Kleinhöflein"


@pytest.mark.parametrize(
    ("row", "without", "cause"),
    [
        (house("1", "1", (0, 0), swapped=True), "", "Zeile 2, Spalten RW und HW: vertauscht"),
        (house("7", "1", (0, 0)), "", "Zeile 2, Spalte SKZ"),
        (house("1", "1", (0, 0)).replace("31256", "4326"), "", "Zeile 2, Spalte EPSG"),
        (house("1", "1", (0, 0)), "STRASSE.csv", "STRASSE.csv fehlt"),
    ],
)
def test_a_faulty_register_is_refused_with_row_and_column(atlas, tmp_path, row, without, cause):
    with pytest.raises(Refusal, match=cause):
        import_addresses(register(tmp_path, row, without=without))
    assert current_atlas() is atlas


def test_a_register_that_unpacks_beyond_the_limit_is_refused(db, tmp_path, monkeypatch):
    monkeypatch.setattr(archive, "LARGEST_UNPACKED", 10)
    with pytest.raises(Refusal, match="entpackt größer"):
        import_addresses(register(tmp_path))


def test_listed_places_are_found_in_their_gemeinde_and_no_foreign_one_is(atlas, tmp_path):
    (path := tmp_path / "orte.csv").write_text(
        "Titel;;\nGemeindekennziffer;Gemeindename;Ortschaftsname\n"
        "10101;B-Dorf;Tschanigraben\n10101;B-Dorf;Hinterberg\n70101;B-Dorf;Almdorf\nQuelle: Amt\n"
    )
    import_places(path)
    found = current_atlas().resolve("Hinterberg")
    assert (found.place, found.municipality, found.approximate) == ("Hinterberg", "B-Dorf", True)
    assert current_atlas().search("Almdorf") == []


def test_boundaries_of_both_kinds_decide_place_and_gemeinde(atlas, tmp_path):
    import_boundaries(
        geojson(tmp_path, [(geojson_of(box(-500, -500, 1900, 3000)), {"NAME": "Großgemeinde"})])
    )
    import_boundaries(
        geojson(tmp_path, [(geojson_of(box(1000, 1000, 1900, 3000)), {"name": "Nord"})]), places=True
    )
    found = [current_atlas().locate(at(*corner)) for corner in ((1500, 1500), (100, 100))]
    assert [(f.place, f.municipality) for f in found] == [
        ("Nord", "Großgemeinde"),
        ("A-Dorf", "Großgemeinde"),
    ]


def test_kilometres_replace_only_their_own_road(db, tmp_path):
    import_kilometres(
        geojson(tmp_path, [post((0, 0), strasse="B 50", km=1), post((0, 0), strasse="S31", km=9)])
    )
    import_kilometres(geojson(tmp_path, [post((700, 0), Straße="b50", KM="1,0")]))
    assert [current_atlas().resolve(typed).point for typed in ("B50 km 1", "S31 km 9")] == [
        at(700, 0),
        at(0, 0),
    ]


def test_a_national_grid_is_converted_if_the_file_names_it(db, tmp_path):
    feature = {"type": "Point", "coordinates": TO_GRID.transform(16.5, 47.5)}, {"strasse": "A4", "km": 1}
    with pytest.raises(Refusal, match="keine Grade"):
        import_kilometres(geojson(tmp_path, [feature]))
    import_kilometres(
        geojson(tmp_path, [feature], crs={"properties": {"name": "urn:ogc:def:crs:EPSG::31256"}})
    )
    assert current_atlas().resolve("A4 km 1").point.metres_to(at(0, 0)) < 0.1


@pytest.mark.parametrize(
    ("feature", "cause"),
    [
        (({"type": "Point", "coordinates": [47.5, 16.5]}, {"strasse": "A4", "km": 2}), "vertauscht"),
        (({"type": "Point", "coordinates": ["x"]}, {"strasse": "A4", "km": 2}), "unvollständig"),
        ((None, {"strasse": "A4", "km": 2}), "ein Punkt"),
        (post((0, 0), strasse="A4"), "„km“ fehlt"),
        (post((0, 0), strasse="A4", km="viel"), "kein Kilometer"),
        (post((5000, 0), strasse="A4", km=1), "an zwei Orten"),
    ],
)
def test_a_faulty_kilometre_point_is_refused_by_its_number(atlas, tmp_path, feature, cause):
    with pytest.raises(Refusal, match=f"data.geojson: Eintrag 2.*{cause}"):
        import_kilometres(geojson(tmp_path, [post((0, 0), strasse="A4", km=1), feature]))
    assert current_atlas() is atlas
