"""The buttons of the board, the tasks and an incident, and the line for radio traffic."""

import re
from collections.abc import Callable
from functools import partial

from django.http import Http404, HttpResponse, JsonResponse
from django.views.decorators.http import require_POST

from accounts.permissions.access import UserRequest, allow
from accounts.roles import Role
from dispatch.call_taking.calls import storable
from dispatch.console.call_form import read_json
from dispatch.console.refusals import refusals_as_text
from dispatch.control_room.starklast import switch_starklast
from dispatch.incidents import closing, reporting
from dispatch.incidents.answering import record_not_reached, tick_off, waive_gaps
from dispatch.incidents.callers import name_caller
from dispatch.incidents.changing import Change, change_incident
from dispatch.incidents.deadlines import extend_deadline
from dispatch.incidents.declining import record_decline, take_back_decline
from dispatch.incidents.endpoint_reports import take_as_new_incident
from dispatch.incidents.lookups import open_incident
from dispatch.incidents.merging import merge_incidents
from dispatch.models import Deployment
from dispatch.radio_log.logbook import set_reminder, write_entry
from dispatch.radio_log.radio import MOVES, read_message
from inputs.refusal import Refusal

Step = Callable[..., object]

INCIDENT_STEPS: dict[str, Step] = {
    "storno": closing.cancel_incident,
    "wieder": closing.reopen_incident,
}
DECLINE_STEPS: dict[str, Step] = {"kann-nicht": record_decline, "kann-doch": take_back_decline}
BRIGADE_STEPS: dict[str, Step] = {
    "funk": partial(reporting.record_report, via=Deployment.Via.RADIO),
    "telefon": partial(reporting.record_report, via=Deployment.Via.PHONE),
    "frist": extend_deadline,
    "entlassen": closing.release_brigade,
    **DECLINE_STEPS,
}
VEHICLE_STEPS: dict[str, Step] = {
    step: partial(reporting.move_vehicle, state=state) for step, state in MOVES.items()
}
TASK_STEPS: dict[str, Step] = {"erledigt": tick_off, "neuer-einsatz": take_as_new_incident}


def _button(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    return allow(Role.DISPATCHER)(require_POST(refusals_as_text(view)))


@_button
def take_step(request: UserRequest, steps: dict[str, Step], step: str, **ids: int) -> HttpResponse:
    if step not in steps:
        raise Http404
    steps[step](**ids, actor=request.user)
    return JsonResponse({})


@_button
def not_reached(request: UserRequest, task_id: int, position: int) -> HttpResponse:
    record_not_reached(task_id, position, request.user)
    return JsonResponse({})


@_button
def situation(request: UserRequest, incident_id: int) -> HttpResponse:
    reporting.record_situation(incident_id, request.POST.get("text", ""), request.user)
    return JsonResponse({})


@_button
def replace_missing(request: UserRequest, incident_id: int) -> HttpResponse:
    """A second press finds nothing missing, and that is no fault."""
    if open_incident(incident_id).missing:
        seen = [str(line) for line in read_json(request.POST.get("seen", ""), [])]
        change_incident(incident_id, Change(), request.user, seen)
    return JsonResponse({})


@_button
def waive(request: UserRequest, incident_id: int) -> HttpResponse:
    waive_gaps(incident_id, request.user, request.POST.get("need", ""))
    return JsonResponse({})


@_button
def close(request: UserRequest, incident_id: int) -> HttpResponse:
    closing.close_incident(incident_id, request.user, storable(request.POST.get("outcome", "")))
    return JsonResponse({})


@_button
def merge(request: UserRequest, incident_id: int) -> HttpResponse:
    into = re.fullmatch(r"\s*#?\s*([0-9]{1,12})\b.*", request.POST.get("into", ""))
    if into is None:
        raise Refusal("Bitte die Nummer des Einsatzes angeben, der weiterläuft.")
    return JsonResponse({"shows": merge_incidents(incident_id, int(into[1]), request.user).pk})


@_button
def caller(request: UserRequest, incident_id: int) -> HttpResponse:
    name_caller(incident_id, request.POST.get("name", ""), request.POST.get("phone", ""), request.user)
    return JsonResponse({})


@_button
def leader(request: UserRequest, incident_id: int) -> HttpResponse:
    reporting.name_leader(incident_id, request.POST.get("name", ""), request.user)
    return JsonResponse({})


@_button
def note(request: UserRequest, incident_id: int | None = None) -> HttpResponse:
    """With a time, it is a reminder."""
    text, when = request.POST.get("text", ""), storable(request.POST.get("when", ""))
    if when:
        set_reminder(text, when, request.user, incident_id)
    else:
        write_entry(text, request.user, incident_id)
    return JsonResponse({})


@_button
def starklast(request: UserRequest) -> HttpResponse:
    on = "on" in request.POST
    switch_starklast(storable(request.POST.get("on" if on else "off", "")), on, request.user)
    return JsonResponse({})


@_button
def radio(request: UserRequest) -> HttpResponse:
    """Says what the line means. With `do`, it is carried out too, once any question has had its yes."""
    try:
        message = read_message(storable(request.POST.get("line", "")))
        if "do" in request.POST:
            if message.question and "sure" not in request.POST:
                return JsonResponse(
                    {"understood": False, "text": message.meaning, "question": message.question}
                )
            message.carry_out(request.user)
    except Refusal as refusal:
        return JsonResponse({"understood": False, "text": str(refusal)})
    return JsonResponse({"understood": True, "text": message.meaning, "shows": message.shows})
