"""The eight minutes (DA section 1). Any number of sweeps may run at once; each deadline fires once."""

import logging
from contextlib import suppress
from datetime import timedelta

from django.db import OperationalError, transaction
from django.db.models import QuerySet
from django.utils import timezone

from alarmordnung.rulebook_file import parse_rulebook
from alarmordnung.signals import SIREN
from dispatch import journal, todo
from dispatch.incidents.carrying_out import carry_out
from dispatch.incidents.deadlines import running_deadlines, start_deadline
from dispatch.incidents.notifying import publish
from dispatch.incidents.standing import case_for, fleet_for, standing_of
from dispatch.models import Alarm, Deadline, Deployment
from dispatch.planner.planning import plan_realarm
from dispatch.proposals import situation_at, warm_up
from live.locking import exclusive
from sirens.alarm_text import AlarmText
from sirens.sending import send_alarm

logger = logging.getLogger(__name__)

LATE_AFTER = timedelta(seconds=2)
# Enough to catch up after an outage, and few enough that a new alarm waits only a moment for the lock.
DEADLINES_A_TURN = 8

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
    deadline.state, deadline.fired_at, deadline.late = (
        Deadline.State.FIRED,
        now,
        now - deadline.due_at > LATE_AFTER,
    )
    deadline.save()
    deployment = deadline.deployment
    lateness = f" (verspätet um {(now - deadline.due_at).total_seconds():.0f} s)" if deadline.late else ""
    text = f"{deployment.brigade} hat sich nicht gemeldet{lateness}"
    journal.write(deployment.incident, journal.SYSTEM, journal.Kind.DEADLINE, text)
    if deployment.realarmed_at:
        _hand_to_dispatcher(
            deployment, f"{deployment.brigade} meldet sich auch nach der Nachalarmierung nicht"
        )
        return
    deployment.realarmed_at = now
    deployment.save()
    try:
        _realarm(deployment)
    except Exception:
        logger.exception("Planning the re-alarm of deployment %s failed", deployment.pk)
        _sound_without_plan(deployment)


@transaction.atomic
def _realarm(deployment: Deployment) -> None:
    incident = deployment.incident
    fleet = fleet_for(incident)
    case = case_for(incident, fleet)
    situation = situation_at(case.scene, fleet, case.at, incident)
    plan = plan_realarm(case, situation, standing_of(incident, fleet), deployment.brigade_id)
    carry_out(incident, plan, fleet.book, journal.SYSTEM)
    publish(incident, "changed")


def _sound_without_plan(deployment: Deployment) -> None:
    """Whatever broke the map or the planner, the siren does not depend on it."""
    incident, brigade, now = deployment.incident, deployment.brigade, timezone.now()
    scene = incident.scene
    text = AlarmText(brigade.name, SIREN, incident.level, incident.title, scene.place, scene.label, "")
    send_alarm(brigade.pk, (SIREN,), text, incident_id=incident.pk, point=scene.point)
    Alarm.objects.create(deployment=deployment, at=now, signals=[SIREN])
    start_deadline(deployment, parse_rulebook(incident.rulebook.text), now)
    journal.write(
        incident, journal.SYSTEM, journal.Kind.ALARM, f"{brigade}: {SIREN} – Nachalarmierung ohne Vorschlag"
    )
    _hand_to_dispatcher(
        deployment, f"{brigade} ist nachalarmiert. Die nächste Feuerwehr bitte von Hand alarmieren"
    )


def _hand_to_dispatcher(deployment: Deployment, text: str) -> None:
    brigade = deployment.brigade
    contacts = todo.station_contacts(brigade)
    todo.add_task(
        todo.Kind.SILENT,
        todo.Urgency.URGENT,
        text,
        incident=deployment.incident,
        brigade=brigade,
        contacts=contacts,
    )
