import pytest
import shapely
from django.core.management import call_command

from accounts.roles import Role
from florian.setup.checks import check_data
from geo.datasets.mapdata import Boundary, MapData
from geo.datasets.sources import Source
from geo.storage.store import store_map
from tests.alarmordnung.imports.regions import AU, BERG, load
from tests.land import store_villages

pytestmark = pytest.mark.django_db

TYPES = ["RLF", "TLF", "KLF", "LF", "KDOF", "SRF", "GSF", "KSF", "DLK"]
VEHICLES = [{"type": name, "equipment": {"ats": 1, "hydraulic": 1}} for name in TYPES]
VEHICLES.append({"type": "KAT-LKW", "equipment": {"g2_container": 1}})
COMPLETE = AU | {
    "places": ["Au", "Berg"],
    "district_base": True,
    "services": ["Schadstoffzug"],
    "vehicles": VEHICLES,
    "functionaries": [{"role": "FKdt", "name": "Eva", "phone": "0664 1234567"}],
}
ROLES = ["Polizei", "Rettungsdienst", "AFKdt", "BFKdt", "LFKdt", "BRef", "SGL"]
OFFICES = [{"role": role, "name": role, "phone": "02682 62105"} for role in ROLES]


def findings():
    return {finding.title: finding.cases for topic in check_data() for finding in topic.findings}


def test_complete_data_passes(capsys):
    store_villages()
    load(COMPLETE, functionaries=OFFICES)
    assert findings() == {}
    call_command("check_data")
    assert capsys.readouterr().out.count("in Ordnung") == 4


def test_places_that_nobody_or_two_claim_or_that_the_map_lacks_are_found():
    load(COMPLETE | {"places": ["Au", "Bergg"]}, BERG | {"places": ["au"]})
    store_villages()
    found = findings()
    assert found["Orte ohne zuständige Feuerwehr"] == ["Berg", "Kleinhöflein im Tal (Berg)"]
    assert found["Orte mit mehreren zuständigen Feuerwehren"] == ["au: Au, Berg"]
    assert found["Ortsteile, die die Karte nicht kennt"] == [
        "Au: Die Karte kennt keinen Ort „Bergg“ (gemeint: „Berg“?)"
    ]


def test_places_beyond_the_imported_boundaries_need_no_brigade():
    store_villages()
    store_map(MapData(boundaries=[Boundary("Au", shapely.box(16.4, 47.7, 16.52, 47.82))]), Source.BOUNDARIES)
    load(COMPLETE | {"places": ["Au"]}, functionaries=OFFICES)
    assert findings() == {}


def test_a_station_in_the_fields_is_found():
    store_villages()
    load(COMPLETE | {"lat": 47.79}, functionaries=OFFICES)
    assert findings() == {"Feuerwehrhäuser abseits des Straßennetzes": ["Au: 1,1 km"]}


def test_the_planner_says_which_levels_cannot_be_filled():
    store_villages()
    vehicles = [
        vehicle | {"ready": vehicle["type"] != "GSF"} for vehicle in VEHICLES if vehicle["type"] != "DLK"
    ]
    load(COMPLETE | {"vehicles": vehicles}, BERG | {"district": "Süd"})
    found = findings()
    ladder, base = found["Alarmstufen, die sich nicht erfüllen lassen"]
    (hazmat,) = found["Alarmstufen, die sich derzeit wegen Ausfällen nicht erfüllen lassen"]
    assert ladder.startswith("B2, B3: ") and "DLK/TMB" in ladder
    assert base.startswith("G2, G3: ") and "Süd" in base
    assert hazmat.startswith("G3: ") and "GSF" in hazmat


def test_missing_phone_numbers_are_found_with_their_remedy(login, capsys):
    offices = [
        office | {"district": "Nord"} if office["role"] == "BFKdt" else office for office in OFFICES[1:]
    ]
    berg = BERG | {"district": "Süd", "functionaries": [{"role": "FKdt", "name": "Jan"}]}
    load(COMPLETE, berg, AU | {"name": "Drüben", "control_centre": {"name": "LWZ"}}, functionaries=offices)
    found = findings()
    assert found["Feuerwehren, die telefonisch nicht erreichbar sind"] == ["Berg"]
    assert found["Zu verständigende Stellen ohne Telefonnummer"] == [
        "Polizei: fehlt im ganzen Land",
        "BFKdt: fehlt für Bezirk Süd",
    ]
    assert found["Funktionäre ohne Telefonnummer"] == ["Berg: FKdt Jan"]
    assert found["Fremde Leitstellen ohne Telefonnummer"] == ["Drüben: LWZ"]
    assert "Die Telefonnummer nachtragen." in login(Role.LFKDO).get("/einrichtung/pruefung/").text
    with pytest.raises(SystemExit, match="1"):
        call_command("check_data")
    assert "Abhilfe: Die Telefonnummer nachtragen." in capsys.readouterr().out
