"""The Richtlinie of 2016, sections 3 to 7: own incidents, alarm plans, exercises, and who is told."""

import pytest
from django.utils import timezone

from accounts.roles import Role
from alarmordnung.approval.decisions import approve_version
from alarmordnung.approval.drafts import open_draft, save_draft
from alarmordnung.approval.signing import sign_version
from alarmordnung.in_effect.fleet_loading import current_fleet
from alarmordnung.models import FormVersion, Period, Vehicle
from alarmordnung.readiness.reports import report_outage
from alarmordnung.sheets.identity import Sheet
from dispatch.call_taking.calls import Call
from dispatch.call_taking.proposals import case_of, propose
from dispatch.control_room import task_list
from dispatch.incidents.opening import Notruf, alarm_call, attach_call, enter_own_incident
from dispatch.models import Incident
from inputs.refusal import Refusal
from sirens.outbox.states import activations
from sirens.simulation.simulator import station_of, trigger_locally
from tests.regulations.control_room import (
    DISPATCHER,
    alarm,
    brigade,
    change,
    out,
    request,
    set_up,
    sounded,
    sweep,
    tasks,
    vehicles,
    wait,
)
from tests.regulations.upper_austria import RLF, phone_chain, set_up_land, told_by_sms


@pytest.fixture(autouse=True)
def land(db, clock):
    set_up_land()


@pytest.mark.parametrize("source", ["panel", "button"])
def test_3_1_and_3_2_a_siren_set_off_locally_shows_at_the_centre_and_gets_an_order_but_nobody_else(source):
    trigger_locally(brigade("Au"), "F", source)
    sweep()
    incident = Incident.objects.get()
    assert [deployment.brigade.name for deployment in incident.deployments.all()] == ["Au"]
    assert sounded(incident) == []
    assert "Feuerwehrhaus" in station_of(brigade("Au")).orders[0].text
    assert "Einsatzgrund und Ort erfragen" in tasks(incident)[0]


def test_3_2_five_minutes_after_the_brandmeldetaste_without_a_report_the_brigade_is_alarmed_again(clock):
    trigger_locally(brigade("Au"), "F", "button")
    sweep()
    wait(clock, 300)
    assert sounded(Incident.objects.get()) == ["Au F"]


def test_3_3_a_brigades_own_incident_gets_a_silent_order_and_a_further_call_alarms_nobody():
    case = case_of(Call(where="Au", what="Ölspur"), current_fleet())
    incident = enter_own_incident(case, Notruf("Ölspur"), DISPATCHER)
    attach_call(incident.pk, Notruf("Öl auf der Straße"), DISPATCHER)
    sweep()
    assert (sounded(incident), len(station_of(brigade("Au")).orders)) == ([], 1)


def test_4_3_a_sondermittel_is_alarmed_as_its_brigade_wishes():
    incident = alarm("Au", "Mistkübel brennt")
    request(incident, "Hubrettungsfahrzeug")
    assert sounded(incident) == ["Au F", "Eck SA4"]


def test_4_3_a_waermebildkamera_is_asked_for_as_a_kleinalarm():
    incident = alarm("Au", "Mistkübel brennt")
    request(incident, "Wärmebildkamera")
    assert (sounded(incident), phone_chain(incident).brigade.name) == (["Au F"], "Eck")


def test_4_4_a_signed_alarm_plan_holds_once_the_afk_and_then_the_bfk_have_approved_it(login):
    commander = login(Role.COMMANDER, brigade_id=brigade("Au")).user
    afk = login(Role.SECTION_COMMANDER, district="Nord", section="1").user
    bfk = login(Role.DISTRICT_COMMANDER, district="Nord").user
    draft = open_draft(commander, Sheet.of(FormVersion.objects.get(brigade__name="Au")))
    content = draft.content | {"plans": {"Brand-1": [brigade("Cham")]}}
    draft = save_draft(commander, draft.pk, content, seen=draft.sha256)
    sign_version(commander, draft.pk, seen=draft.sha256)

    with pytest.raises(Refusal, match="nicht an der Reihe"):
        approve_version(bfk, draft.pk, step="district")
    approve_version(afk, draft.pk, step="section")
    assert [line.brigade.name for line in propose(Call(where="Au", what="Zimmerbrand")).lines] == [
        "Au",
        "Dorf",
    ]
    approve_version(bfk, draft.pk, step="district")
    assert sounded(alarm("Au", "Zimmerbrand")) == ["Au F", "Cham F"]


def test_4_5_only_a_vehicle_that_matters_for_incidents_may_be_set_out_of_service():
    report_outage("FKdt", Vehicle.objects.get(type="KLF"))
    assert out(alarm("Au", "Mistkübel brennt")) == ["Berg TLFA 2000"]
    with pytest.raises(Refusal, match="KDOF"):
        report_outage("FKdt", Vehicle.objects.get(type="KDOF"))


def test_4_5_defective_equipment_is_replaced_from_further_away():
    set_up("ooe-2016", {"Berg": vehicles(RLF | {"defective": {"hydraulic": 1}})})
    assert sounded(alarm("Berg", "VU eingeklemmt")) == ["Berg F", "Cham F", "Dorf F"]


@pytest.mark.parametrize("name", ["Au", "Dorf"])
def test_4_6_a_brigade_out_of_service_is_alarmed_all_the_same_and_the_dispatcher_is_warned(name):
    Period.objects.create(brigade_id=brigade(name), kind=Period.Kind.REDUCED, since=timezone.now())
    assert f"{name} ist vermindert einsatzbereit." in propose(Call(where="Au", what="Zimmerbrand")).warnings
    assert sounded(alarm("Au", "Zimmerbrand")) == ["Au F", "Dorf F"]


def test_5_2_an_exercise_is_alarmed_and_says_that_it_is_one():
    incident = alarm_call(Call(where="Au", what="Zimmerbrand"), DISPATCHER, exercise=True)
    sweep()
    assert sounded(incident) == ["Au F", "Dorf F"]
    assert all("ÜBUNG" in act.text.upper() for act in activations(incident.pk))


@pytest.mark.parametrize("kind", ["Brand", "Technisch", "VU"])
def test_7_afk_and_bfk_are_told_by_themselves_from_stufe_2(kind):
    incident = alarm("Au", "", level=f"{kind}-1")
    assert told_by_sms(incident) == []
    change(incident, level=f"{kind}-2")
    assert told_by_sms(incident) == ["AFKdt", "BFKdt"]


def test_7_a_sondermittel_is_reported_to_the_bfk_of_its_own_district():
    incident = alarm("Au", "Mistkübel brennt")
    request(incident, "Hubrettungsfahrzeug")
    [task] = task_list.open_tasks(incident=incident, subject="BFKdt")
    assert [contact["name"] for contact in task.contacts] == ["BFKdt Süd"]
