import json
from copy import deepcopy

import pytest
from django.db import transaction
from django.utils import timezone

from accounts.models import AuditEntry
from alarmordnung.imports.export import export_region
from alarmordnung.imports.region import import_region, import_rulebook, load_region
from alarmordnung.in_effect.fleet_loading import current_fleet, load_availability
from alarmordnung.in_effect.rulebook_choice import active_rulebook
from alarmordnung.models import Brigade, FormVersion
from alarmordnung.rulebooks.files import shipped_text
from inputs.refusal import Refusal
from tests.alarmordnung.imports.regions import AU, BERG, EVERYTHING, POND, load

pytestmark = pytest.mark.django_db


def exported_from_empty_home(path):
    with transaction.atomic():
        import_region(path)
        exported = export_region()
        transaction.set_rollback(True)
    return exported


def test_the_export_holds_all_that_was_imported():
    load_region(deepcopy(EVERYTHING), "land.json")
    assert json.loads(export_region()) == EVERYTHING


def test_the_planner_gets_the_forms_with_brigades_by_id():
    load_region(deepcopy(EVERYTHING), "land.json")
    fleet, now = current_fleet(), load_availability(timezone.now())
    au, berg = fleet.named("Au"), fleet.named("Berg")
    assert (au.order.second_brigade, au.order.plans, au.special) == (
        berg.id,
        {"B2": (berg.id,)},
        {"DLK/TMB": ("SA4",)},
    )
    assert [order.responsible for order in fleet.special_orders.orders] == [None, au.id]
    assert (now.working(au.vehicles[0], "ats"), now.out_of_service) == (1, {au.vehicles[1].id})
    assert set(FormVersion.objects.values_list("state", "imported")) == {("approved", True)}


def test_a_special_order_for_a_brigade_since_retired_does_not_spoil_the_export():
    mill = {"name": "Mühle", "kind": "object", "lat": 47.8, "lon": 16.5, "resources": [{"brigade": "Berg"}]}
    load(AU | {"special_orders": [mill]}, BERG)
    Brigade.objects.filter(name="Berg").update(retired=True)

    exported = json.loads(export_region())

    assert exported["brigades"] == [AU]
    assert not load_region(exported, "land.json", dry_run=True).warnings


def test_a_second_import_changes_nothing():
    load_region(deepcopy(EVERYTHING), "land.json")
    assert load_region(deepcopy(EVERYTHING), "land.json").changes == ()
    assert (FormVersion.objects.count(), AuditEntry.objects.count()) == (6, 1)


def test_a_dry_run_reports_what_the_import_then_does_and_stores_nothing():
    preview = load_region(deepcopy(EVERYTHING), "land.json", dry_run=True)
    assert "Au: neu im Bezirk Nord (RLFA 2000, DLK 23-12)" in preview.changes
    assert not Brigade.objects.exists()
    assert load_region(deepcopy(EVERYTHING), "land.json").changes == preview.changes


def test_an_export_with_a_rule_book_of_its_own_comes_back_byte_for_byte(tmp_path):
    (tmp_path / "eigen.toml").write_text(shipped_text("bgld-2023").replace('"bgld-2023"', '"eigen"'), "utf-8")
    (tmp_path / "land.json").write_text(json.dumps(EVERYTHING | {"rulebook": "eigen.toml"}))
    first = exported_from_empty_home(tmp_path / "land.json")
    (tmp_path / "eigen.toml").unlink()
    (tmp_path / "land.json").write_text(first, "utf-8")
    assert json.loads(first)["rulebook"] == "eigen"
    assert exported_from_empty_home(tmp_path / "land.json") == first


def test_each_sample_region_comes_back_byte_for_byte(samples, tmp_path):
    files = sorted(samples.glob("cases/*/region*.json"))
    assert files
    for path in files:
        (tmp_path / "land.json").write_text(first := exported_from_empty_home(path), "utf-8")
        assert exported_from_empty_home(tmp_path / "land.json") == first


