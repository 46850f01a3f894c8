"""The Richtlinie of 2016: its preamble, and sections 1 and 2 on running an incident."""

import pytest
from django.utils import timezone

from dispatch.call_taking.calls import Call
from dispatch.call_taking.proposals import propose
from dispatch.control_room.starklast import switch_starklast
from dispatch.incidents.answering import record_not_reached, tick_off
from dispatch.incidents.closing import close_incident
from dispatch.incidents.deadlines import extend_deadline
from dispatch.models import Assignment
from dispatch.planner.values import Overrides
from dispatch.radio_log.radio import read_message
from inputs.refusal import Refusal
from sirens.outbox.states import activations
from sirens.simulation.simulator import station_of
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
from tests.regulations.upper_austria import RLF, f4, f5, phone_chain, set_up_land


@pytest.fixture(autouse=True)
def land(db, clock):
    set_up_land()


@pytest.mark.parametrize(
    "what",
    ["Mistkübel brennt", "Person im Eis", "Kuh in Grube", "Türöffnung, Frau reagiert nicht", "Gasgeruch"],
)
def test_preamble_fires_rescues_and_hazardous_substances_have_priority_a(what):
    assert propose(Call(where="Au", what=what)).case.level.urgent


@pytest.mark.parametrize(
    "what", ["Sturmschaden", "Überflutung", "Wasserschaden", "Ölspur", "VU Aufräumarbeiten"]
)
def test_preamble_storm_water_oil_and_clearing_up_have_priority_b(what):
    assert propose(Call(where="Au", what=what)).case.level.id == "Technisch-Klein"
    assert not alarm("Au", what).urgent


def test_preamble_the_priority_changes_with_the_einsatzleiters_report():
    incident = alarm("Au", "Sturmschaden")
    change(incident, level="Rettung")
    assert incident.urgent


def test_1_1_the_alarm_plan_names_who_goes_even_past_nearer_brigades():
    assert sounded(alarm("Au", "Zimmerbrand")) == ["Au F", "Dorf F"]


def test_1_1_a_higher_stufe_alarms_the_plans_below_it_too_each_brigade_by_its_own_form():
    assert sounded(alarm("Au", "Gebäudebrand")) == ["Au F", "Berg SA2", "Dorf F"]


def test_1_1_the_dispatcher_adds_a_hubrettungsfahrzeug_that_the_plan_lacks():
    incident = alarm("Au", "Wohnungsbrand", persons_in_danger=True, floor=4)
    assert "Eck DLK 23-12" not in out(incident)
    request(incident, "Hubrettungsfahrzeug")
    assert "Eck DLK 23-12" in out(incident)


def test_1_2_f5_accepts_the_incident_and_may_be_pressed_again(clock):
    incident = alarm("Au", "Mistkübel brennt")
    f5("Au")
    accepted = timezone.now()
    wait(clock, 600)
    f5("Au")
    assert (incident.deployments.get().reported_at, sounded(incident)) == (accepted, ["Au F"])


def test_1_3_and_1_5_ausfahrtsmeldung_and_lagemeldung_are_recorded():
    incident = alarm("Au", "Mistkübel brennt")
    for line in ("klf au aus", "au lage Brand aus"):
        read_message(line).carry_out(DISPATCHER)
    incident.refresh_from_db()
    assert (Assignment.objects.get().out_at, incident.situation_report) == (timezone.now(), "Brand aus")


def test_1_4_a_single_unit_is_alarmed_without_the_next_stufe():
    incident = alarm("Au", "Zimmerbrand")
    request(incident, "Cham")
    assert (incident.level, sounded(incident)) == ("Brand-1", ["Au F", "Cham F", "Dorf F"])


def test_1_4_the_next_stufe_alarms_only_those_whom_it_adds():
    incident = alarm("Au", "Zimmerbrand")
    change(incident, level="Brand-2")
    assert sounded(incident) == ["Au F", "Berg SA2", "Dorf F"]


def test_1_4_a_stuetzpunkt_is_called_through_the_control_centre_which_tells_its_bfk():
    incident = alarm("Au", "Suchaktion")
    request(incident, "Taucher")
    assert sounded(incident) == ["Au F", "Dorf F"]
    assert "BFKdt verständigen" in tasks(incident)


def test_1_6_f5_and_then_f4_report_back_and_the_last_brigade_closes_the_incident():
    incident = alarm("Au", "Zimmerbrand")
    with pytest.raises(Refusal, match="zuerst mit F5"):
        f4("Au", incident)
    f5("Au", "Dorf")
    f4("Dorf", incident)
    assert (incident.is_open, out(incident)) == (True, ["Au KLF"])
    f4("Au", incident)
    assert (incident.is_open, out(incident)) == (False, [])


def test_2_1_after_five_minutes_without_f5_that_brigade_alone_is_alarmed_again(clock):
    incident = alarm("Au", "Zimmerbrand")
    f5("Dorf")
    wait(clock, 299)
    assert sounded(incident) == ["Au F", "Dorf F"]
    wait(clock, 1)
    assert sounded(incident) == ["Au F", "Au F", "Dorf F"]


