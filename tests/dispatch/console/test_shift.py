"""What a shift needs beside alarms: merging, reasons, names, notes, reminders and the hand-over."""

import pytest
from django.utils import timezone

from dispatch.control_room.starklast import switch_starklast
from dispatch.models import Incident, JournalEntry
from dispatch.radio_log.logbook import read_time
from inputs.refusal import Refusal
from sirens.simulation.simulator import press_manned, trigger_locally
from tests.dispatch.desk import Desk


@pytest.fixture
def desk(valley):
    return Desk(valley)


@pytest.fixture
def console(login):
    return login("dispatcher")


def post(console, incident, step, **fields):
    response = console.post(f"/leitstelle/einsatz/{incident.pk}/{step}/", fields)
    incident.refresh_from_db()
    return response


def test_a_merge_alarms_nobody_and_takes_brigades_calls_and_deadlines_along(valley, desk):
    desk.equip()
    first, second = valley.alarm("Au", level="B1"), valley.alarm("Berg", level="B1", caller="Huber")
    desk.report(first, "Au")
    valley.wait(minutes=3)
    merged = desk.do(second, "merge", into=first.pk)
    assert (second.state, second.outcome, second.merged_into) == ("closed", "merged", first)
    assert [each["brigade"] for each in merged["vehicles"]] == ["Au", "Berg"]
    assert (desk.alarmed(first), first.callers.last().name) == (["Au"], "Huber")
    assert ("Berg", "SA1") in valley.corrected(first)
    valley.wait(minutes=5)
    assert "Berg" in desk.alarmed(first)


def test_a_merge_takes_the_graver_level_and_asks_about_an_incident_of_another_kind(valley, desk, console):
    first, second = valley.alarm("Eck", level="T1"), valley.alarm("Eck", level="B2", persons_in_danger=True)
    assert post(console, second, "zusammen", into=f"#{first.pk}").json() == {"shows": first.pk}
    first.refresh_from_db()
    assert (first.level, first.deployments.filter(brigade__name="Eck").count()) == ("B2", 1)
    assert desk.tasks(first, "further_call") == ["Vor dem Zusammenführen gab es auch T1"]


def test_the_button_still_answers_an_alarm_whose_incident_was_merged(valley, desk):
    first, second = valley.alarm("Au", level="B1"), valley.alarm("Eck", level="B1")
    desk.do(second, "merge", into=first.pk)
    press_manned(valley.id_of("Eck"))
    valley.sweep()
    assert first.deployments.get(brigade__name="Eck").reported_via == "button"


def test_an_incident_merges_neither_into_itself_nor_into_a_closed_one(valley, desk):
    closed, running = valley.alarm("Au", level="B1"), valley.alarm("Eck", level="B1")
    desk.do(closed, "close")
    for into in (running, closed):
        assert desk.api.post(f"incidents/{running.pk}/merge", {"into": into.pk}).status_code == 422


def test_the_reason_for_closing_is_kept_and_reopening_takes_it_back(valley, desk, console):
    incident = valley.alarm("Au", level="BMA")
    post(console, incident, "abschluss", outcome="erfunden")
    assert incident.is_open
    post(console, incident, "abschluss", outcome="deceptive")
    assert desk.journal(incident)[-1] == "Abgeschlossen: Täuschungsalarm"
    assert desk.do(incident, "reopen")["outcome"] == ""
    assert desk.do(incident, "close?outcome=false_alarm")["outcome"] == "false_alarm"


def test_the_einsatzleiter_is_named_and_each_change_is_in_the_journal(valley, desk, console):
    incident = valley.alarm("Au", level="B1")
    post(console, incident, "leiter", name="HBI Huber")
    assert desk.do(incident, "leader", name="ABI Eule")["leader"] == "ABI Eule"
    named = [text for text in desk.journal(incident) if text.startswith("Einsatzleiter")]
    assert named == ["Einsatzleiter: HBI Huber", "Einsatzleiter: ABI Eule"]


def test_the_caller_is_named_after_the_alarm_and_stays_out_of_the_lasting_journal(valley, console):
    incident = valley.alarm("Au", level="B1")
    post(console, incident, "anrufer", name="Frau Gruber", phone="0664 1234567")
    caller = incident.callers.get()
    assert (caller.name, caller.phone[-7:]) == ("Frau Gruber", "1234567")
    assert not JournalEntry.objects.filter(text__contains="Gruber").exists()
    assert (valley.sounded(incident), valley.corrected(incident)) == ([("Au", "SA2")], [])


