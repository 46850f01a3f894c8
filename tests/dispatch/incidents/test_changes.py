"""Sequences of changes that could lose, double or misdirect an alarm."""

import pytest

from alarmordnung.in_effect.fleet_loading import current_fleet
from dispatch.call_taking.calls import Call
from dispatch.call_taking.extras import with_extras
from dispatch.call_taking.proposals import propose
from dispatch.call_taking.scenes import resolve_scene
from dispatch.incidents.after_restore import stand_down
from dispatch.incidents.answering import tick_off
from dispatch.incidents.changing import Change, change_incident
from dispatch.incidents.closing import cancel_incident, close_incident, release_brigade, reopen_incident
from dispatch.incidents.opening import Notruf, enter_own_incident
from dispatch.incidents.reporting import record_report
from dispatch.models import Alarm, Deployment
from dispatch.planner.values import Overrides
from inputs.refusal import Refusal
from sirens.outbox.states import activations, messages_of
from sirens.simulation.simulator import set_link, trigger_locally
from tests.valley import order, region


def change(incident, *extras, where="", **changes):
    fleet = current_fleet()
    scene = resolve_scene(where, fleet) if where else None
    overrides = with_extras(Overrides(), extras, fleet)
    change_incident(incident.pk, Change(scene=scene, overrides=overrides, **changes), "Test")


def latest_texts(incident):
    return {message.recipient: message.text for message in messages_of(incident.pk)}


@pytest.fixture
def abroad(valley):
    data = region()
    data["brigades"][3]["control_centre"] = {"name": "Florian Steiermark", "phone": "01 9999 041"}
    valley.load(data)
    return valley


def test_people_in_danger_turn_an_sms_that_was_sent_into_the_siren(valley):
    incident = valley.alarm("Au", level="T1")
    change(incident, persons_in_danger=True)
    change(incident, floor=1)
    assert valley.sounded(incident) == [("Au", "F")]


def test_a_lower_level_rouses_nobody_again_and_neither_does_going_back_up(valley):
    incident = valley.alarm("Berg", level="B2")
    change(incident, level="B1")
    assert "/B1/" in latest_texts(incident)["Berg"]
    change(incident, level="B2")
    assert valley.sounded(incident) == [("Berg", "SA1")]


def test_a_new_remark_reaches_all_and_fetches_back_no_released_brigade(valley):
    incident = valley.alarm("Au", "Zimmerbrand", floor=2)
    before = valley.sounded(incident)
    release_brigade(incident.pk, valley.id_of("Berg"), "Test")
    change(incident, remarks="Zufahrt hinten")
    assert valley.sounded(incident) == before
    assert latest_texts(incident)["Dorf"].endswith(
        "/DLK 23-12/KORREKTUR neuer Hinweis: 2. OG, Zufahrt hinten"
    )
    assert latest_texts(incident)["Au"].endswith("Zufahrt hinten")


@pytest.mark.parametrize(
    "changes", [{"floor": 3}, {"persons_in_danger": True}, {"where": "Hauptstraße 2, Eck"}]
)
def test_a_nearer_ladder_that_has_come_free_is_not_alarmed_beside_the_one_on_its_way(valley, changes):
    other = valley.alarm("Berg", "Zimmerbrand", floor=2)
    incident = valley.alarm("Eck", "Zimmerbrand", floor=2)
    close_incident(other.pk, "Test")
    change(incident, **changes)
    assert valley.sounded(incident) == [("Eck", "F"), ("Feld", "F")]


def test_an_extra_beside_a_change_is_one_more_than_the_incident_has(valley):
    incident = valley.alarm("Berg", level="B1")
    change(incident, "DLK")
    change(incident, "DLK", level="B2")
    assert ("Feld", "F") in valley.sounded(incident)


def test_a_form_that_changes_meanwhile_does_not_alarm_the_ladder_twice(valley):
    incident = valley.alarm("Berg", "Zimmerbrand", floor=2)
    data = region()
    data["brigades"][2]["special"] = {"DLK/TMB": "F"}
    valley.load(data)
    change(incident, floor=3)
    assert valley.sounded(incident) == [("Berg", "SA1"), ("Dorf", "SA4")]


def test_the_realarm_still_names_the_sondereinsatzmittel(valley):
    incident = valley.alarm("Berg", "Zimmerbrand", floor=2)
    record_report(incident.pk, valley.id_of("Berg"), Deployment.Via.RADIO, "Test")
    valley.wait(minutes=8)
    [again] = [act for act in activations(incident.pk) if (act.brigade, act.signal) == ("Dorf", "F")]
    assert "/DLK 23-12/" in again.text


def test_an_address_corrected_and_corrected_back_alarms_each_brigade_once(valley):
    incident = valley.alarm("Au", level="B1")
    for place in ("Feld", "Au", "Feld"):
        change(incident, where=f"Hauptstraße 2, {place}")
    assert valley.sounded(incident) == [("Au", "SA2"), ("Feld", "F")]


