"""After the alarm, everybody knows what is true now, or a task says to tell them."""

import pytest

from sirens.outbox.states import activations, messages_of
from sirens.simulation.simulator import set_link
from sirens.text.alarm_text import AlarmText
from tests.dispatch.desk import Desk
from tests.valley import region

NEXT_DOOR = "Hauptstraße 3, Au"


@pytest.fixture
def desk(valley):
    return Desk(valley)


@pytest.fixture
def fire(valley, desk):
    """In Au, where the tank of Berg has arrived. Berg has a ladder at home."""
    desk.equip(Au="KLF", Berg="TLF DLK")
    incident = valley.alarm("Au", "Zimmerbrand", floor=0)
    desk.move(incident, "Au", "KLF", "on_scene")
    desk.move(incident, "Berg", "TLF", "on_scene")
    return incident


def test_a_further_vehicle_of_a_brigade_at_the_scene_is_a_new_alarm_with_a_deadline(valley, desk, fire):
    desk.change(fire, add=["DLK"])
    assert desk.alarmed(fire) == ["Au", "Berg", "Berg"]
    assert "DLK" in [act for act in activations(fire.pk) if act.brigade == "Berg"][-1].text
    valley.wait(minutes=8)
    assert desk.alarmed(fire).count("Berg") == 3


def test_a_further_vehicle_may_be_asked_for_by_radio_which_is_an_urgent_task(valley, desk, fire):
    desk.change(fire, add=["DLK"], signals={"Berg": "Funk"})
    assert [(task.text, task.urgency) for task in valley.tasks("by_radio")] == [
        ("Berg per Funk anfordern: DLK", 2)
    ]
    valley.wait(minutes=8)
    assert desk.alarmed(fire) == ["Au", "Berg"]


def test_a_brigade_that_has_not_answered_gets_only_the_signals_that_it_has_not_had(valley, desk):
    desk.equip(Au="KLF TLF DLK")
    incident = valley.alarm("Au", level="B1")
    desk.change(incident, add=["DLK"])
    assert desk.alarmed(incident) == ["Au"]


def test_an_sms_that_is_raised_to_t2_now_sounds(valley, desk):
    incident = valley.alarm("Au", level="T1")
    assert valley.sounded(incident) == []
    desk.change(incident, level="T2")
    assert ("Au", "F") in valley.sounded(incident)


def test_an_earlier_phone_call_does_not_answer_a_later_siren(valley, desk):
    desk.equip()
    incident = valley.alarm("Au", level="B0")
    desk.report(incident, "Au", via="phone")
    desk.change(incident, what="Zimmerbrand", persons_in_danger=True)
    valley.wait(minutes=8)
    assert desk.alarmed(incident) == ["Au", "Au", "Berg"]


def test_a_corrected_address_reaches_all_who_had_the_wrong_one(valley, desk):
    crash = valley.alarm("Dorf", "VU mit eingeklemmter Person")
    desk.tick(crash)
    desk.move(crash, "Dorf", "RLF", "out")
    sounded = valley.sounded(crash)
    desk.change(crash, where="Hauptstraße 3, Dorf")
    news = "durchgeben: neuer Einsatzort Hauptstraße 3, Dorf (statt Hauptstraße 1, Dorf)"
    assert {f"An {whom} {news}" for whom in ("Dorf", "Polizei", "Rettungsdienst")} <= set(desk.tasks(crash))
    assert ("Dorf", "SA1") in valley.corrected(crash)
    assert valley.sounded(crash) == sounded


def test_a_correction_goes_by_the_pager_group_of_the_alarm_and_has_no_deadline(valley, desk):
    incident = valley.alarm("Au", level="B1")
    desk.move(incident, "Au", "KLF", "out")
    desk.change(incident, where=NEXT_DOOR)
    valley.wait(minutes=30)
    assert (valley.sounded(incident), valley.corrected(incident)) == ([("Au", "SA2")], [("Au", "SA2")])
    fields = activations(incident.pk)[-1].text.split("/")
    assert fields[:3] + fields[4:7] == ["Au", "SA2", "B1", "Au", "Hauptstraße", "3"]


