from dataclasses import replace

import pytest
from django.db import IntegrityError, transaction

from alarmordnung.in_effect.fleet_loading import current_fleet
from alarmordnung.models import FormVersion
from dispatch.call_taking.calls import Call
from dispatch.call_taking.extras import with_extras
from dispatch.call_taking.plan_text import outline
from dispatch.call_taking.proposals import propose
from dispatch.call_taking.scenes import resolve_scene
from dispatch.incidents.changing import Change, change_incident
from dispatch.incidents.closing import cancel_incident, close_incident, release_brigade, reopen_incident
from dispatch.incidents.confirming import StalePlan
from dispatch.incidents.opening import Notruf, attach_call, enter_own_incident, raise_alarm
from dispatch.incidents.reporting import move_vehicle, record_report
from dispatch.models import Assignment, Deployment, Incident
from dispatch.planner.values import Overrides
from inputs.refusal import Refusal
from sirens.outbox.states import activations, messages_of
from sirens.simulation.simulator import press_manned, set_link, trigger_locally
from tests.valley import region

LADDER_CALL = Call(where="Hauptstraße 1, Berg", what="Zimmerbrand", floor=2)


def held(incident):
    assignments = Assignment.objects.filter(deployment__incident=incident, released_at=None)
    return sorted(f"{held.vehicle} {held.vehicle.brigade}" for held in assignments)


def add(incident, *requests):
    change_incident(
        incident.pk, Change(overrides=with_extras(Overrides(), requests, current_fleet())), "Test"
    )


def test_the_alarm_text_names_address_and_the_sondereinsatzmittel(valley):
    incident = valley.alarm("Berg", "Zimmerbrand", floor=2, note="Zufahrt hinten")
    assert (
        activations(incident.pk)[1].text
        == "Dorf/SA4/B2/Zimmerbrand/Berg/Hauptstraße/1/DLK 23-12/2. OG, Zufahrt hinten"
    )


def test_a_plan_that_went_stale_is_not_alarmed(valley):
    seen = propose(LADDER_CALL)
    valley.alarm("Eck", "Zimmerbrand", floor=4)
    with pytest.raises(StalePlan):
        raise_alarm(seen.case, Notruf(), "Test", outline(seen))
    assert Incident.objects.count() == 1
    incident = raise_alarm(seen.case, Notruf(), "Test", outline(propose(LADDER_CALL)))
    assert "TMB 27 Feld" in held(incident)


def test_the_same_key_alarms_once(valley):
    case = propose(LADDER_CALL).case
    first, second = (raise_alarm(case, Notruf(key="k"), "Test") for _ in range(2))
    assert first == second
    assert len(valley.sounded(first)) == 2


def test_a_higher_level_alarms_only_the_difference_and_all_get_the_new_text(valley):
    incident = valley.alarm("Berg", level="B2")
    change_incident(incident.pk, Change(level="B3"), "Test")
    assert valley.sounded(incident) == [("Berg", "SA1"), ("Berg", "F"), ("Au", "F"), ("Dorf", "SA2")]
    change_incident(incident.pk, Change(floor=3), "Test")
    assert valley.sounded(incident)[4:] == [("Dorf", "SA4")]
    latest = {message.recipient: message.text for message in messages_of(incident.pk)}
    assert all("/B3/" in latest[name] and "3. OG" in latest[name] for name in ("Au", "Berg", "Dorf"))


def test_t1_by_sms_raised_to_t2_now_sounds(valley):
    incident = valley.alarm("Au", level="T1")
    assert valley.sounded(incident) == []
    change_incident(incident.pk, Change(level="T2"), "Test")
    assert ("Au", "F") in valley.sounded(incident)


