"""The buttons of the board, the tasks and an incident, and the line for radio traffic."""

from collections.abc import Callable
from functools import partial

from django.http import Http404, HttpResponse, JsonResponse
from django.views.decorators.http import require_POST

from accounts.access import UserRequest, allow
from accounts.roles import Role
from dispatch.calls import storable
from dispatch.console.answers import refusals_as_text
from dispatch.incidents import closing, reporting
from dispatch.incidents.answering import record_not_reached, tick_off
from dispatch.incidents.deadlines import extend_deadline
from dispatch.models import Deployment
from dispatch.radio import MOVES, read_message
from dispatch.starklast import switch_starklast
from inputs.refusal import Refusal

Step = Callable[..., object]

INCIDENT_STEPS: dict[str, Step] = {
    "abschluss": closing.close_incident,
    "storno": closing.cancel_incident,
    "wieder": closing.reopen_incident,
}
BRIGADE_STEPS: dict[str, Step] = {
    "funk": partial(reporting.record_report, via=Deployment.Via.RADIO),
    "telefon": partial(reporting.record_report, via=Deployment.Via.PHONE),
    "frist": extend_deadline,
    "entlassen": closing.release_brigade,
}
VEHICLE_STEPS: dict[str, Step] = {
    step: partial(reporting.move_vehicle, state=state) for step, state in MOVES.items()
}
TASK_STEPS: dict[str, Step] = {"erledigt": tick_off}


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
def starklast(request: UserRequest) -> HttpResponse:
    on = "on" in request.POST
    switch_starklast(storable(request.POST.get("on" if on else "off", "")), on, request.user)
    return JsonResponse({})


@_button
def radio(request: UserRequest) -> HttpResponse:
    """Says what the line means. With `do`, it is carried out too."""
    try:
        message = read_message(storable(request.POST.get("line", "")))
        if "do" in request.POST:
            message.carry_out(request.user)
    except Refusal as refusal:
        return JsonResponse({"understood": False, "text": str(refusal)})
    return JsonResponse({"understood": True, "text": message.meaning})