def test_a_correction_goes_by_sms_where_the_alarm_did(valley, desk):
    incident = valley.alarm("Au", level="T1")
    desk.change(incident, where=NEXT_DOOR)
    by_sms = [message.text for message in messages_of(incident.pk) if message.signal == "SMS"]
    assert ["KORREKTUR" in text for text in by_sms] == [False, True]


def test_people_in_danger_are_a_task_for_a_crew_that_may_have_left(desk, fire):
    desk.change(fire, persons_in_danger=True)
    assert desk.tasks(fire, "correction") == [
        f"An {name} durchgeben: Personen in Gefahr" for name in ("Au", "Berg")
    ]
    desk.tick(fire, "correction")
    desk.change(fire, note="Zufahrt über den Hof")
    assert desk.tasks(fire, "correction") == []


@pytest.mark.parametrize("street", ["Hauptstraße", "Lange Gasse " * 9, "Lange Gasse " * 30])
def test_a_correction_never_loses_its_mark_on_a_pager_or_in_an_sms(street):
    text = AlarmText(
        "Au", "SA1", "B2", "Zimmerbrand", "Au", street, "3", (), "viel Rauch " * 40, "KORREKTUR", "neuer Ort"
    )
    for cut in (text.for_pager(), text.for_sms()):
        assert cut.split("/")[8].startswith("KORREKTUR")
        assert cut.count("Rauch") < 40


def test_a_cancellation_is_a_task_for_the_brigade_and_for_whoever_was_told(valley, desk):
    told, untold = valley.alarm("Au", level="B1"), valley.alarm("Eck", level="B1")
    desk.tick(told)
    desk.do(told, "cancel"), desk.do(untold, "cancel")
    assert sorted(desk.tasks(told)) == ["Storno an Au durchgeben", "Storno an Polizei durchgeben"]
    assert desk.tasks(untold) == ["Storno an Eck durchgeben"]


def test_a_brigade_that_is_released_before_it_arrives_must_be_called_back(valley, desk):
    incident = valley.alarm("Berg", "Zimmerbrand", floor=2)
    desk.move(incident, "Dorf", "DLK", "out")
    desk.do(incident, "releases", brigade="Dorf")
    assert desk.tasks(incident, "recall") == ["Dorf zurückrufen: wird nicht mehr gebraucht"]


def test_a_wrong_village_is_an_urgent_task_and_is_not_sirened_again(valley, desk):
    desk.equip()
    incident = valley.alarm("Au", level="B1")
    desk.change(incident, where="Hauptstraße 1, Feld")
    desk.report(incident, "Feld")
    valley.wait(minutes=8)
    assert desk.alarmed(incident) == ["Au", "Feld"]
    assert [(task.brigade.name, task.urgency) for task in valley.tasks("needless")] == [("Au", 2)]


def test_a_wrong_village_can_be_released_with_the_correction(valley, desk):
    desk.equip()
    incident = valley.alarm("Au", level="B1")
    desk.change(incident, where="Hauptstraße 1, Feld", release_needless=True)
    assert [row.brigade.name for row in incident.deployments.filter(released_at=None)] == ["Feld"]
    assert desk.tasks(incident, "recall") == ["Au zurückrufen: wird nicht mehr gebraucht"]


def test_an_undelivered_siren_becomes_a_silent_order_once_the_brigade_has_reported(valley, desk):
    set_link(valley.id_of("Eck"), outage=True)
    incident = valley.alarm("Eck", level="B1")
    desk.report(incident, "Eck")
    set_link(valley.id_of("Eck"))
    valley.wait(seconds=5)
    assert [(act.brigade, act.signal) for act in activations(incident.pk, updates=True)] == [("Eck", "")]