def test_a_reminder_outlasts_its_incident_and_turns_urgent_at_its_time(valley, console):
    incident = valley.alarm("Au", level="B1")
    post(console, incident, "notiz", text="Nachschau", when="15")
    post(console, incident, "abschluss")
    valley.wait(minutes=14)
    assert [(task.text, task.urgency) for task in valley.tasks()] == [("Erinnerung um 10:15: Nachschau", 0)]
    valley.wait(minutes=1)
    assert [task.urgency for task in valley.tasks()] == [2]


def test_a_reminder_for_another_day_says_so(valley, console):
    console.post("/leitstelle/notiz/", {"text": "Sperre endet", "when": "7:30"})
    assert [task.text for task in valley.tasks()] == ["Erinnerung am 11.03. um 07:30: Sperre endet"]


def test_a_time_is_read_as_a_dispatcher_types_it(valley):
    valley.clock.shift(20)
    meant = {
        "10. 10:15": ["15", " 15 Min. ", "in 15 minuten", "+15", "15'"],
        "10. 11:30": ["90", "1,5 h", "1.5std"],
        "10. 12:00": ["120", "2h", "um 12", "12 Uhr"],
        "10. 14:30": ["14:30", "14.30", "14,30", "1430", "um 14:30 Uhr", "14 30"],
        "10. 10:00": ["10:00"],
        "11. 07:30": ["7:30", "0730"],
    }
    for time, writings in meant.items():
        assert {
            each: f"{timezone.localtime(read_time(each)):%d. %H:%M}" for each in writings
        } == dict.fromkeys(writings, time)


@pytest.mark.parametrize("written", ["", "0", "-5", "bald", "25:00", "14:75", "1475", "25 h", "9" * 30])
def test_what_is_no_time_within_a_day_is_refused(written):
    with pytest.raises(Refusal, match="keine Zeit"):
        read_time(written)


def test_a_free_entry_goes_into_the_betriebstagebuch_from_dialog_radio_line_and_hand_over(valley, console):
    console.post("/leitstelle/notiz/", {"text": "Platz 2 neu gestartet"})
    console.post("/leitstelle/funk/", {"line": "notiz Relais Nord gestört", "do": "1"})
    console.post("/leitstelle/uebergabe/", {"text": "Übergeben an Maier"})
    console.post("/leitstelle/notiz/", {"text": "  "})
    assert [entry.text for entry in JournalEntry.objects.filter(incident=None, kind="note")] == [
        "Platz 2 neu gestartet",
        "Relais Nord gestört",
        "Übergeben an Maier",
    ]


def test_the_hand_over_page_shows_what_is_open_and_nothing_that_is_closed(valley, desk, console):
    running = valley.alarm("Berg", "Zimmerbrand", floor=2)
    desk.do(running, "releases", brigade="Dorf")
    desk.do(valley.alarm("Feld", level="B1"), "close")
    switch_starklast("Tal", True, "Test")
    page = console.get("/leitstelle/uebergabe/").text
    for words in ("Hauptstraße 1, Berg", "Es fehlt: 1 × DLK/TMB", "Polizei verständigen", "Starklast ein"):
        assert words in page
    assert "Hauptstraße 1, Feld" not in page


@pytest.mark.parametrize(
    "other", [{"where": "Hauptstraße 1, Feld"}, {"what": "Zimmerbrand"}, {"level": "T2"}]
)
def test_a_reused_key_does_not_swallow_another_emergency(desk, other):
    spill = {"where": "Hauptstraße 1, Au", "what": "Ölspur"}
    first = desk.api.post("incidents", spill, key="call-1").json()["id"]
    assert desk.api.post("incidents", spill | {"caller": "Huber"}, key="call-1").json()["id"] == first
    assert desk.api.post("incidents", spill | other, key="call-1").status_code == 409
    assert Incident.objects.count() == 1


def test_a_reused_key_does_not_swallow_another_change(valley, desk):
    path = f"incidents/{valley.alarm('Au', level='B1').pk}/changes"
    answers = [desk.api.post(path, {"level": level}, key="change-1") for level in ("B2", "B2", "B3")]
    assert [answer.status_code for answer in answers] == [200, 200, 409]


@pytest.mark.parametrize(("answer", "incidents"), [("erledigt", 1), ("neuer-einsatz", 2)])
def test_feuer_on_the_panel_of_a_brigade_that_is_out_asks_whether_it_is_the_same_incident(
    valley, desk, console, answer, incidents
):
    incident = valley.alarm("Au", level="B1")
    desk.report(incident, "Au")
    valley.wait(minutes=2)
    trigger_locally(valley.id_of("Au"), "F")
    valley.sweep()
    [question] = valley.tasks("same_incident")
    assert (question.incident, question.urgency, Incident.objects.count()) == (incident, 2, 1)
    console.post(f"/leitstelle/aufgabe/{question.pk}/{answer}/")
    assert (valley.tasks("same_incident"), Incident.objects.count()) == ([], incidents)
