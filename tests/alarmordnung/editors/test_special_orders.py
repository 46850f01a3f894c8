import json

import pytest
from shapely import box, geometry

from accounts.roles import Role
from tests.alarmordnung.steps import alarm, approved, drafted, submit, typed, url

pytestmark = pytest.mark.usefixtures("villages")
KIND = "special_orders"
SCHOOL = {"name": "Schule", "address": "schulgasse 1 a-dorf", "what-0": "ULF2000"}
MOTORWAY = {"name": "A4", "road": "A4", "from_km": "0,5", "to_km": "8", "what-0": "ULF"}


def entry_url(client, kind):
    return url("special_entry", drafted(client, kind=KIND), kind)


def area(east):
    drawn = json.dumps(geometry.mapping(box(16.51, 47.79, east, 47.8)))
    return {"name": "Wald", "geometry": drawn, "brigade-0": "C-Dorf"}


def entries(client):
    return drafted(client, kind=KIND).content.get("entries", [])


def test_an_object_is_found_by_its_address_and_adds_its_vehicle(commander, lfkdo):
    submit(commander, entry_url(commander, "object"), SCHOOL)
    approved(commander, lfkdo, None, KIND)
    assert list(alarm("Schulgasse 1, A-Dorf", "B1")) == ["A-Dorf", "B-Dorf"]
    assert list(alarm("47.79, 16.52", "B1")) == ["A-Dorf"]


def test_an_entry_is_changed_and_removed_by_its_name(commander):
    address = entry_url(commander, "object")
    submit(commander, address, SCHOOL)
    assert "gibt es auf dem Formblatt schon" in typed(commander, address, SCHOOL)["name"].faults[0]
    submit(
        commander, f"{address}?name=Schule", {"name": "Volksschule", "what-1": "ats-trupp", "count-1": "2"}
    )
    [entry] = entries(commander)
    assert entry["resources"] == [{"count": 1, "vehicle": "ULF2000"}, {"count": 2, "equipment": "ats"}]
    draft = drafted(commander, kind=KIND)
    assert "2 × ATS-Trupp" in commander.get(url("special_entries", draft)).text
    commander.post(url("remove_special_entry", draft), {"name": "Volksschule", "seen": draft.sha256})
    assert entries(commander) == []


def test_an_ambiguous_address_is_never_guessed(commander):
    editor = typed(commander, entry_url(commander, "object"), SCHOOL | {"address": "Schulgasse 1"})
    assert "nicht eindeutig" in editor["address"].faults[0]


@pytest.mark.parametrize(
    ("kind", "values", "field"),
    [
        ("object", SCHOOL | {"address": "Schulgasse 1, B-Dorf"}, "address"),
        ("area", area(east=16.553), "geometry"),
        ("road", MOTORWAY, "road"),
    ],
)
def test_a_commanders_own_entry_ends_at_the_gemeinde(commander, login, kind, values, field):
    fault = typed(commander, entry_url(commander, kind), values)[field].faults[0]
    assert fault.startswith("Reicht nach Bergau") and "nächsthöhere" in fault
    bfk = login(Role.DISTRICT_COMMANDER, district="Nord")
    submit(bfk, entry_url(bfk, kind), values)
    assert len(entries(bfk)) == 1


def test_an_area_drawn_along_the_border_is_the_commanders_own(commander, lfkdo):
    submit(commander, entry_url(commander, "area"), area(east=16.5501))
    approved(commander, lfkdo, None, KIND)
    assert list(alarm("47.795, 16.53", "B1")) == ["A-Dorf", "C-Dorf"]


def test_a_stretch_names_the_responsible_brigade_for_one_direction_under_any_name(login, lfkdo):
    bfk = login(Role.DISTRICT_COMMANDER, district="Nord")
    submit(bfk, entry_url(bfk, "road"), MOTORWAY | {"direction": "Osten", "responsible": "C-Dorf"})
    approved(bfk, lfkdo, None, KIND)
    assert next(iter(alarm("A4 km 4 Richtung B-Dorf", "T1"))) == "C-Dorf"
    assert next(iter(alarm("A4 km 4 Richtung A-Dorf", "T1"))) == "A-Dorf"


@pytest.mark.parametrize(
    "drawn",
    [
        "",
        "[1, 2",
        '{"type": "Point", "coordinates": [16.5, 47.8]}',
        '{"type": "Polygon", "coordinates": []}',
        '{"type": "Polygon", "coordinates": [[[0, 0], [1, 1], [1, 0], [0, 1], [0, 0]]]}',
        '{"type": "Polygon", "coordinates": [[[0, 0], [1e300, 1], [1, 0], [0, 0]]]}',
    ],
)
def test_an_unusable_drawing_is_refused_beside_the_map(commander, drawn):
    page = submit(commander, entry_url(commander, "area"), area(16.52) | {"geometry": drawn})
    assert list(page.context["editor"].errors) == ["geometry"]


def test_a_tile_of_the_coverage_map_starts_an_area_cut_to_the_gemeinde(commander, a_dorf):
    address = url("start_special_order", a_dorf) + "?bbox=16.546,47.8,16.553,47.804"
    [key] = commander.get(address).context["offers"]
    assert not a_dorf.form_versions.filter(kind=KIND).exists()
    submit(commander, commander.post(address, {"sheet": key}).url, {"what-0": "LF-EA"})
    assert geometry.shape(entries(commander)[0]["geometry"]).bounds == (16.546, 47.8, 16.55, 47.804)


@pytest.mark.parametrize("bbox", ["", "1,2,3", "nan,1,2,3", "17,47,16,48", "-170,-80,170,80"])
def test_an_unreadable_tile_is_said_to_be_so(commander, a_dorf, bbox):
    assert "keine lesbare Kachel" in commander.get(url("start_special_order", a_dorf), {"bbox": bbox}).text
