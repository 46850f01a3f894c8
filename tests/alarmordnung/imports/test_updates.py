import json
from copy import deepcopy
from datetime import timedelta

import pytest
from django.utils import timezone

from alarmordnung.functionaries.contacts import people_for
from alarmordnung.imports.export import export_region
from alarmordnung.imports.region import load_region
from alarmordnung.in_effect.fleet_loading import current_fleet, load_availability
from alarmordnung.models import Brigade, FormVersion, Functionary, Outage, Vehicle
from inputs.refusal import Refusal
from tests.alarmordnung.imports.regions import AU, BERG, EVERYTHING, load

pytestmark = pytest.mark.django_db


def with_vehicles(*types):
    load(AU | {"vehicles": [{"type": written} for written in types]})
    return [vehicle.id for vehicle in current_fleet().named("Au").vehicles]


def out_of_service():
    return load_availability(timezone.now()).out_of_service


def test_keys_that_are_left_out_wipe_nothing():
    load_region(deepcopy(EVERYTHING), "land.json")
    report = load(AU | {"order": {}})
    assert report.changes == ()
    assert report.warnings == ("Nicht in der Datei und daher unverändert: 1 Feuerwehr (Berg)",)
    assert json.loads(export_region()) == EVERYTHING


def test_an_empty_value_clears_and_the_report_says_so():
    load(AU | {"places": ["Au"], "order": {"second_brigade": "Berg"}}, BERG)
    report = load(AU | {"places": [], "order": {"second_brigade": ""}}, BERG)
    assert report.changes == (
        "Au: Ortsteile Au → (leer)",
        "Alarmierungsordnung Au, Fassung 2: gilt ab sofort",
    )
    assert current_fleet().named("Au").order.second_brigade is None


def test_vehicles_keep_their_identity_and_are_retired_but_never_deleted():
    klf, tlf, kdo = with_vehicles("KLF", "TLF 2000", "KDOF")
    assert with_vehicles("TLFA 2000", "klf") == [tlf, klf]
    assert Vehicle.objects.get(pk=kdo).retired
    assert with_vehicles("KDOF", "TLFA 2000", "KLF") == [kdo, tlf, klf]


def test_of_two_vehicles_of_one_type_the_one_with_the_same_equipment_stays():
    second = {"type": "KLF", "equipment": {"ats": 2}}
    load(AU | {"vehicles": [{"type": "KLF", "equipment": {"ats": 1}}, second]})
    staying = Vehicle.objects.last()
    load(AU | {"vehicles": [second]})
    assert Vehicle.objects.get(retired=False) == staying


def test_an_imported_outage_ends_when_the_file_no_longer_names_it():
    load(AU | {"vehicles": [{"type": "KLF", "ready": False}]})
    assert load(AU | {"vehicles": [{"type": "KLF"}]}).changes == ("Au, KLF: wieder einsatzbereit",)
    assert not out_of_service()


def test_an_outage_reported_online_ends_only_when_the_file_says_so():
    (klf,) = with_vehicles("KLF")
    Outage.objects.create(vehicle_id=klf, note="Werkstatt")
    with_vehicles("KLF")
    assert out_of_service() == {klf}
    load(AU | {"vehicles": [{"type": "KLF", "ready": True}]})
    assert not out_of_service()


def test_replacing_a_form_that_was_approved_online_is_pointed_out():
    load(AU | {"order": {"cells": {"B1": {"work": "F"}}}})
    FormVersion.objects.update(imported=False)
    report = load(AU | {"order": {"cells": {"B1": {"work": "SA2"}}}})
    assert report.changes == ("Alarmierungsordnung Au, Fassung 2: gilt ab sofort (geändert: B1)",)
    assert "wurde online genehmigt" in report.warnings[0]


def test_an_approved_version_that_the_file_overtakes_is_pointed_out():
    load(AU | {"order": {"cells": {"B1": {"work": "F"}}}})
    FormVersion.objects.update(approved_at=timezone.now(), valid_from=timezone.now() + timedelta(days=7))
    (warning,) = load(AU | {"order": {"cells": {"B1": {"work": "SA2"}}}}).warnings
    assert "Fassung 1 ist schon genehmigt, tritt durch die Datei aber nicht mehr in Kraft" in warning
    assert load(AU | {"order": {"cells": {"B1": {"work": "SA3"}}}}).warnings == ()


def test_pagers_cannot_be_taken_from_a_brigade_whose_form_relies_on_them():
    load(AU | {"order": {"cells": {"B1": {"work": "SA2"}}}})
    with pytest.raises(Refusal, match="Rufempfänger"):
        load(AU | {"pagers": False})


def test_holders_of_a_post_are_called_in_the_order_of_the_file():
    eva, jan = {"role": "GrKdt", "name": "Eva"}, {"role": "Gruppenkommandant", "name": "Jan"}
    load(AU | {"functionaries": [eva | {"phone": "0664/1234567"}, jan, {"role": "FKdt", "name": "Udo"}]})
    load(AU | {"functionaries": [jan, eva]})
    called = people_for(["FKdt", "GrKdt"], Brigade.objects.get())
    assert [(person.name, person.phone) for person in called] == [("Jan", ""), ("Eva", "0664 1234567")]
    assert load(AU | {"functionaries": [jan, eva]}).changes == ()


def test_a_successor_replaces_only_the_holder_of_that_post():
    load(
        AU,
        functionaries=[
            {"role": "BFKdt", "name": "Eva", "district": "Nord"},
            {"role": "LFKdt", "name": "Udo"},
        ],
    )
    load(functionaries=[{"role": "BFKdt", "name": "Jan", "district": "nord"}])
    assert list(Functionary.objects.values_list("name", "district")) == [("Udo", ""), ("Jan", "Nord")]


def test_an_edit_made_while_the_import_compares_is_not_overwritten():
    load(AU)
    edits = ["2"]

    def edit_once(step, share):
        if step == "Speichern" and edits:
            brigade = Brigade.objects.get()
            brigade.section = edits.pop()
            brigade.save()

    load_region({"brigades": [AU | {"lat": 47.9}]}, "land.json", progress=edit_once)
    assert Brigade.objects.values_list("section", "lat").get() == ("2", 47.9)


@pytest.mark.parametrize("name", ["Neusidl am See", "Nuesiedl am Se", "FF Neusiedl am See"])
def test_a_new_brigade_with_nearly_a_known_name_is_pointed_out(name):
    load(AU | {"name": "Neusiedl am See"})
    warning = load(BERG | {"name": name}).warnings[0]
    assert f"„{name}“ ist neu, aber „Neusiedl am See“ gibt es schon" in warning


def test_a_new_district_with_nearly_a_known_name_is_pointed_out():
    load(AU)
    [warning] = load(AU, BERG | {"district": "Nrod"}).warnings
    assert "„Nrod“ ist neu, aber „Nord“ gibt es schon" in warning


def test_neighbours_that_share_half_of_their_name_are_no_misspelling():
    upper = AU | {"name": "Oberpullendorf"}
    load(upper)
    assert load(upper, BERG | {"name": "Unterpullendorf"}).warnings == ()
