"""One invented incident, from the call to its close."""

from dataclasses import dataclass
from datetime import timedelta
from random import Random

from django.utils import timezone

from alarmordnung.in_effect.fleet_loading import current_fleet
from alarmordnung.models import Vehicle
from alarmordnung.rulebooks.rulebook import Keyword
from demo import names
from demo.scenes import scene_at
from demo.story.stage import Script
from dispatch.control_room import task_list
from dispatch.incidents.answering import tick_off
from dispatch.incidents.closing import close_incident
from dispatch.incidents.lookups import held_by, open_incident
from dispatch.incidents.opening import Notruf, raise_alarm
from dispatch.incidents.reporting import move_vehicle, name_leader, record_report, record_situation
from dispatch.models import Alarm, Assignment, Deployment, Incident
from dispatch.planner.values import Case
from geo.datasets.mapdata import Address

DISPATCHER = "Demo-Disponent"
SITUATIONS = ("Lage unter Kontrolle", "Keine weiteren Kräfte nötig", "Arbeiten laufen, Dauer etwa 30 Minuten")
LOOK_AGAIN_MINUTES = 3


@dataclass(frozen=True)
class Emergency:
    keyword: Keyword
    address: Address


def take_call(emergency: Emergency, random: Random) -> Incident:
    keyword, now = emergency.keyword, timezone.now()
    level = current_fleet().book.level(keyword.level)
    case = Case(
        level,
        scene_at(emergency.address),
        now,
        keyword,
        keyword.persons_in_danger,
        0 if keyword.building else None,
    )
    began = now - timedelta(seconds=round(14 + random.lognormvariate(3, 0.6)))
    caller = " ".join(names.person_name(random))
    return raise_alarm(
        case, Notruf(keyword.name, caller, names.phone_number(random), began_at=began), DISPATCHER
    )


def work_off_tasks(incident: Incident) -> None:
    """A brigade that stayed silent twice is reached by phone. That may close gaps, so those come last."""
    for task in sorted(
        task_list.open_tasks(incident=incident), key=lambda task: task.kind == task_list.Kind.MISSING
    ):
        if task.kind == task_list.Kind.SILENT and task.brigade_id:
            record_report(incident.pk, task.brigade_id, Deployment.Via.PHONE, DISPATCHER)
        else:
            tick_off(task.pk, DISPATCHER)


def unreported(incident: Incident) -> list[Deployment]:
    """Those with an alarm or a silent order that waits for its answer."""
    waiting = Alarm.objects.filter(answered_at=None, void=False, deployment__incident=incident)
    return list(open_incident(incident.pk).deployments.filter(pk__in=waiting.values("deployment")))


def see_through(incident: Incident, random: Random) -> Script:
    """From the brigades' reports on. A job that was queued waits for a vehicle of its brigade."""
    while not (vehicles := _vehicles_for(open_incident(incident.pk))):
        yield LOOK_AGAIN_MINUTES
    for vehicle in vehicles:
        move_vehicle(incident.pk, vehicle, Assignment.State.OUT, DISPATCHER)
    yield random.uniform(3, 8)
    for vehicle in vehicles:
        move_vehicle(incident.pk, vehicle, Assignment.State.ON_SCENE, DISPATCHER)
    record_situation(incident.pk, random.choice(SITUATIONS), DISPATCHER)
    name_leader(incident.pk, " ".join(names.person_name(random)), DISPATCHER)
    work_off_tasks(incident)
    yield random.uniform(15, 35) * len(vehicles) ** 0.5
    close_incident(incident.pk, DISPATCHER, Incident.Outcome.DONE)
    # Whoever was still on the road is called back.
    work_off_tasks(incident)


def _vehicles_for(incident: Incident) -> list[int]:
    if held := list(held_by(incident).values_list("vehicle_id", flat=True)):
        return held
    busy = Assignment.objects.filter(released_at=None).values("vehicle_id")
    own = Vehicle.objects.filter(brigade=incident.responsible_id, retired=False).exclude(pk__in=busy)
    return list(own.values_list("id", flat=True)[:1])