def test_an_extra_vehicle_is_one_more_and_alarms_nobody_else(valley):
    incident = valley.alarm("Berg", "Zimmerbrand", floor=2)
    add(incident, "dlk")
    assert valley.sounded(incident)[2:] == [("Feld", "F")]
    assert {"DLK 23-12 Dorf", "TMB 27 Feld"} <= set(held(incident))
    add(incident, "DLK")
    assert "1 × DLK/TMB" in valley.tasks("missing")[0].text


@pytest.mark.parametrize(
    ("request_", "vehicle"),
    [
        ("tlf eck", "TLF 1000 Eck"),
        ("Eck KLF", "KLF Eck"),
        ("eck", "KLF Eck"),
        ("srf", "SRF Feld"),
        ("1 ats", "TLFA 2000 Berg"),
    ],
)
def test_extras_are_read_as_dispatchers_say_them(valley, request_, vehicle):
    incident = valley.alarm("Au", level="B1")
    add(incident, request_)
    assert held(incident) == sorted(["KLF Au", vehicle])


def test_a_special_service_becomes_a_task_with_its_alarm_list(valley):
    people = [{"name": "Gerda Gams", "phone": "01 9999 031"}]
    valley.load(region() | {"service_lists": {"Tauchdienst": {"people": people}}})
    incident = valley.alarm("Au", level="T1")
    add(incident, "tauchdienst")
    assert [contact["name"] for contact in valley.tasks("alarm_person")[0].contacts] == ["Gerda Gams"]


def test_a_corrected_address_alarms_the_brigade_that_is_then_responsible(valley):
    incident = valley.alarm("Au", level="B1")
    incident = change_incident(
        incident.pk, Change(scene=resolve_scene("Hauptstraße 2, Feld", current_fleet())), "Test"
    )
    assert incident.responsible.name == "Feld"
    assert valley.sounded(incident) == [("Au", "SA2"), ("Feld", "F")]
    release_brigade(incident.pk, valley.id_of("Au"), "Test")
    assert held(incident) == ["LF Feld"]


def test_the_responsible_brigade_cannot_be_dropped_before_it_has_reported(valley):
    incident = valley.alarm("Au", level="B1")
    with pytest.raises(Refusal, match="zuständig"):
        release_brigade(incident.pk, valley.id_of("Au"), "Test")


def test_closing_frees_the_vehicles_and_touches_no_other_incident(valley):
    first, second = valley.alarm("Berg", level="B1"), valley.alarm("Berg", level="B1")
    assert (held(first), held(second)) == (["LF Berg"], ["TLFA 2000 Berg"])
    close_incident(first.pk, "Test")
    assert (held(first), held(second)) == ([], ["TLFA 2000 Berg"])
    valley.wait(minutes=8)
    assert ("Berg", "F") in valley.sounded(second)


def test_a_vehicle_at_another_incident_is_not_moved_from_this_one(valley):
    first, second = valley.alarm("Berg", level="B1"), valley.alarm("Berg", level="B1")
    with pytest.raises(Refusal, match=f"Einsatz {first.pk}"):
        move_vehicle(second.pk, valley.vehicle("Berg", "LF").pk, Assignment.State.OUT, "Test")


def test_a_vehicle_that_leaves_is_the_brigades_report_and_is_free_once_back(valley):
    incident = valley.alarm("Au", level="B1")
    move_vehicle(incident.pk, valley.vehicle("Au", "KLF").pk, Assignment.State.OUT, "Test")
    move_vehicle(incident.pk, valley.vehicle("Au", "KLF").pk, Assignment.State.BACK, "Test")
    valley.wait(minutes=9)
    assert (valley.sounded(incident), held(incident)) == ([("Au", "SA2")], [])


def test_a_command_for_a_cancelled_incident_is_never_delivered_and_the_brigade_is_told(valley):
    set_link(valley.id_of("Au"), outage=True)
    incident = valley.alarm("Au", level="B1")
    cancel_incident(incident.pk, "Test")
    set_link(valley.id_of("Au"))
    valley.wait(minutes=1)
    assert valley.sounded(incident) == []
    assert [task.text for task in valley.tasks()] == ["Storno an Au durchgeben"]


