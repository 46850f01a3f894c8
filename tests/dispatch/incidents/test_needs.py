"""After the alarm, every need is covered or its gap shows."""

from datetime import timedelta

import pytest
from django.utils import timezone

from alarmordnung.models import Outage
from dispatch.radio_log.radio import read_message
from tests.dispatch.desk import Desk

NO_LADDER = ["Es fehlt: 1 × DLK/TMB"]


@pytest.fixture
def desk(valley):
    return Desk(valley)


@pytest.fixture
def fire(valley, desk):
    """On the third floor in Au, with the ladder of Berg. Dorf has the next one."""
    desk.equip(Berg="KLF DLK", Dorf="KLF TMB")
    incident = valley.alarm("Au", "Zimmerbrand", floor=3, persons_in_danger=True)
    assert desk.alarmed(incident) == ["Au", "Berg"]
    return incident


def test_a_release_before_arrival_shows_the_gap_and_the_replacement_is_another_brigade(desk, fire):
    desk.report(fire, "Au", "Berg")
    desk.do(fire, "releases", brigade="Berg")
    assert (desk.tasks(fire, "missing"), desk.alarmed(fire)) == (NO_LADDER, ["Au", "Berg"])
    desk.change(fire)
    assert (desk.tasks(fire, "missing"), desk.alarmed(fire)) == ([], ["Au", "Berg", "Dorf"])


def test_a_gap_that_is_waived_stands_in_the_journal_and_stays_away(desk, fire):
    desk.do(fire, "releases", brigade="Berg")
    desk.tick(fire, "missing")
    desk.change(fire, note="Zufahrt über den Hof")
    assert "Verzichtet auf: 1 × DLK/TMB" in desk.journal(fire)
    assert (desk.tasks(fire, "missing"), desk.alarmed(fire)) == ([], ["Au", "Berg"])


def test_a_vehicle_that_goes_out_of_service_before_it_arrives_leaves_a_gap(valley, desk, fire):
    Outage.objects.create(vehicle=valley.vehicle("Berg", "DLK"), since=timezone.now() + timedelta(minutes=1))
    valley.wait(minutes=2)
    assert desk.tasks(fire, "missing") == NO_LADDER


def test_a_vehicle_that_turns_back_leaves_a_gap(desk, fire):
    desk.move(fire, "Berg", "DLK", "out", "back")
    assert desk.tasks(fire, "missing") == NO_LADDER


def test_a_vehicle_that_has_done_its_job_leaves_no_gap(desk, fire):
    desk.report(fire, "Au")
    desk.tick(fire)
    desk.move(fire, "Berg", "DLK", "out", "on_scene", "back")
    assert desk.tasks(fire) == []


def test_a_fire_that_flares_up_alarms_again_those_who_had_gone_home(valley, desk):
    desk.equip()
    incident = valley.alarm("Au", level="B2")
    for written in ("KLF", "TLF"):
        desk.move(incident, "Au", written, "out", "on_scene", "back")
    desk.change(incident, level="B3")
    assert desk.alarmed(incident).count("Au") == 2


def test_a_ladder_that_cannot_go_is_replaced_by_the_api_and_never_planned_again(desk, fire):
    desk.do(fire, "declines", brigade="Berg", vehicle="DLK")
    assert desk.alarmed(fire) == ["Au", "Berg", "Dorf"]
    vehicles = desk.change(fire, level="B3")["vehicles"]
    assert [each["ending"] for each in vehicles if each["vehicle"] == "DLK"] == ["declined"]


@pytest.mark.parametrize("line", ["dlk berg kann nicht", "berg keine mannschaft"])
def test_kann_nicht_on_the_radio_line_shows_the_gap_and_alarms_nobody_yet(desk, fire, line):
    read_message(line).carry_out("Test")
    assert (desk.tasks(fire, "missing"), desk.alarmed(fire)) == (NO_LADDER, ["Au", "Berg"])


