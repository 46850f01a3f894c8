"""The pages, and what they fetch to stay current."""

from typing import Any

from django.conf import settings
from django.http import HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from accounts.access import UserRequest, allow, frequent, may_open
from accounts.models import User
from accounts.roles import Role
from alarmordnung.fleet_loading import current_fleet
from dispatch import radio
from dispatch.console.answers import refusals_as_text
from dispatch.console.board import Unit, units_of
from dispatch.console.desks import occupied_desks
from dispatch.console.feed import VIEWS, feed
from dispatch.console.typed import read_json
from dispatch.incidents.deadlines import may_extend
from dispatch.incidents.standing import fleet_for
from dispatch.models import Deployment, Incident
from dispatch.wording import floor_name
from geo.atlas import current_atlas
from geo.values import Location
from live.push import CONSOLE

WATCHERS = (Role.DISPATCHER, Role.WALL, Role.LFKDO)
JOURNAL_SHOWN = 30
MOVES = [(step, state, state.label) for step, state in radio.MOVES.items()]


@allow(Role.DISPATCHER)
def console(request: UserRequest) -> HttpResponse:
    return render(
        request, "console/console.html", {**_page(), "views": VIEWS, "csrf_cookie": settings.CSRF_COOKIE_NAME}
    )


@allow(*WATCHERS)
def wall(request: UserRequest) -> HttpResponse:
    return render(request, "console/wall.html", _page())


@allow(Role.DISPATCHER)
@frequent
def console_feed(request: UserRequest) -> HttpResponse:
    return JsonResponse(feed(request))


@allow(*WATCHERS)
@frequent
def wall_feed(request: UserRequest) -> HttpResponse:
    return JsonResponse(feed(request, read_only=True))


@allow(Role.DISPATCHER)
def incident_pane(request: UserRequest, incident_id: int) -> HttpResponse:
    incident = get_object_or_404(Incident.objects.select_related("rulebook"), pk=incident_id)
    units = units_of([incident.pk])[incident.pk]
    deployments = incident.deployments.select_related("brigade").prefetch_related(
        "assignments", "brigade__vehicles"
    )
    fleet = fleet_for(incident)
    by_brigade = {deployment.brigade_id: deployment for deployment in deployments}
    context = {
        "incident": incident,
        "floor": "" if incident.floor is None else floor_name(incident.floor),
        "forces": [_force(unit, by_brigade[unit.brigade_id], request.user) for unit in units],
        "moves": MOVES,
        "unfinished": any(unit.can_report for unit in units) or incident.tasks.filter(done_at=None).exists(),
        "may_extend": may_extend(incident, fleet.book),
        "special_orders": fleet.special_orders.at(incident.scene),
        "callers": incident.callers.exclude(name="", phone="", note=""),
        "journal": incident.journal.order_by("-id")[:JOURNAL_SHOWN],
        "colleagues": occupied_desks().filter(incident=incident).exclude(user=request.user),
    }
    return render(request, "console/_incident.html", context)


@allow(Role.DISPATCHER)
@require_POST
@refusals_as_text
def routes(request: UserRequest) -> HttpResponse:
    """Apart from the proposal, which must not wait for the map."""
    fleet, scene = current_fleet(), Location.from_json(read_json(request.POST.get("scene", ""), {}))
    times, asked = current_atlas().rank(fleet.origins, scene), request.POST.get("brigades", "").split(",")
    paths = {key: times.route(key) for key in fleet.brigades if str(key) in asked}
    drawn = [
        {"brigade": key, "path": [[round(at.lat, 5), round(at.lon, 5)] for at in path]}
        for key, path in paths.items()
    ]
    return JsonResponse({"routes": drawn})


def _page() -> dict[str, Any]:
    fleet = current_fleet()
    stations = [[b.id, b.name, b.point.lat, b.point.lon] for b in fleet.brigades.values()]
    return {"book": fleet.book, "stations": stations, "topic": CONSOLE}


def _force(unit: Unit, deployment: Deployment, user: User) -> dict[str, Any]:
    """The brigade's other vehicles are listed too: any of them may go."""
    states = {assignment.vehicle_id: assignment.state for assignment in deployment.assignments.all()}
    vehicles = [
        (v, states.get(v.pk, ""))
        for v in deployment.brigade.vehicles.all()
        if v.pk in states or not v.retired
    ]
    panel = reverse("sirens:panel", args=[unit.brigade_id])
    return {
        "unit": unit,
        "deployment": deployment,
        "vehicles": vehicles,
        "has_others": not all(state for _, state in vehicles),
        "panel": panel if may_open(user, panel) else "",
    }
