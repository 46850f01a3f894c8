"""The dispatcher's answers to tasks, and the phone chain of level 0 (DA section 5)."""

from dataclasses import replace
from datetime import timedelta

from django.utils import timezone

from dispatch.consequences.duties import truth_for_party
from dispatch.control_room import journal, task_list
from dispatch.incidents.changing import Change, change_incident
from dispatch.incidents.closing import release_brigade
from dispatch.incidents.json_columns import read_needs, stored_needs, stored_told
from dispatch.incidents.lookups import fleet_for, open_incident
from dispatch.incidents.reconciling import picture_of, reconcile
from dispatch.incidents.reporting import record_report
from dispatch.incidents.upgrading import take_up
from dispatch.models import Alarm, Deployment, Incident, Task
from dispatch.planner.cover import gaps
from dispatch.planner.needs import waive
from inputs.refusal import Refusal
from live.locking import exclusive

Kind = task_list.Kind
REPORTS = {
    Kind.PHONE_CHAIN: Deployment.Via.CHAIN,
    Kind.CONTROL_CENTRE: Deployment.Via.CHAIN,
    Kind.BY_RADIO: Deployment.Via.RADIO,
}
OUTCOMES = {
    Kind.WAITING_CALL: "Verworfen",
    Kind.FURTHER_CALL: "Nicht übernommen",
    Kind.SAME_INCIDENT: "Derselbe Einsatz",
}


@exclusive()
def tick_off(task_id: int, actor: object) -> None:
    """What the task asked for is done: somebody is reached or told, or a gap is done without."""
    task = _open_task(task_id)
    if task is None:
        return
    incident, kind = task.incident, Kind(task.kind)
    if incident is None or not task.matter:
        task_list.finish_task(task, actor, OUTCOMES.get(kind, "Erledigt"))
    elif kind in REPORTS and task.brigade_id:
        task_list.finish_task(task, actor, f"{_whom(task)} erreicht" if kind != Kind.BY_RADIO else "Erledigt")
        record_report(incident.pk, task.brigade_id, REPORTS[kind], actor)
    elif kind == Kind.NEEDLESS and task.brigade_id:
        task_list.finish_task(task, actor)
        release_brigade(incident.pk, task.brigade_id, actor, knows=True)
    elif kind == Kind.MISSING:
        task_list.settle(task_list.open_tasks(pk=task.pk), actor)
        waive_gaps(incident.pk, actor)
    else:
        task_list.finish_task(task, actor)
        _note_told(task, incident)
        reconcile(incident)


@exclusive()
def waive_gaps(incident_id: int, actor: object, key: str | None = None) -> None:
    """The dispatcher does without what one need lacks, or all."""
    incident = open_incident(incident_id)
    take_up(incident)
    needs = read_needs(incident.needs)
    waived = {each: words for each, words in gaps(needs, fleet_for(incident)) if key in (None, each)}
    if waived:
        incident.needs = stored_needs(waive(needs, waived))
        incident.save(update_fields=["needs"])
        journal.write(incident, actor, journal.Kind.OVERRIDE, f"Verzichtet auf: {'; '.join(waived.values())}")
    reconcile(incident)


def _open_task(task_id: int, **filters: int) -> Task | None:
    task = task_list.open_tasks(pk=task_id, **filters).select_related("incident").first()
    if task and task.incident and task.incident.is_open and take_up(task.incident):
        return _open_task(task_id, **filters)
    return task


def _note_told(task: Task, incident: Incident) -> None:
    """A task is replaced whenever its news changes, so it was today's truth that has been passed on."""
    picture = picture_of(incident, fleet_for(incident))
    if task.kind in (Kind.CORRECTION, Kind.RECALL):
        told = replace(picture.truth, wanted=task.kind == Kind.CORRECTION)
        incident.deployments.filter(brigade=task.brigade_id).update(crews_told=stored_told(told))
    for party in picture.parties:
        if task.matter.startswith(f"party {party.id} "):
            incident.parties.filter(pk=party.id).update(told=stored_told(truth_for_party(picture, party)))


@exclusive()
def record_not_reached(task_id: int, position: int, actor: object) -> None:
    """`position` is that of the person who was called, so that a double press skips nobody."""
    task = _open_task(task_id, position=position)
    if task is None:
        return
    if task.kind != task_list.Kind.PHONE_CHAIN or task.incident is None:
        raise Refusal("Diese Aufgabe ist keine telefonische Verständigung einer Feuerwehr.")
    journal.write(task.incident, actor, journal.Kind.TASK, f"{_whom(task)} nicht erreicht")
    task.position += 1
    if task.current_contact is None:
        _give_up(task, task.incident)
        return
    seconds = fleet_for(task.incident).book.procedure.phone_chain_seconds
    task.urgency, task.urgent_at = task_list.Urgency.SOON, timezone.now() + timedelta(seconds=seconds)
    task.save()


def press_overdue_tasks() -> None:
    """A reminder becomes urgent at its time. So does a phone chain or parked call that stands still."""
    overdue = task_list.open_tasks(urgent_at__lte=timezone.now())
    if overdue.exists():
        with exclusive():
            for task in overdue:
                task.urgency, task.urgent_at = task_list.Urgency.URGENT, None
                task.save()
                state = "Fällig" if task.kind == Kind.REMINDER else "Steht still"
                journal.write(task.incident, journal.SYSTEM, journal.Kind.TASK, f"{state}: {task.text}")


def _give_up(task: Task, incident: Incident) -> None:
    task_list.finish_task(task, journal.SYSTEM, "Niemand erreicht")
    Alarm.objects.filter(pk=task.matter.split()[-1]).update(missed=True)
    next_level = fleet_for(incident).book.level(incident.level).next_level
    if next_level and task.brigade_id == incident.responsible_id:
        change_incident(incident.pk, Change(level=next_level), journal.SYSTEM)
    else:
        reconcile(incident)


def _whom(task: Task) -> str:
    person = task.current_contact
    return f"{person['role']} {person['name']}" if person else str(task.brigade)