@pytest.mark.parametrize("of_vehicle", [True, False])
def test_kann_nicht_by_the_button_is_replaced_with_one_more_press(valley, desk, fire, login, of_vehicle):
    console, pane = login("dispatcher"), f"/leitstelle/einsatz/{fire.pk}/"
    ladder = f"fz/{valley.vehicle('Berg', 'DLK').pk}/" * of_vehicle
    console.post(f"{pane}fw/{valley.id_of('Berg')}/{ladder}kann-nicht/")
    assert desk.tasks(fire, "missing") == NO_LADDER
    seen = console.get(pane).context["replacement"]["seen"]
    for _ in range(2):
        assert console.post(f"{pane}ersatz/", {"seen": seen}).status_code == 200
    assert (desk.tasks(fire, "missing"), desk.alarmed(fire)) == ([], ["Au", "Berg", "Dorf"])


def test_a_brigade_that_cannot_go_is_passed_over_by_the_watchdog(valley, desk, fire):
    desk.do(fire, "declines", brigade="Berg")
    desk.report(fire, "Dorf")
    valley.wait(minutes=8)
    assert desk.alarmed(fire).count("Berg") == 1
    assert {"Au", "Eck"} <= set(desk.alarmed(fire)[3:])


def test_a_responsible_brigade_that_cannot_go_stays_in_and_gets_its_neighbour(valley, desk):
    desk.equip()
    incident = valley.alarm("Au", level="B1")
    assert desk.do(incident, "declines", brigade="Au")["responsible"] == "Au"
    desk.report(incident, "Berg")
    valley.wait(minutes=8)
    assert desk.alarmed(incident) == ["Au", "Berg"]
    assert incident.deployments.get(brigade__name="Au").released_at is None


def test_lowering_the_level_alarms_nobody(valley, desk):
    incident = valley.alarm("Au", level="T2")
    desk.do(incident, "declines", brigade="Au")
    desk.move(incident, "Dorf", "RLF", "on_scene")
    before = desk.alarmed(incident)
    desk.change(incident, level="T1")
    assert desk.alarmed(incident) == before


def test_an_urgent_incident_takes_a_vehicle_from_one_that_is_not_and_that_shows_its_gap(valley, desk):
    desk.equip(Berg="KLF DLK", Feld="KLF TMB")
    branch = valley.alarm("Berg", level="T1")
    desk.change(branch, add=["DLK"])
    call = {"where": "Hauptstraße 1, Au", "what": "Zimmerbrand", "floor": 3}
    assert "DLK" in str(desk.api.post("plans", call).json()["passed_over"])
    vehicles = desk.api.post("incidents", call | {"take": ["DLK Berg"]}).json()["vehicles"]
    assert sorted(each["vehicle"] for each in vehicles) == ["DLK", "KLF", "TLF"]
    assert desk.tasks(branch, "missing") == NO_LADDER


@pytest.mark.parametrize(("level", "asks"), [("B1", True), ("T1", False)])
def test_an_urgent_incident_asks_after_a_brigade_that_reported_and_has_not_left(valley, desk, level, asks):
    incident = valley.alarm("Au", level=level)
    desk.report(incident, "Au")
    valley.wait(minutes=7, seconds=59)
    assert desk.tasks(incident, "turnout") == []
    valley.wait(seconds=1)
    assert len(desk.tasks(incident, "turnout")) == asks
    desk.move(incident, "Au", "KLF", "out")
    assert desk.tasks(incident, "turnout") == []


def test_a_released_brigade_is_not_the_next_ready_one(valley, desk):
    desk.equip(Au="KLF")
    incident = valley.alarm("Au", "Zimmerbrand", floor=0)
    desk.report(incident, "Berg", via="phone")
    desk.do(incident, "releases", brigade="Berg")
    valley.wait(minutes=8)
    assert desk.alarmed(incident) == ["Au", "Berg", "Au", "Dorf"]


def test_the_chain_of_neighbours_ends_with_a_person(valley, desk):
    desk.equip()
    spill = valley.alarm("Au", "Ölspur")
    for _ in range(6):
        valley.wait(minutes=8)
    assert sorted(desk.alarmed(spill)) == ["Au", "Au", "Berg", "Berg", "Dorf", "Dorf"]
    assert "Dorf meldet sich auch nach der Nachalarmierung nicht" in desk.tasks(spill, "silent")


def test_a_building_fire_of_the_older_book_that_is_raised_to_b3_gets_a_ladder(valley, desk):
    desk.equip("bgld-legacy", Feld="DLK")
    incident = valley.alarm("Au", "Zimmerbrand")
    assert "Feld" not in desk.alarmed(incident)
    desk.change(incident, level="B3", what="Großbrand")
    assert "Feld" in desk.alarmed(incident)
