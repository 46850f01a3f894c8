"""All that can happen. A move picks among what is there, says what it did, and calls the product."""

from dataclasses import replace as changed
from datetime import timedelta

from django.utils import timezone

from alarmordnung.in_effect.fleet_loading import current_fleet
from alarmordnung.models import Brigade, Outage, Vehicle
from alarmordnung.readiness.reports import end_outage, report_outage
from dispatch.call_taking.extras import with_extra
from dispatch.call_taking.scenes import resolve_scene
from dispatch.control_room.starklast import switch_starklast
from dispatch.deadlines.reviewing import review_incidents
from dispatch.deadlines.watchdog import fire_due_deadlines
from dispatch.incidents import answering, closing
from dispatch.incidents.after_restore import stand_down
from dispatch.incidents.callers import Heard, Notruf, attach_call
from dispatch.incidents.changing import Change, change_incident
from dispatch.incidents.deadlines import extend_deadline
from dispatch.incidents.declining import record_decline, take_back_decline
from dispatch.incidents.endpoint_reports import take_as_new_incident
from dispatch.incidents.merging import merge_incidents
from dispatch.incidents.opening import enter_own_incident, raise_alarm
from dispatch.incidents.reporting import move_vehicle, record_report
from dispatch.models import Assignment, Deployment
from dispatch.planner.values import Case, Overrides
from sirens.simulation import simulator
from tests.dispatch.consequences.regions import LEVELS, VILLAGES, region

ACTOR = "Test"
MOST_OPEN = 3
MOVES = []


def move(weight):
    def enter(function):
        MOVES.extend([function] * weight)
        return function

    return enter


def _scene(step):
    return resolve_scene(
        step.pick([f"Hauptstraße {n}, {v}" for n in (1, 2) for v in VILLAGES]), current_fleet()
    )


def _case(step):
    level = step.book.level(step.pick(LEVELS[step.book.id]))
    persons, floor = step.sometimes(0.15, "persons"), step.pick([None, None, 3])
    return Case(level, _scene(step), timezone.now(), None, persons and level.rank > 0, floor)


def _overrides(step):
    overrides = Overrides()
    if step.sometimes(0.1, "dropped"):
        overrides = changed(overrides, dropped=frozenset([step.brigade().id]))
    if step.sometimes(0.1, "barred"):
        overrides = changed(overrides, barred=frozenset([step.vehicle().id]))
    if step.sometimes(0.25, "taking"):
        overrides = changed(overrides, taken=frozenset(step.before.vehicles))
    if step.sometimes(0.1, "signal"):
        step.names = True
        signals = step.pick([("F",), ("SA2",), ("SMS",), ("TEL",)])
        overrides = changed(overrides, signals={step.brigade().id: signals})
    return overrides


def _by_radio(step, incident, overrides):
    rows = step.before.deployed_in(incident)
    answered = frozenset(
        d.brigade_id for d in rows if not d.released_at and all(a.answered_at for a in d.alarms)
    )
    return changed(overrides, by_radio=answered) if step.sometimes(0.3, "per Funk") else overrides


@move(5)
def alarm(step):
    step.needs(len(step.before.open) < MOST_OPEN)
    raise_alarm(changed(_case(step), overrides=_overrides(step)), Notruf(phone="0664 1234567"), ACTOR)


@move(1)
def own_incident(step):
    step.needs(len(step.before.open) < MOST_OPEN)
    enter_own_incident(_case(step), Notruf(), ACTOR)


@move(1)
def local_alarm(step):
    step.needs(len(step.before.open) < MOST_OPEN)
    simulator.trigger_locally(step.brigade().id, "F", step.pick(["panel", "button"]))


@move(14)
def change(step):
    incident, book = step.incident(), step.book
    what = step.pick(
        ["level", "level", "level", "place", "place", "place", "keyword", "people", "floor", "note"]
    )
    if what == "keyword":
        keywords = {k.name: k for k in book.keywords if k.level in LEVELS[book.id]}
        keyword = keywords[step.pick([n for n, k in keywords.items() if k.adds][:3] + list(keywords)[:6])]
        facts = {"keyword": keyword, "level": step.pick(["", keyword.level])}
    else:
        facts = {
            "level": lambda: {"level": step.pick(LEVELS[book.id])},
            "place": lambda: {"scene": _scene(step)},
            "people": lambda: {"persons_in_danger": not incident.persons_in_danger},
            "floor": lambda: {"floor": step.pick([0, 3])},
            "note": lambda: {"remarks": step.pick(["Gasflaschen", "Zufahrt hinten"])},
        }[what]()
    overrides = _by_radio(step, incident, _overrides(step))
    overrides = changed(overrides, releases_needless=what == "place" and step.sometimes(0.5, "releasing"))
    # A change that changes nothing asks for what is missing.
    step.names |= facts.get("level") == incident.level or facts.get("floor", "") == incident.floor
    step.names |= facts.get("remarks") == incident.remarks or (
        what == "keyword" and keyword.name == incident.keyword
    )
    step.names |= "scene" in facts and facts["scene"].label == incident.label
    change_incident(incident.id, Change(**facts, overrides=overrides), ACTOR)


@move(6)
def ask_for_more(step):
    incident, vehicle = step.incident(), step.vehicle()
    written, owner = vehicle.type.split()[0], step.before.brigades[vehicle.brigade_id].name
    request = step.pick([written, f"{written} {owner}", f"{written} {owner}", owner, "2 ats"])
    step.names = owner in request
    overrides = with_extra(_by_radio(step, incident, _overrides(step)), request, current_fleet())
    change_incident(incident.id, Change(overrides=overrides), ACTOR)


