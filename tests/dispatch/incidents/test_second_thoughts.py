"""A dispatcher or a brigade takes something back, and nothing that was said is lost over it."""

import json
from uuid import uuid4

import pytest

from accounts.roles import Role
from alarmordnung.in_effect.fleet_loading import current_fleet
from dispatch.call_taking.extras import with_extras
from dispatch.call_taking.scenes import resolve_scene
from dispatch.console.call_form import FIELDS
from dispatch.incidents.answering import tick_off
from dispatch.incidents.callers import Notruf, attach_call
from dispatch.incidents.changing import Change, change_incident
from dispatch.incidents.closing import close_incident, release_brigade, reopen_incident
from dispatch.incidents.merging import merge_incidents
from dispatch.models import Task
from dispatch.planner.values import Overrides
from dispatch.radio_log.radio import read_message
from inputs.refusal import Refusal
from sirens.outbox.states import messages_of


def say(line):
    read_message(line).carry_out("Test")


def texts(valley, kind=None):
    return [task.text for task in valley.tasks(kind)]


def tick_all(valley):
    for task in valley.tasks():
        tick_off(task.pk, "Test")


def test_merging_a_flat_fire_into_a_bin_fire_keeps_its_level_people_and_ladder(valley):
    small = valley.alarm("Au", level="B1")
    grave = valley.alarm("Berg", "Zimmerbrand", floor=2, persons_in_danger=True, note="Frau am Fenster")
    before = valley.sounded(small) + valley.sounded(grave)
    merged = merge_incidents(grave.pk, small.pk, "Test")
    assert (merged.level, merged.persons_in_danger, merged.floor, merged.missing) == ("B2", True, 2, "")
    [text] = {m.text for m in messages_of(merged.pk) if m.recipient == "Dorf"}
    assert all(part in text for part in ("/B2/Zimmerbrand/Au/", "DLK", "Personen in Gefahr, 2. OG, Frau am"))
    assert valley.sounded(small) + valley.sounded(grave) == before


def test_what_a_further_caller_said_comes_back_with_a_reopening(valley):
    incident = valley.alarm("Au", level="B1")
    attach_call(incident.pk, Notruf(), "Test", persons_in_danger=True)
    close_incident(incident.pk, "Test")
    assert texts(valley, "further_call") == []
    reopen_incident(incident.pk, "Test")
    assert texts(valley, "further_call") == ["Ein weiterer Anruf nennt Personen in Gefahr"]


def test_further_people_are_news_for_the_crews_and_the_ambulance_and_so_is_their_rescue(valley):
    incident = valley.alarm("Berg", "Zimmerbrand", floor=0, note="Oma im Bad")
    say("berg aus")
    tick_all(valley)
    change_incident(incident.pk, Change(remarks="Oma im Bad, Zufahrt hinten"), "Test")
    assert texts(valley) == []
    change_incident(incident.pk, Change(remarks="Oma im Bad, Opa im Keller"), "Test")
    assert [text.split(":")[0] for text in texts(valley)] == [
        "An Rettungsdienst durchgeben",
        "An Berg durchgeben",
    ]
    tick_all(valley)
    change_incident(incident.pk, Change(persons_in_danger=False), "Test")
    assert texts(valley) == ["An Rettungsdienst durchgeben: keine Personen mehr in Gefahr"]
    assert "KORREKTUR keine Personen mehr in Gefahr" in messages_of(incident.pk)[-1].text


def test_calling_back_a_crew_on_the_road_is_urgent(valley):
    incident = valley.alarm("Au", level="B2")
    say("berg aus")
    release_brigade(incident.pk, valley.id_of("Berg"), "Test")
    assert [task.urgency for task in valley.tasks("recall")] == [Task.Urgency.URGENT]


def test_the_same_address_without_the_callers_further_words_is_no_new_place(valley):
    incident = valley.alarm("Au hinterm Stadel", level="B1")
    say("au aus")
    change_incident(incident.pk, Change(scene=resolve_scene("Hauptstraße 1, Au", current_fleet())), "Test")
    assert (incident.label, texts(valley, "correction")) == ("Hauptstraße 1, Au (hinterm Stadel)", [])


@pytest.mark.parametrize("who", ["dlk dorf", "dorf"])
def test_kann_doch_closes_the_gap_without_an_alarm(valley, who):
    incident = valley.alarm("Berg", "Zimmerbrand", floor=2)
    say(f"{who} kann nicht")
    assert texts(valley, "missing") == ["Es fehlt: 1 × DLK/TMB"]
    say(f"{who} kann doch")
    assert (texts(valley, "missing"), valley.sounded(incident)) == ([], [("Berg", "SA1"), ("Dorf", "SA4")])


def test_a_vehicle_that_leaves_after_all_is_heard_on_the_radio(valley):
    valley.alarm("Berg", "Zimmerbrand", floor=2)
    say("dlk dorf kann nicht")
    say("dlk dorf aus")
    assert texts(valley, "missing") == []


def test_a_brigades_arrival_does_not_bring_a_vehicle_that_nobody_has_asked_for_yet(valley):
    incident = valley.alarm("Berg", "Zimmerbrand", floor=2)
    say("dlk dorf an")
    by_radio = Overrides(by_radio=frozenset({valley.id_of("Dorf")}))
    change_incident(
        incident.pk, Change(overrides=with_extras(by_radio, ["RLF Dorf"], current_fleet())), "Test"
    )
    for line in ("dorf an", "dorf aus"):
        with pytest.raises(Refusal, match="Welches Fahrzeug"):
            say(line)
    assert len(texts(valley, "by_radio")) == 1


def test_a_parked_change_says_what_it_is_and_opens_on_the_incident_as_it_is_now(valley, login):
    console, incident = login(Role.DISPATCHER), valley.alarm("Au", level="B1")
    form = dict.fromkeys(FIELDS, "") | console.get(f"/leitstelle/einsatz/{incident.pk}/entwurf/").json()
    console.post("/leitstelle/parken/", form | {"extras": "DLK", "key": uuid4().hex})
    change_incident(incident.pk, Change(scene=resolve_scene("Hauptstraße 2, Au", current_fleet())), "Test")
    [task] = valley.tasks("waiting_call")
    taken_up = console.get(f"/leitstelle/aufgabe/{task.pk}/entwurf/").json()
    assert task.text.startswith(f"Geparkte Änderung zu Einsatz {incident.pk}")
    assert (taken_up["where"], taken_up["extras"]) == ("Hauptstraße 2, Au", "DLK")
    assert json.loads(taken_up["loaded"])["where"] == "Hauptstraße 2, Au"