def test_spellings_are_read_as_what_they_plainly_mean():
    order = {"cells": {"b 1": {"Wochenende": "sa 2 + 2. FW"}}, "second_brigade": "BERG"}
    vehicles = [{"type": " KLF ", "equipment": {"ATS": "1"}}]
    load(
        AU | {"lat": "47,8", "section": 1.0, "order": order, "vehicles": vehicles},
        BERG | {"district": "NORD"},
    )
    assert json.loads(export_region())["brigades"] == [
        AU
        | {"section": "1", "vehicles": [{"type": "KLF", "equipment": {"ats": 1}}]}
        | {"order": {"cells": {"B1": {"weekend": "SA2+2FW"}}, "second_brigade": "Berg"}},
        BERG,
    ]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"vehicels": []}, "vehicels: unbekannter Schlüssel (gemeint: „vehicles“?)"),
        (
            {"vehicles": [{"type": "KLF", "redy": False}]},
            "Fahrzeug „KLF“, redy: unbekannter Schlüssel (gemeint",
        ),
        ({"vehicles": [{}]}, "Fahrzeug Nr. 1, type: Die Angabe fehlt"),
        ({"vehicles": [{"type": "KLF", "equipment": {"hydraulik": 1}}]}, "unbekanntes Gerät „hydraulik“"),
        ({"vehicles": [{"type": "KLF", "equipment": {"ats": -1}}]}, "keine ganze Zahl von 0 bis 99"),
        ({"vehicles": [{"type": "KLF", "defective": {"ats": 1}}]}, "1 defekt, aber nur 0 vorhanden"),
        ({"order": {"cells": {"B9": {"work": "F"}}}}, "unbekannte Alarmstufe „B9“"),
        ({"order": {"cells": {"B1": {}, "b 1": {}}}}, "„B1“ steht hier mehrmals"),
        ({"order": {"cells": {"B1": {"work": "SA7"}}}}, "B1, work: unbekanntes Signal „SA7“"),
        ({"order": {"cells": {"B1": {"work": "SMS"}}}}, "SMS als alleinige Verständigung"),
        ({"order": {"windows": {"work": "tagsüber"}}}, "kein Zeitfenster"),
        ({"order": {"second_brigade": "Berk"}}, "unbekannte Feuerwehr „Berk“ (gemeint: „Berg“?)"),
        ({"order": {"second_brigade": "Au"}}, "nicht ihre eigene 2. FW"),
        ({"special": {"DLK/TMB": "SA4"}}, "über die die Feuerwehr verfügt"),
        ({"services": ["Kaffeedienst"]}, "unbekannter Sonderdienst"),
        ({"lat": 16.5, "lon": 47.8}, "vertauscht"),
        ({"lat": True}, "keine Zahl"),
        ({"places": "Au"}, "places: Hier gehört eine Liste"),
        ({"section": "a\x00"}, "Steuerzeichen"),
        ({"section": "x" * 10_000}, "erlaubt sind 100"),
        ({"functionaries": [{"role": "FKdt", "name": "Eva", "phone": "bald"}]}, "keine Telefonnummer"),
        ({"special_orders": [{"name": "T", "kind": "area", "geometry": POND, "notes": "x"}] * 2}, "schon"),
        ({"special_orders": [{"name": "T", "kind": "water", "responsible": "Berg"}]}, "nächsthöhere"),
        ({"special_orders": [{"name": "T", "kind": "area", "geometry": POND}]}, "Einsatzmittel oder einen"),
        ({"special_orders": [{"name": "A4", "kind": "road"}]}, "Es fehlt: road, from_km, to_km"),
        (
            {"special_orders": [{"name": "T", "kind": "area", "geometry": POND | {"coordinates": 1}}]},
            "GeoJSON",
        ),
    ],
)
def test_a_fault_names_file_entry_and_cause_and_nothing_is_stored(change, message):
    with pytest.raises(Refusal) as refusal:
        load(BERG, AU | change)
    assert str(refusal.value).startswith("land.json: Feuerwehr „Au“, ")
    assert message in str(refusal.value)
    assert not Brigade.objects.exists()


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ([], "keine Regionsdatei"),
        ({"type": "FeatureCollection", "features": []}, "keine Regionsdatei"),
        ({"format": 2, "brigades": []}, "lesbar ist 1"),
        ({"rulebook": "wien", "brigades": []}, "unbekanntes Regelwerk"),
        ({"rulebook": "../eigen.toml", "brigades": []}, "Neben der Regionsdatei"),
        ({"brigades": [AU, AU | {"name": "AU"}]}, "kommt mehrmals vor"),
    ],
)
def test_a_file_that_is_no_region_is_refused(tmp_path, data, message):
    (tmp_path / "land.json").write_text(json.dumps(data))
    with pytest.raises(Refusal, match=f"^land.json: .*{message}"):
        import_region(tmp_path / "land.json")


def test_a_finding_that_does_not_block_is_a_warning():
    (warning,) = load(AU | {"order": {"windows": {"work": "Mo-Sa 00:00-24:00"}}}).warnings
    assert "Kein Zeitkriterium deckt So 00:00 bis Mo 00:00 ab" in warning


def test_a_rule_book_that_the_forms_in_force_do_not_fit_is_refused(tmp_path):
    load(AU | {"order": {"cells": {"T1": {"work": "SMS"}}}})
    (tmp_path / "alt.toml").write_text(shipped_text("bgld-legacy"), "utf-8")
    with pytest.raises(Refusal, match="Alarmierungsordnung Au, Fassung 1 würde nicht mehr passen: T1"):
        import_rulebook(tmp_path / "alt.toml")
    assert active_rulebook().id == "bgld-2023"
    load(AU | {"order": {"cells": {"T1": {"work": "F"}}}}, rulebook="bgld-legacy")
    assert active_rulebook().id == "bgld-legacy"
