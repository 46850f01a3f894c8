"""Sequences in which a gap, an old address or a needless alarm could go unseen."""

from alarmordnung.readiness.reports import report_outage
from dispatch.incidents.answering import waive_gaps
from dispatch.incidents.closing import release_brigade
from dispatch.incidents.declining import record_decline
from dispatch.incidents.merging import merge_incidents
from dispatch.incidents.reporting import move_vehicle, record_report
from dispatch.models import Assignment, Deployment
from tests.dispatch.incidents.test_changes import change
from tests.valley import region

State = Assignment.State


def report(valley, incident, *names):
    for name in names:
        record_report(incident.pk, valley.id_of(name), Deployment.Via.RADIO, "Test")


def drive(valley, incident, name, written, *states):
    for state in states:
        move_vehicle(incident.pk, valley.vehicle(name, written).pk, state, "Test")


def texts(valley, kind):
    return [task.text for task in valley.tasks(kind)]


def test_a_lower_level_of_another_kind_alarms_nobody_and_is_a_correction(valley):
    incident = valley.alarm("Berg", level="B2")
    change(incident, level="T1")
    assert valley.sounded(incident) == [("Berg", "SA1")]
    assert incident.deployments.get().alarms.count() == 1
    assert valley.corrected(incident) == [("Berg", "SA1")]


def test_a_waiver_at_a_higher_level_hides_no_loss_at_a_lower_one(valley):
    incident = valley.alarm("Au", level="B3")
    record_decline(incident.pk, valley.id_of("Berg"), "Test", valley.vehicle("Berg", "TLF").pk)
    waive_gaps(incident.pk, "Test")
    change(incident, level="B2")
    record_decline(incident.pk, valley.id_of("Dorf"), "Test")
    assert texts(valley, "missing") == ["Es fehlt: 1 × LF-EA"]


def test_a_vehicle_keeps_its_purpose_beside_one_that_could_do_it_all(valley):
    data = region()
    data["brigades"][1]["vehicles"][0]["equipment"]["ats"] = 2
    valley.load(data)
    incident = valley.alarm("Au", level="B1")
    drive(valley, incident, "Au", "KLF", State.OUT)
    change(incident, "3 ats")
    assert all(each.fills for each in Assignment.objects.all())
    assert sum(fill["count"] for each in Assignment.objects.all() for fill in each.fills) == 4


def test_a_raised_level_does_not_rouse_a_brigade_that_cannot_send_more(valley):
    incident = valley.alarm("Au", level="B1")
    drive(valley, incident, "Au", "KLF", State.ON_SCENE, State.BACK)
    record_decline(incident.pk, valley.id_of("Au"), "Test")
    change(incident, level="B2")
    assert [signal for name, signal in valley.sounded(incident) if name == "Au"] == ["SA2"]


def test_the_watchdog_does_not_call_back_a_released_responsible_brigade(valley):
    incident = valley.alarm("Berg", level="B1")
    report(valley, incident, "Berg")
    release_brigade(incident.pk, valley.id_of("Berg"), "Test")
    change(incident, "LF-U Au")
    valley.wait(minutes=8)
    assert [signal for name, signal in valley.sounded(incident) if name == "Berg"] == ["SA3"]


def test_a_place_that_is_changed_back_is_still_a_task(valley):
    incident = valley.alarm("Au", level="B1")
    report(valley, incident, "Au")
    change(incident, where="Hauptstraße 2, Au")
    drive(valley, incident, "Au", "KLF", State.OUT)
    change(incident, where="Hauptstraße 1, Au")
    assert texts(valley, "correction") == [
        "An Au durchgeben: neuer Einsatzort Hauptstraße 1, Au (statt Hauptstraße 2, Au)"
    ]


def test_a_released_brigade_that_leaves_after_all_is_told_the_new_place(valley):
    incident = valley.alarm("Au", level="B2")
    release_brigade(incident.pk, valley.id_of("Berg"), "Test", knows=True)
    change(incident, where="Hauptstraße 2, Au")
    drive(valley, incident, "Berg", "TLF", State.OUT)
    assert [task.brigade.name for task in valley.tasks("correction")] == ["Berg"]


def test_a_brigade_whose_only_vehicle_breaks_down_is_told_that_it_is_out(valley):
    incident = valley.alarm("Berg", "Zimmerbrand", floor=2)
    report_outage("Test", valley.vehicle("Dorf", "DLK"))
    valley.sweep()
    assert incident.deployments.get(brigade__name="Dorf").released_at
    assert texts(valley, "recall") == ["Dorf zurückrufen: wird nicht mehr gebraucht"]


def test_a_brigade_without_a_vehicle_does_not_leave_unseen_when_the_place_moves(valley):
    incident = valley.alarm("Au", level="B1")
    record_decline(incident.pk, valley.id_of("Au"), "Test", valley.vehicle("Au", "KLF").pk)
    change(incident, where="Hauptstraße 1, Feld")
    assert [task.brigade.name for task in valley.tasks("needless")] == ["Au"]


def test_a_needless_brigade_stays_so_in_a_merge(valley):
    wrong = valley.alarm("Au", level="B1")
    change(wrong, where="Hauptstraße 1, Feld")
    target = valley.alarm("Feld", level="B1")
    merge_incidents(wrong.pk, target.pk, "Test")
    valley.wait(minutes=8)
    assert [task.brigade.name for task in valley.tasks("needless")] == ["Au"]
    assert "Au" not in dict(valley.sounded(target))


def test_a_merge_keeps_the_task_for_a_crew_with_an_old_address(valley):
    source, target = valley.alarm("Berg", level="B1"), valley.alarm("Au", level="B2")
    report(valley, source, "Berg")
    report(valley, target, "Berg")
    change(target, where="Hauptstraße 1, Berg")
    merge_incidents(source.pk, target.pk, "Test")
    assert "An Berg durchgeben: neuer Einsatzort Hauptstraße 1, Berg (statt Hauptstraße 1, Au)" in texts(
        valley, "correction"
    )


def test_a_neighbour_without_a_vehicle_is_called_off_once_the_silent_brigade_reports(valley):
    incident = valley.alarm("Au", level="B1")
    valley.wait(minutes=8)
    record_decline(incident.pk, valley.id_of("Berg"), "Test", valley.vehicle("Berg", "LF").pk)
    report(valley, incident, "Au")
    assert incident.deployments.get(brigade__name="Berg").released_at
    assert texts(valley, "recall") == ["Berg zurückrufen: wird nicht mehr gebraucht"]
