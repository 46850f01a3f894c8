"""Taking a call: the proposal while typing, and the keys that end it."""

import json
from collections.abc import Callable
from functools import partial
from hashlib import sha256
from uuid import uuid4

from django.http import HttpResponse, JsonResponse
from django.views.decorators.http import require_POST

from accounts.permissions.access import UserRequest, allow, frequent
from accounts.roles import Role
from alarmordnung.caller_words.findings import find_in
from alarmordnung.caller_words.keywords import suggestion_for
from dispatch.call_taking.calls import LIMITS
from dispatch.console.call_form import FIELDS, Typed, read_json
from dispatch.console.desks import take_seat
from dispatch.console.proposal import answer
from dispatch.console.reading import Reading, read
from dispatch.console.refusals import refusals_as_text
from dispatch.control_room import task_list
from dispatch.incidents.callers import attach_call
from dispatch.incidents.changing import READY_CHANGES, change_incident
from dispatch.incidents.confirming import StalePlan, done_before, remember
from dispatch.incidents.lookups import case_for, fleet_for, open_incident
from dispatch.incidents.opening import enter_own_incident, raise_alarm
from dispatch.incidents.waiting_calls import park_call
from dispatch.models import Incident
from dispatch.planner.values import Plan
from geo.geometry.values import Location
from inputs.refusal import Refusal
from live.locking import exclusive


@allow(Role.DISPATCHER)
@frequent
@require_POST
def propose(request: UserRequest) -> HttpResponse:
    return JsonResponse(answer(read(Typed.posted(request.POST)), request.user, _seen(request)))


@allow(Role.DISPATCHER)
@require_POST
@refusals_as_text
def alarm(request: UserRequest) -> HttpResponse:
    reading, seen = read(Typed.posted(request.POST)), _seen(request)

    def send() -> Incident:
        plan = _complete_plan(reading)
        if reading.incident:
            return change_incident(reading.incident.pk, reading.change, request.user, seen, reading.typed.key)
        return raise_alarm(plan.case, reading.notruf, request.user, seen)

    try:
        return _once(request, reading.typed, send)
    except StalePlan as stale:
        anew = answer(read(reading.typed), request.user, seen)
        return JsonResponse({"message": str(stale), **anew}, status=409)


@allow(Role.DISPATCHER)
@require_POST
@refusals_as_text
def enter_own(request: UserRequest) -> HttpResponse:
    reading = read(Typed.posted(request.POST))
    entering = partial(enter_own_incident, _complete_plan(reading).case, reading.notruf, request.user)
    return _once(request, reading.typed, entering)


@allow(Role.DISPATCHER)
@require_POST
@refusals_as_text
def attach(request: UserRequest, incident_id: int) -> HttpResponse:
    reading = read(Typed.posted(request.POST))
    attaching = partial(attach_call, incident_id, reading.notruf, request.user, heard=reading.heard)
    return _once(request, reading.typed, attaching)


@allow(Role.DISPATCHER)
@require_POST
@refusals_as_text
def park(request: UserRequest) -> HttpResponse:
    typed = Typed.posted(request.POST)
    label = ", ".join(filter(None, [typed.cut("what"), typed.cut("where")])) or "noch ohne Ort"
    # Under a key that is used up, it could never be alarmed.
    key = uuid4().hex if done_before(typed.key) else typed.key
    park_call(typed.values | {"key": key}, key, label, request.user, pressing=read(typed).would_sound)
    return JsonResponse({})


@allow(Role.DISPATCHER)
@refusals_as_text
def waiting_draft(request: UserRequest, task_id: int) -> HttpResponse:
    task = task_list.open_tasks(pk=task_id, kind__in=READY_CHANGES).first()
    if task is None:
        raise Refusal("Dieser Notruf ist schon bearbeitet.")
    if changing := Typed(dict.fromkeys(FIELDS, "") | task.draft).incident_id:
        # The incident may have changed while this waited. Only what the dispatcher typed is laid over it.
        loaded = read_json(task.draft["loaded"], {})
        typed = {name: value for name, value in task.draft.items() if value != loaded.get(name, "")}
        fields = _fields_of(open_incident(changing))
        return JsonResponse(fields | typed | {"loaded": fields["loaded"]})
    if task.incident_id is None:
        return JsonResponse(task.draft)
    fields, news = _fields_of(open_incident(task.incident_id)), dict(task.draft)
    note = ", ".join(filter(None, [fields["note"], news.pop("more", "")]))
    return JsonResponse(fields | news | {"note": note[: LIMITS["note"]]})


@allow(Role.DISPATCHER)
@refusals_as_text
def incident_draft(request: UserRequest, incident_id: int) -> HttpResponse:
    return JsonResponse(_fields_of(open_incident(incident_id)))


def _fields_of(incident: Incident) -> dict[str, str]:
    """A running incident in the call form's fields, to be changed there."""
    fleet = fleet_for(incident)
    keyword = case_for(incident, fleet).keyword
    usual = (
        keyword and suggestion_for(fleet.book, keyword, incident.persons_in_danger).level.id == incident.level
    )
    note = " ".join(", ".join(filter(None, [incident.words, incident.remarks])).splitlines())[
        : LIMITS["note"]
    ]
    fields = {
        "where": incident.label[: LIMITS["where"]],
        "scene": json.dumps(incident.location),
        "what": incident.keyword,
        "keyword": keyword.name if keyword else "",
        "level": "" if usual else incident.level,
        "persons": "on" if incident.persons_in_danger else "off",
        "cleared": " ".join(
            word
            for text in (incident.keyword, note, incident.scene.leftover)
            for word in find_in(text).people
        ),
        "floor": "" if incident.floor is None else str(incident.floor),
        "note": note,
    }
    return {**fields, "incident": str(incident.pk), "loaded": json.dumps(fields)}


@allow(Role.DISPATCHER)
@require_POST
@refusals_as_text
def seat(request: UserRequest) -> HttpResponse:
    typed = Typed.posted(request.POST)
    scene = Location.from_json(read_json(typed["scene"], {})) if typed["scene"] else None
    take_seat(request.user, typed.incident_id, scene)
    return JsonResponse({})


def _seen(request: UserRequest) -> list[str]:
    return [str(line) for line in read_json(request.POST.get("seen", ""), [])]


def _complete_plan(reading: Reading) -> Plan:
    if reading.plan:
        return reading.plan
    lacking = (
        "Wo? Bitte einen Ort wählen." if reading.scene is None else "Was? Bitte Stichwort oder Stufe wählen."
    )
    raise Refusal(f"Nichts gesendet. {' '.join(reading.faults) or lacking}")


@exclusive()
def _once(request: UserRequest, typed: Typed, step: Callable[[], Incident]) -> HttpResponse:
    """Only the very same request is a repeat. One changed after a lost answer must not be swallowed."""
    whole = f"{typed.key} {sha256(json.dumps([request.path, typed.values]).encode()).hexdigest()}"
    incident = done_before(typed.key)
    if incident is None:
        incident = step()
        remember(whole, incident)
    elif not done_before(whole):
        message = (
            f"Nichts gesendet: Daraus wurde schon {incident} ({incident.level}, {incident.label}). "
            "Ergänzungen bitte dort nachalarmieren. Noch einmal drücken alarmiert alles hier zusätzlich."
        )
        return JsonResponse({"message": message, "key_is_used": True}, status=409)
    return JsonResponse({"incident": incident.pk})