def test_2_1_the_dispatcher_may_extend_the_five_minutes_of_priority_b(clock):
    incident = alarm("Au", "Ölspur")
    wait(clock, 240)
    extend_deadline(incident.pk, brigade("Au"), DISPATCHER)
    wait(clock, 299)
    assert sounded(incident) == ["Au F"]
    wait(clock, 1)
    assert sounded(incident) == ["Au F", "Au F"]


def test_2_1_the_five_minutes_of_priority_a_are_never_extended():
    incident = alarm("Au", "Mistkübel brennt")
    with pytest.raises(Refusal, match="nicht verlängert"):
        extend_deadline(incident.pk, brigade("Au"), DISPATCHER)


def test_2_1_an_extension_falls_when_the_incident_becomes_priority_a(clock):
    incident = alarm("Au", "Ölspur")
    wait(clock, 240)
    extend_deadline(incident.pk, brigade("Au"), DISPATCHER)
    change(incident, level="Rettung")
    wait(clock, 60)
    assert sounded(incident) == ["Au F", "Au F"]


@pytest.fixture
def storm():
    switch_starklast("Nord", True, DISPATCHER)
    first = alarm("Au", "Sturmschaden")
    f5("Au")
    return first


def test_2_2_in_starklast_a_further_job_reaches_the_endpoint_without_a_sound_or_a_re_alarm(storm, clock):
    further = alarm("Au", "Keller auspumpen")
    wait(clock, 900)
    assert (sounded(storm), sounded(further)) == (["Au F"], [])
    assert "Keller auspumpen" in station_of(brigade("Au")).orders[-1].text


def test_2_2_in_starklast_priority_a_is_alarmed_in_full(storm):
    assert sounded(alarm("Au", "Zimmerbrand")) == ["Au F", "Dorf F"]


def test_2_2_of_21_orders_the_oldest_goes_to_the_history_and_only_the_control_centre_ends_it(storm):
    second, *_ = [alarm("Au", "Keller auspumpen") for _ in range(20)]
    f5("Au")
    assert [order.incident for order in station_of(brigade("Au")).orders if order.in_history] == [storm.pk]
    with pytest.raises(Refusal, match="Nur die Leitstelle"):
        f4("Au", storm)
    f4("Au", second)
    assert not second.is_open
    assert not close_incident(storm.pk, DISPATCHER).is_open


def test_2_2_the_order_can_ask_to_man_the_florianstation():
    incident = alarm("Au", "Sturmschaden", note="Florianstation besetzen")
    assert activations(incident.pk)[0].text.endswith("Florianstation besetzen")


def test_2_3_in_a_foreign_zone_the_right_brigade_is_alarmed_and_the_wrong_one_still_goes():
    incident = alarm("Au", "Mistkübel brennt")
    change(incident, overrides=Overrides(responsible=brigade("Berg")))
    assert (incident.responsible.name, out(incident)) == ("Berg", ["Au KLF", "Berg TLFA 2000"])
    assert sounded(incident) == ["Au F", "Berg F"]


@pytest.mark.parametrize("what", ["VU eingeklemmte Person", "VU, Verdacht auf eingeklemmte Person"])
def test_2_4_a_trapped_person_gets_two_hydraulic_sets_and_the_local_brigade_without_one(what):
    assert out(alarm("Au", what)) == ["Au KLF", "Cham RLFA 2000", "Dorf RLFA 2000"]


@pytest.mark.parametrize("what", ["Katze auf Baum", "geringe Menge Öl ausgelaufen", "Kontrolle nach Brand"])
def test_2_5_a_kleinalarm_is_a_phone_call_and_an_order_without_a_sound(what):
    incident = alarm("Au", what)
    chain = phone_chain(incident)
    assert [contact["role"] for contact in chain.contacts] == ["Bereitschaftstelefon", "FKdt", "FKdt-Stv"]
    tick_off(chain.pk, DISPATCHER)
    sweep()
    assert (incident.level, sounded(incident)) == ("Kleinalarm", [])
    assert [order.incident for order in station_of(brigade("Au")).orders] == [incident.pk]


def test_2_5_a_kleinalarm_that_nobody_answers_sounds():
    incident = alarm("Au", "Katze auf Baum")
    for position in range(3):
        record_not_reached(phone_chain(incident).pk, position, DISPATCHER)
    sweep()
    assert sounded(incident) == ["Au F"]


def test_2_4_the_hydraulic_sets_are_those_of_the_alarm_plan_before_nearer_ones():
    set_up("ooe-2016", {"Au": {"order": {"plans": {"VU-1": ["Dorf", "Eck"]}}}, "Eck": vehicles(RLF)})
    assert sounded(alarm("Au", "VU eingeklemmt")) == ["Au F", "Dorf F", "Eck F"]


def test_2_5_no_form_may_choose_a_telephone_notice_without_pager_or_siren():
    with pytest.raises(Refusal, match="SMS als alleinige Verständigung ist nicht zulässig"):
        set_up("ooe-2016", {"Au": {"order": {"cells": {"Technisch-Klein": {"work": "SMS"}}}}})
