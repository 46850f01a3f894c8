"""Beside incidents: proposals, tasks, Starklast, fire alarm systems and the simulator."""

from typing import Any

from ninja import Router, Status
from ninja.errors import HttpError

from accounts.roles import Scope
from dispatch.api import schemas
from dispatch.api.access import DISPATCH, READ, Bearer, TokenRequest, actor_of
from dispatch.api.incidents import ERRORS
from dispatch.call_taking.calls import Call
from dispatch.call_taking.plan_text import plan_as_json
from dispatch.call_taking.proposals import propose
from dispatch.control_room import task_list
from dispatch.control_room.starklast import starklast_districts, switch_starklast
from dispatch.incidents.answering import record_not_reached, tick_off
from dispatch.incidents.lookups import any_incident
from dispatch.incidents.waiting_calls import receive_fire_alarm
from dispatch.models import FireAlarmSystem, Task
from sirens.outbox.states import activations

router = Router(tags=["control room"], auth=DISPATCH)

ANY = {200: dict[str, Any], **ERRORS}
TASKS = {200: schemas.Tasks, **ERRORS}


@router.post("/plans", response=ANY, auth=READ)
def plan(request: TokenRequest, call: Call) -> dict[str, Any]:
    """The proposal for a call, as `florian plan --jsonl` gives it. Alarms nobody."""
    return plan_as_json(propose(call))


@router.get("/tasks", response=TASKS, auth=READ)
def list_tasks(request: TokenRequest) -> dict[str, Any]:
    return {"tasks": list(task_list.open_tasks().values())}


@router.post("/tasks/{int:id}/done", response=TASKS)
def tick_off_task(request: TokenRequest, id: int) -> dict[str, Any]:
    """For a phone chain: the person at `position` was reached."""
    tick_off(_existing(id), actor_of(request))
    return list_tasks(request)


@router.post("/tasks/{int:id}/not-reached", response=TASKS)
def not_reached(request: TokenRequest, id: int, body: schemas.NotReached) -> dict[str, Any]:
    record_not_reached(_existing(id), body.position, actor_of(request))
    return list_tasks(request)


@router.post("/starklast", response=ANY)
def starklast(request: TokenRequest, body: schemas.StarklastSwitch) -> dict[str, Any]:
    switch_starklast(body.district, body.on, actor_of(request))
    return {"districts": starklast_districts()}


@router.post("/fire-alarms", response={201: dict[str, Any], **ANY}, auth=Bearer(Scope.FIRE_ALARM))
def fire_alarm(request: TokenRequest, message: schemas.FireAlarm) -> Status:
    """Puts a BMA call with its plan on the console: 201, or 200 for a message received before."""
    system = FireAlarmSystem.objects.filter(pk=request.auth.subject, retired=False).first()
    if system is None:
        raise HttpError(403, "Diese Brandmeldeanlage ist nicht mehr angemeldet.")
    task, is_new = receive_fire_alarm(system, message.id, message.text)
    return Status(201 if is_new else 200, {"call": task.pk, "waiting": task.done_at is None})


@router.get(
    "/simulator/activations", response={200: schemas.Activations, **ERRORS}, auth=Bearer(Scope.SIMULATOR)
)
def list_activations(request: TokenRequest, incident: int | None = None) -> dict[str, Any]:
    """What the simulated endpoints really did, oldest first."""
    acts = activations(None if incident is None else any_incident(incident).pk, updates=True)
    return {"activations": [act._asdict() for act in acts]}


def _existing(task_id: int) -> int:
    if not Task.objects.filter(pk=task_id).exists():
        raise HttpError(404, f"Eine Aufgabe {task_id} gibt es nicht.")
    return task_id
