"""A control room over a row of villages, driven through the functions that the console calls."""

from alarmordnung.caller_words.keywords import named_exactly
from alarmordnung.imports.region import load_region
from alarmordnung.in_effect.fleet_loading import current_fleet
from alarmordnung.models import Brigade
from dispatch import sweeps as dispatch_sweeps
from dispatch.call_taking.calls import Call
from dispatch.call_taking.extras import with_extras
from dispatch.call_taking.proposals import case_of
from dispatch.control_room import task_list
from dispatch.incidents.changing import Change, change_incident
from dispatch.incidents.opening import notruf_of, raise_alarm
from dispatch.models import Assignment
from dispatch.planner.values import Overrides
from sirens import sweeps as siren_sweeps
from sirens.outbox.states import activations
from sirens.text.alarm_text import CORRECTION

DISPATCHER = "Disponentin"


def set_up(rulebook, brigades, **more):
    """Each brigade lies two kilometres beyond the one before, and is responsible for its namesake."""
    rows = [
        {"name": name, "places": [name], "district": "Nord", "lat": 48 + index / 55, "lon": 14} | details
        for index, (name, details) in enumerate(brigades.items())
    ]
    load_region({"rulebook": rulebook, "brigades": rows, **more}, "region.json")


def vehicles(*types):
    return {"vehicles": [written if isinstance(written, dict) else {"type": written} for written in types]}


def person(role, **scope):
    return {"role": role, "name": f"{role} {' '.join(scope.values())}", "phone": "0664 1234567", **scope}


def brigade(name):
    return Brigade.objects.get(name=name).pk


def sweep():
    for step in (*dispatch_sweeps.STEPS, *siren_sweeps.STEPS):
        step()


def wait(clock, seconds):
    clock.shift(seconds)
    sweep()


def alarm(where, what, **more):
    call = Call(where=where, what=what, **more)
    case = case_of(call, current_fleet())
    incident = raise_alarm(case, notruf_of(call, case), DISPATCHER)
    sweep()
    return incident


def change(incident, **changes):
    change_incident(incident.pk, Change(**changes), DISPATCHER)
    sweep()
    incident.refresh_from_db()


def request(incident, *extras):
    change(incident, overrides=with_extras(Overrides(), extras, current_fleet()))


def raise_to(incident, keyword):
    named = named_exactly(current_fleet().book, keyword)
    change(incident, level=named.level.id, keyword=named.keyword, persons_in_danger=named.persons_in_danger)


def sounded(incident):
    """The alarms that the endpoints really gave, in the order of the alphabet."""
    return sorted(
        f"{act.brigade} {act.signal}" for act in activations(incident.pk) if CORRECTION not in act.text
    )


def out(incident):
    held = Assignment.objects.filter(deployment__incident=incident, released_at=None)
    return sorted(f"{row.deployment.brigade} {row.vehicle}" for row in held)


def tasks(incident):
    return [task.text for task in task_list.open_tasks(incident=incident)]
