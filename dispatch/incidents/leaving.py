"""Taking vehicles and brigades out of an incident. Whoever calls this reconciles afterwards."""

from collections.abc import Iterable

from django.db.models import Case, QuerySet, Value, When
from django.utils import timezone

from dispatch.consequences.records import Ending
from dispatch.control_room import journal, task_list
from dispatch.models import Alarm, Assignment, Deployment, Incident


def end_assignments(assignments: QuerySet[Assignment], ending: Ending) -> None:
    """A vehicle that has been at the scene has served, unless it is taken away from there."""
    served = When(on_scene_at__isnull=False, then=Value(Ending.SERVED.value))
    lost = ending in (Ending.TAKEN, Ending.DECLINED)
    assignments.filter(released_at=None).update(
        released_at=timezone.now(),
        state=Assignment.State.BACK,
        ending=ending.value if lost else Case(served, default=Value(ending.value)),
    )


def end_deployments(
    deployments: Iterable[Deployment], ending: Ending, *, knowing: Iterable[int] = ()
) -> None:
    """The brigades in `knowing` have heard that they are out, and so have those with nobody on the way."""
    rows, now, knowing = list(deployments), timezone.now(), set(knowing)
    assignments = Assignment.objects.filter(deployment__in=rows)
    states = list(assignments.values_list("deployment_id", "on_scene_at", "released_at"))
    arrived = {deployment for deployment, on_scene_at, _ in states if on_scene_at}
    awaited = {
        deployment for deployment, on_scene_at, released_at in states if not (on_scene_at or released_at)
    }
    done = arrived if ending == Ending.CLOSED else arrived - awaited
    for row in rows:
        row.released_at, row.needless = now, False
        row.ending = Ending.SERVED if row.pk in done and ending != Ending.IDLE else ending
        if row.crews_told and (row.brigade_id in knowing or row.pk in done):
            row.crews_told |= {"wanted": False}
    Deployment.objects.bulk_update(rows, ["released_at", "needless", "ending", "crews_told"])
    end_assignments(assignments, ending)
    Alarm.objects.filter(deployment__in=rows, answered_at=None).update(void=True)
    about = {
        "incident__in": {row.incident_id for row in rows},
        "brigade__in": [row.brigade_id for row in rows],
    }
    task_list.settle(task_list.open_tasks(kind=task_list.Kind.UNCONFIRMED, **about), journal.SYSTEM)


def forget_those_gone_home(incident: Incident) -> None:
    """They served at the old level or place, and do not count for the new one."""
    Assignment.objects.filter(deployment__incident=incident, ending=Ending.SERVED).update(ending=Ending.SPENT)
    incident.deployments.filter(ending=Ending.SERVED).update(ending=Ending.SPENT)
