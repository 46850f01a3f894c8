"""The eight minutes (DA section 1). Any number of sweeps may run at once; each deadline fires once."""

import logging
from contextlib import suppress
from datetime import timedelta

from django.db import OperationalError, transaction
from django.db.models import QuerySet
from django.utils import timezone

from alarmordnung.rulebooks.files import parse_rulebook
from alarmordnung.rulebooks.signals import SIREN
from dispatch.call_taking.proposals import situation_at, warm_up
from dispatch.consequences.counting import standing_in
from dispatch.consequences.messages import repeat_for
from dispatch.consequences.records import AlarmKind
from dispatch.control_room import journal, task_list
from dispatch.incidents.deadlines import running_deadlines, start_deadline
from dispatch.incidents.deploying import record_plan
from dispatch.incidents.lookups import fleet_for
from dispatch.incidents.parties import publish
from dispatch.incidents.reconciling import picture_of, reconcile
from dispatch.incidents.upgrading import take_up
from dispatch.models import Deadline, Deployment, Unreachable
from dispatch.planner.planning import plan_realarm
from inputs.refusal import Refusal
from live.locking import exclusive
from sirens.outbox.sending import send_alarm
from sirens.text.alarm_text import AlarmText

logger = logging.getLogger(__name__)

LATE_AFTER = timedelta(seconds=2)
# Enough to catch up after an outage, and few enough that a new alarm waits only a moment for the lock.
DEADLINES_A_TURN = 8
# Ours: the neighbour's neighbour is the last whom the machine calls.
NEIGHBOURS_DEEP = 2

# Deadlines that could not fire. Only the sweep tries them again, or they would keep the lock from alarms.
_failed: set[int] = set()


def fire_due_deadlines() -> None:
    _fire_all(running_deadlines(due_at__lte=timezone.now()))


def fire_overdue_deadlines(by: timedelta) -> None:
    """May be called many times a second."""
    _fire_all(running_deadlines(due_at__lte=timezone.now() - by).exclude(pk__in=_failed.copy()))


def _fire_all(due: QuerySet[Deadline]) -> None:
    ids = list(due.order_by("due_at", "id").values_list("id", flat=True))
    for first in range(0, len(ids), DEADLINES_A_TURN):
        # What cannot be loaded fails again in the re-alarm, which then does without it.
        with suppress(Exception):
            warm_up()
        _fire_in_one_turn(ids[first : first + DEADLINES_A_TURN])


@exclusive()
def _fire_in_one_turn(deadline_ids: list[int]) -> None:
    for deadline_id in deadline_ids:
        try:
            fire_deadline(deadline_id)
        except OperationalError:
            raise
        except Exception:
            _failed.add(deadline_id)
            logger.exception("Deadline %s could not fire; the others go on", deadline_id)


@exclusive()
def fire_deadline(deadline_id: int) -> None:
    now = timezone.now()
    due = running_deadlines(pk=deadline_id, due_at__lte=now)
    deadline = due.select_related("deployment__brigade", "deployment__incident__rulebook").first()
    if deadline is None:
        return
    with suppress(Refusal):
        take_up(deadline.deployment.incident)
    deadline.state, deadline.fired_at, deadline.late = (
        Deadline.State.FIRED,
        now,
        now - deadline.due_at > LATE_AFTER,
    )
    deadline.save(update_fields=["state", "fired_at", "late"])
    deployment = deadline.deployment
    lateness = f" (verspätet um {(now - deadline.due_at).total_seconds():.0f} s)" if deadline.late else ""
    text = f"{deployment.brigade} hat sich nicht gemeldet{lateness}"
    journal.write(deployment.incident, journal.SYSTEM, journal.Kind.DEADLINE, text)
    awaited = deployment.alarms.filter(answered_at=None, void=False, missed=False)
    kinds = set(awaited.exclude(kind=AlarmKind.RADIO).values_list("kind", flat=True))
    awaited.exclude(kind=AlarmKind.RADIO).update(missed=True)
    if AlarmKind.AGAIN in kinds:
        Unreachable.objects.update_or_create(brigade_id=deployment.brigade_id, defaults={"since": now})
    try:
        _realarm(deployment)
    except OperationalError:
        raise
    except Exception:
        logger.exception("The re-alarm of deployment %s failed", deployment.pk)
        _do_without_plan(deployment, sounds=kinds != {AlarmKind.AGAIN})


@transaction.atomic
def _realarm(deployment: Deployment) -> None:
    incident = deployment.incident
    fleet = fleet_for(incident)
    picture = picture_of(incident, fleet)
    [force] = (force for force in picture.forces if force.id == deployment.pk)
    repeat, case = repeat_for(picture, force), picture.case
    relieves = fleet.book.procedure.realarm_adds_neighbour
    if repeat and repeat.kind == AlarmKind.AGAIN and relieves and repeat.depth < NEIGHBOURS_DEEP:
        situation = situation_at(case.scene, fleet, case.at, incident)
        plan = plan_realarm(case, situation, standing_in(picture), force.brigade)
        record_plan(incident, plan, fleet.book, journal.SYSTEM, silent=force.brigade, depth=repeat.depth)
    reconcile(incident, fleet)
    if repeat:
        publish(incident, "changed")


def _do_without_plan(deployment: Deployment, *, sounds: bool) -> None:
    """Whatever broke the map or the planner, the siren does not depend on it."""
    incident, brigade, now = deployment.incident, deployment.brigade, timezone.now()
    text = f"{brigade} meldet sich auch nach der Nachalarmierung nicht"
    if sounds:
        scene = incident.scene
        words = AlarmText(brigade.name, SIREN, incident.level, incident.title, scene.place, scene.label, "")
        [sent] = send_alarm(brigade.pk, (SIREN,), words, incident_id=incident.pk, point=scene.point)
        deployment.alarms.create(at=now, signals=[SIREN], kind=AlarmKind.AGAIN, sequence=sent.pk)
        Deployment.objects.filter(pk=deployment.pk, realarmed_at=None).update(realarmed_at=now)
        start_deadline(deployment, parse_rulebook(incident.rulebook.text), now)
        journal.write(
            incident,
            journal.SYSTEM,
            journal.Kind.ALARM,
            f"{brigade}: {SIREN} – Nachalarmierung ohne Vorschlag",
        )
        text = f"{brigade} ist nachalarmiert. Die nächste Feuerwehr bitte von Hand alarmieren"
    contacts = task_list.station_contacts(brigade)
    task_list.add_task(
        task_list.Kind.SILENT,
        task_list.Urgency.URGENT,
        text,
        incident=incident,
        brigade=brigade,
        contacts=contacts,
    )
