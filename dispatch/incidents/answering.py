"""The dispatcher's answers to tasks, and the phone chain of level 0 (DA section 5)."""

from datetime import timedelta

from django.utils import timezone

from dispatch import journal, todo
from dispatch.incidents.changing import Change, change_incident
from dispatch.incidents.reporting import record_report
from dispatch.incidents.standing import fleet_for
from dispatch.models import Deployment, Incident, Task
from inputs.refusal import Refusal
from live.locking import exclusive


@exclusive()
def tick_off(task_id: int, actor: object) -> None:
    """For a phone chain or another state's control centre this means: reached."""
    task = todo.open_tasks(pk=task_id).first()
    if task is None:
        return
    if (
        task.kind in (todo.Kind.PHONE_CHAIN, todo.Kind.CONTROL_CENTRE)
        and task.incident_id
        and task.brigade_id
    ):
        todo.finish_task(task, actor, f"{_whom(task)} erreicht")
        record_report(task.incident_id, task.brigade_id, Deployment.Via.CHAIN, actor)
    else:
        todo.finish_task(task, actor, "Verworfen" if task.kind == todo.Kind.WAITING_CALL else "Erledigt")


@exclusive()
def record_not_reached(task_id: int, position: int, actor: object) -> None:
    """`position` is that of the person who was called, so that a double press skips nobody."""
    task = todo.open_tasks(pk=task_id, position=position).first()
    if task is None:
        return
    if task.kind != todo.Kind.PHONE_CHAIN or task.incident is None:
        raise Refusal("Diese Aufgabe ist keine telefonische Verständigung einer Feuerwehr.")
    journal.write(task.incident, actor, journal.Kind.TASK, f"{_whom(task)} nicht erreicht")
    task.position += 1
    if task.current_contact is None:
        _give_up(task, task.incident)
        return
    seconds = fleet_for(task.incident).book.procedure.phone_chain_seconds
    task.urgency, task.urgent_at = todo.Urgency.SOON, timezone.now() + timedelta(seconds=seconds)
    task.save()


def press_overdue_tasks() -> None:
    """Ours: a phone chain or a parked call that stands still becomes urgent."""
    overdue = todo.open_tasks(urgent_at__lte=timezone.now())
    if overdue.exists():
        with exclusive():
            for task in overdue:
                task.urgency, task.urgent_at = todo.Urgency.URGENT, None
                task.save()
                journal.write(task.incident, journal.SYSTEM, journal.Kind.TASK, f"Steht still: {task.text}")


def _give_up(task: Task, incident: Incident) -> None:
    todo.finish_task(task, journal.SYSTEM, "Niemand erreicht")
    next_level = fleet_for(incident).book.level(incident.level).next_level
    if next_level and task.brigade_id == incident.responsible_id:
        change_incident(incident.pk, Change(level=next_level), journal.SYSTEM)
    else:
        text = f"{task.brigade}: niemand erreicht. Anders alarmieren?"
        todo.add_task(todo.Kind.SILENT, todo.Urgency.URGENT, text, incident=incident, brigade=task.brigade)


def _whom(task: Task) -> str:
    person = task.current_contact
    return f"{person['role']} {person['name']}" if person else str(task.brigade)