def test_correcting_a_brigades_own_incident_does_not_alarm_it(valley):
    incident = enter_own_incident(propose(Call(where="Hauptstraße 1, Au", level="B1")).case, Notruf(), "Test")
    change(incident, where="Hauptstraße 2, Au")
    assert valley.sounded(incident) == []


def test_sms_alone_from_a_form_of_another_rule_book_is_the_siren(valley):
    data = region()
    for entry in data["brigades"]:
        entry["order"] = order()
    valley.load(data | {"rulebook": "bgld-legacy"})
    incident = valley.alarm("Au", level="T0")
    valley.load(region())
    change(incident, level="T1")
    assert valley.sounded(incident) == [("Au", "F")]


def test_a_reopened_incident_can_be_alarmed_as_it_stands_with_those_never_told(valley):
    set_link(valley.id_of("Eck"), outage=True)
    incident = valley.alarm("Eck", level="B1")
    close_incident(incident.pk, "Test")
    set_link(valley.id_of("Eck"))
    reopen_incident(incident.pk, "Test")
    change(incident, remarks="Irrtümlich abgeschlossen")
    assert valley.sounded(incident) == []
    change(incident)
    assert valley.sounded(incident) == [("Eck", "F")]
    assert [task.text for task in valley.tasks()] == ["Polizei verständigen"]
    with pytest.raises(Refusal, match="Nichts zu alarmieren"):
        change(incident)


def test_after_a_restore_only_those_who_had_not_answered_are_alarmed_again(valley):
    incident = valley.alarm("Berg", "Zimmerbrand", floor=2)
    record_report(incident.pk, valley.id_of("Berg"), Deployment.Via.RADIO, "Test")
    stand_down(incident.opened_at)
    change(incident)
    assert valley.sounded(incident)[2:] == [("Dorf", "SA4")]


def test_another_states_brigade_is_told_of_news_and_alarmed_only_for_more(abroad):
    incident = abroad.alarm("Eck", level="B1")
    tick_off(abroad.tasks("control_centre")[0].pk, "Test")
    change(incident, where="Hauptstraße 2, Eck")
    assert (Alarm.objects.count(), abroad.tasks("control_centre")) == (1, [])
    assert [task.contacts[0]["name"] for task in abroad.tasks("correction")] == ["Florian Steiermark"]
    change(incident, "TLF Eck")
    assert "TLF 1000" in abroad.tasks("control_centre")[0].text


def test_a_call_to_another_state_that_is_still_to_make_names_every_vehicle(abroad):
    incident = abroad.alarm("Eck", level="B1")
    change(incident, "TLF Eck")
    assert abroad.tasks("control_centre")[0].text.endswith("KLF, TLF 1000")
    cancel_incident(incident.pk, "Test")
    assert abroad.tasks()[0].contacts[0]["name"] == "Florian Steiermark"


@pytest.mark.parametrize("broken", ["sms_recipients", "publish_event", "task_list.contacts_for"])
def test_a_fault_in_telling_others_holds_up_no_siren_and_becomes_a_task(valley, monkeypatch, broken):
    monkeypatch.setattr(f"dispatch.incidents.parties.{broken}", lambda *arguments: 1 / 0)
    incident = valley.alarm("Au", level="B1")
    assert valley.sounded(incident) == [("Au", "SA2")]
    assert "von Hand" in valley.tasks("check")[0].text


def test_a_fault_in_the_routing_leaves_the_straight_line(valley, monkeypatch):
    monkeypatch.setattr("geo.current_map.atlas.Atlas.rank", lambda *arguments: 1 / 0)
    incident = valley.alarm("Au", level="B2")
    assert valley.sounded(incident) == [("Au", "F"), ("Berg", "SA1")]
    assert incident.journal.filter(text__contains="Luftlinie").exists()


def test_a_further_press_of_the_red_button_is_put_before_the_dispatcher_again(valley):
    trigger_locally(valley.id_of("Au"), "F", "button")
    tick_off(valley.tasks("check")[0].pk, "Test")
    valley.wait(minutes=2)
    trigger_locally(valley.id_of("Au"), "F", "button")
    assert "Brandmeldetaster" in valley.tasks("check")[0].text


def test_an_alarm_that_gets_through_only_after_a_correction_has_the_corrected_address(valley):
    set_link(valley.id_of("Eck"), outage=True)
    incident = valley.alarm("Eck", level="B1")
    change(incident, where="Hauptstraße 3, Eck")
    set_link(valley.id_of("Eck"))
    valley.sweep()
    assert [act.text for act in activations(incident.pk)] == [
        "Eck/F/B1/Kleinereignis/Eck/Hauptstraße/3",
        "Eck/SA1/B1/Kleinereignis/Eck/Hauptstraße/3//KORREKTUR neuer Ort",
    ]


def test_a_higher_level_keeps_the_reason_why_a_brigade_is_responsible(valley):
    incident = valley.alarm("Au", level="B1")
    change(incident, level="B2")
    assert "zuständig für Au" in incident.journal.filter(kind="alarm", text__startswith="Au").last().text