@move(4)
def replace(step):
    task = step.task("missing")
    change_incident(task.incident_id, Change(overrides=_overrides(step)), ACTOR)


@move(1)
def waive(step):
    incident = step.before.incidents[step.task("missing").incident_id]
    needs = (*incident.needs["demands"], *incident.needs["summonses"])
    answering.waive_gaps(incident.id, ACTOR, step.pick([need["key"] for need in needs if need["lacking"]]))


@move(9)
def tick(step):
    task = step.task() if step.sometimes(0.4) else step.task(but=("notify", "alarm_person"))
    if task.kind == "same_incident" and step.sometimes(0.5, "a new one"):
        take_as_new_incident(task.id, ACTOR)
    else:
        step.ticked = task
        answering.tick_off(task.id, ACTOR)


@move(4)
def not_reached(step):
    task = step.task("phone_chain")
    for position in range(task.position, step.pick([1, 4])):
        answering.record_not_reached(task.id, position, ACTOR)


@move(6)
def report(step):
    row = step.deployment()
    record_report(row.incident_id, row.brigade_id, Deployment.Via.RADIO, ACTOR)


@move(4)
def press_button(step):
    simulator.press_manned(step.deployment().brigade_id)


@move(1)
def finish_at_the_station(step):
    step.needs(step.book.procedure.endpoint_orders)
    row = step.deployment()
    simulator.finish_order(row.brigade_id, row.incident_id)


@move(11)
def drive(step):
    row = step.deployment()
    state = Assignment.State(step.pick(["out", "out", "on_scene", "on_scene", "back"]))
    move_vehicle(row.incident_id, step.vehicle(of=row).id, state, ACTOR)


def _decline(step, *, replacing):
    row = step.deployment()
    vehicle = step.vehicle(of=row).id if step.sometimes(0.5) else None
    record_decline(row.incident_id, row.brigade_id, ACTOR, vehicle, replace=replacing)


@move(2)
def decline(step):
    _decline(step, replacing=False)


@move(2)
def decline_by_api(step):
    _decline(step, replacing=True)


@move(2)
def can_go_after_all(step):
    declined = [
        (row, a)
        for i in step.before.open
        for row in step.before.deployed_in(i)
        for a in row.assignments
        if a.ending == "declined"
    ]
    step.needs(declined)
    row, assignment = declined[step.pick(range(len(declined)))]
    take_back_decline(row.incident_id, row.brigade_id, ACTOR, step.pick([None, assignment.vehicle_id]))


@move(3)
def release(step):
    row = step.deployment()
    closing.release_brigade(row.incident_id, row.brigade_id, ACTOR)


@move(2)
def merge(step):
    step.needs(len(step.before.open) > 1)
    source = step.incident()
    merge_incidents(source.id, step.pick([i.id for i in step.before.open if i is not source]), ACTOR)


@move(1)
def further_call(step):
    incident, case = step.incident(), _case(step)
    heard = Heard(case.scene, case.level, None, case.persons_in_danger, case.floor)
    attach_call(incident.id, Notruf(phone="0664 7654321"), ACTOR, heard=heard)


@move(1)
def close(step):
    closing.close_incident(step.incident().id, ACTOR, step.pick(["", "false_alarm"]))


@move(1)
def cancel(step):
    closing.cancel_incident(step.incident().id, ACTOR)


@move(2)
def reopen(step):
    over = [incident.id for incident in step.before.incidents.values() if incident.state != "open"]
    closing.reopen_incident(step.pick(over), ACTOR)


@move(1)
def extend(step):
    step.needs(step.book.procedure.deadline_extendable)
    row = step.deployment()
    extend_deadline(row.incident_id, row.brigade_id, ACTOR)


@move(1)
def restore(step):
    step.needs(step.before.open)
    stand_down(timezone.now())


@move(4)
def outage(step):
    if step.before.outages and step.sometimes(0.3, "over"):
        end_outage(ACTOR, Outage.objects.get(pk=step.pick([row.id for row in step.before.outages])))
    else:
        vehicle = Vehicle.objects.get(pk=step.vehicle(of=step.deployment()).id)
        until = timezone.now() + timedelta(minutes=step.pick([10, 600]))
        report_outage(ACTOR, vehicle, equipment=step.pick(["", "", *vehicle.equipment]), until=until)
    review_incidents(seconds=60)


@move(3)
def radio_link(step):
    fault = step.pick([{"outage": True}, {"outage": True}, {"ack_loss": 1}, {"delay": 20}, {}, {}])
    simulator.set_link(step.brigade().id, **fault)


@move(2)
def import_region(step):
    """Each import starts from the whole valley, so what one retires the next brings back."""
    data, brigade = region(step.book.id), step.deployment().brigade
    [entry] = (each for each in data["brigades"] if each["name"] == brigade.name)
    what = step.pick(["vehicle retired", "equipment gone", "brigade retired", "all back"])
    if what == "vehicle retired":
        del entry["vehicles"][0]
    elif what == "equipment gone":
        entry["vehicles"][0]["equipment"] = {}
    step.valley.load(data)
    if what == "brigade retired":
        retired = Brigade.objects.get(pk=brigade.id)
        retired.retired = True
        retired.save()
    review_incidents(seconds=60)


@move(3)
def starklast(step):
    switch_starklast(step.pick(["", "Tal"]) if step.sometimes(0.1) else "", not step.before.starklast, ACTOR)
    review_incidents(seconds=60)


@move(12)
def wait(step):
    step.needs(step.before.open)
    step.valley.clock.shift(timedelta(seconds=step.pick([15, 200, 300, 480, 480, 480, 4000])))
    fire_due_deadlines()
    answering.press_overdue_tasks()
    review_incidents(seconds=60)