def test_two_equal_signals_that_wait_are_one(valley, desk):
    set_link(valley.id_of("Eck"), outage=True)
    incident = valley.alarm("Eck", level="B1")
    valley.wait(minutes=8)
    set_link(valley.id_of("Eck"))
    valley.wait(seconds=5)
    assert incident.deployments.get(brigade__name="Eck").alarms.count() == 2
    assert desk.alarmed(incident).count("Eck") == 1


def test_sms_alone_cannot_be_chosen_for_a_b2(valley, desk):
    incident = valley.alarm("Au", level="B0")
    refused = desk.api.post(f"incidents/{incident.pk}/changes", {"level": "B2", "signals": {"Au": "SMS"}})
    incident.refresh_from_db()
    assert (refused.status_code, incident.level) == (422, "B0")


def test_the_ambulance_for_a_trapped_person_stands_above_older_tasks_and_gaps(valley, desk):
    older = valley.alarm("Berg", "Zimmerbrand", floor=2)
    desk.do(older, "releases", brigade="Dorf")
    valley.alarm("Eck", "VU mit eingeklemmter Person")
    tasks = valley.tasks()
    assert (tasks[0].text, tasks[0].urgency) == ("Rettungsdienst verständigen", 2)
    assert [tasks[1].kind, tasks[-1].kind] == ["missing", "notify"]


@pytest.mark.parametrize(("what", "urgent"), [("zimmerbrand", True), ("b0", False)])
def test_a_parked_call_is_urgent_at_once_if_it_would_sound_a_siren(valley, login, what, urgent):
    valley.alarm("Au", level="B1")
    login("dispatcher").post(
        "/leitstelle/parken/", {"where": "hauptstr 1 eck", "what": what, "key": "0123456789"}
    )
    [parked] = valley.tasks("waiting_call")
    assert (parked.urgency == 2) == urgent
    assert valley.tasks()[0] == parked or not urgent


def test_the_state_commander_gets_the_sms_that_he_asked_for_and_its_correction(valley, desk):
    data = region() | {"district_notices": {"Tal": [{"role": "LFKdt", "levels": ["BMA"]}]}}
    data["functionaries"].append({"role": "LFKdt", "name": "Lea Land", "phone": "0664 3000000"})
    valley.load(data)
    incident = valley.alarm("Au", level="BMA")
    desk.change(incident, where=NEXT_DOOR)
    texts = [message.text for message in messages_of(incident.pk) if "Lea Land" in message.recipient]
    assert [text.startswith("KORREKTUR") for text in texts] == [False, True]


def test_in_upper_austria_the_responsible_brigade_learns_of_added_forces(valley, desk):
    desk.equip("ooe-2016", Feld="DLK")
    incident = valley.alarm("Au", level="Brand-Klein")
    desk.change(incident, add=["DLK"])
    [*_, last] = (act for act in activations(incident.pk, updates=True) if act.brigade == "Au")
    assert "dazu DLK Feld" in last.text
    assert desk.alarmed(incident) == ["Au", "Feld"]


@pytest.mark.parametrize(("book", "has_it"), [("ooe-2016", True), ("bgld-2023", False)])
def test_only_in_upper_austria_the_order_has_the_callers_number(valley, desk, book, has_it):
    desk.equip(book)
    incident = valley.alarm("Au", level="BMA", phone="0664 1234567")
    assert ("1234567" in activations(incident.pk)[0].text.replace(" ", "")) == has_it


def test_a_fire_in_sankt_augustin_gets_an_engine_and_not_only_seats(valley, desk):
    desk.equip("sankt-augustin-2008", Au="MTF MTW LF")
    plan = desk.api.post("plans", {"where": "Hauptstraße 1, Au", "what": "B1-CONTAINER"}).json()
    assert "LF" in plan["alarm"][0]["vehicles"]