def test_after_reopening_a_brigade_whose_alarm_was_withdrawn_is_alarmed_afresh(valley):
    set_link(valley.id_of("Eck"), outage=True)
    incident = valley.alarm("Eck", level="B1")
    close_incident(incident.pk, "Test")
    set_link(valley.id_of("Eck"))
    reopen_incident(incident.pk, "Test")
    change_incident(incident.pk, Change(level="B2"), "Test")
    assert valley.sounded(incident) == [("Eck", "F")]


def test_a_brigades_own_incident_alarms_nobody_but_holds_a_vehicle(valley):
    incident = enter_own_incident(propose(Call(where="Hauptstraße 1, Au", level="B2")).case, Notruf(), "Test")
    valley.wait(minutes=20)
    assert (valley.sounded(incident), held(incident), valley.tasks()) == ([], ["KLF Au"], [])


def test_the_red_button_opens_one_incident_with_a_deadline(valley):
    for _ in range(2):
        trigger_locally(valley.id_of("Au"), "F", "button")
        valley.wait(minutes=1)
    incident = Incident.objects.get()
    assert (incident.keyword, incident.responsible.name) == ("Brandmeldetaster gedrückt", "Au")
    valley.wait(minutes=8)
    assert valley.sounded(incident) == [("Au", "F"), ("Berg", "SA3")]


def test_the_besetzt_button_answers_a_local_alarm(valley):
    trigger_locally(valley.id_of("Au"), "F")
    valley.sweep()
    press_manned(valley.id_of("Au"))
    valley.wait(minutes=9)
    assert valley.sounded(Incident.objects.get()) == []


def test_a_further_call_that_names_people_in_danger_becomes_a_task(valley):
    incident = valley.alarm("Au", level="B1", phone="0664/123 45 67")
    attach_call(incident.pk, Notruf(caller="Nachbar", phone="weiß nicht"), "Test", persons_in_danger=True)
    assert [caller.phone for caller in incident.callers.all()] == ["0664 1234567", "weiß nicht"]
    assert "Personen in Gefahr" in valley.tasks("further_call")[0].text
    assert len(valley.sounded(incident)) == 1


def test_an_incident_keeps_its_form_versions_and_its_rule_book(valley):
    incident = valley.alarm("Eck", level="B1")
    other = valley.alarm("Au", level="B1")
    assert list(other.form_versions.all()) == [FormVersion.objects.get(brigade__name="Au")]
    without_forms = [{**entry, "order": {"cells": {}}, "special": {}} for entry in region()["brigades"]]
    valley.load({"format": 1, "rulebook": "bgld-legacy", "brigades": without_forms})
    record_report(incident.pk, valley.id_of("Eck"), Deployment.Via.RADIO, "Test")
    change_incident(incident.pk, Change(level="T3"), "Test")
    assert "BGM" not in [task.subject for task in valley.tasks()]


def test_the_journal_holds_proposal_and_override_and_cannot_be_changed(valley):
    case = propose(LADDER_CALL).case
    overrides = Overrides(dropped=frozenset({valley.id_of("Dorf")}))
    incident = raise_alarm(replace(case, overrides=overrides), Notruf(caller="Frau Geheim"), "Huber")
    override = incident.journal.get(kind="override")
    assert (override.actor, override.text) == ("Huber", "statt Dorf: SA4 (DLK 23-12)")
    assert not incident.journal.filter(text__contains="Geheim").exists()
    for change in (lambda: incident.journal.update(text=""), incident.journal.all().delete):
        with pytest.raises(IntegrityError), transaction.atomic():
            change()


def test_an_incident_without_a_keyword_is_journalled_without_a_gap(valley):
    assert valley.alarm("Au", level="B1").journal.first().text == "Notruf: B1, Hauptstraße 1, Au"
