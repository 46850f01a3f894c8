"""The pages, and what they fetch to stay current."""

from typing import Any

from django.conf import settings
from django.http import HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_POST

from accounts.permissions.access import UserRequest, allow, frequent
from accounts.roles import Role
from alarmordnung.in_effect.fleet_loading import current_fleet
from dispatch.console.call_form import read_json
from dispatch.console.feed import VIEWS, feed
from dispatch.console.pane import pane_of
from dispatch.console.refusals import refusals_as_text
from dispatch.incidents.closing import OUTCOMES
from dispatch.models import Incident
from geo.current_map.atlas import current_atlas
from geo.geometry.values import Location
from live.push import CONSOLE

WATCHERS = (Role.DISPATCHER, Role.WALL, Role.LFKDO)


@allow(Role.DISPATCHER)
def console(request: UserRequest) -> HttpResponse:
    return render(
        request,
        "dispatch/console/console.html",
        {**_page(), "views": VIEWS, "outcomes": OUTCOMES, "csrf_cookie": settings.CSRF_COOKIE_NAME},
    )


@allow(*WATCHERS)
def wall(request: UserRequest) -> HttpResponse:
    return render(request, "dispatch/console/wall.html", _page())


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
    return render(request, "dispatch/console/_incident.html", pane_of(incident, request.user))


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
