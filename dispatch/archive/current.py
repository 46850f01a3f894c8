"""The public list of current incidents. It names nothing that a person typed, and no address."""

from typing import Any

from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.http import require_safe

from accounts.permissions.access import public
from dispatch.archive.search import for_listing
from dispatch.models import Incident

NEWEST = 500


def current_incidents() -> list[dict[str, Any]]:
    if not settings.PUBLIC_INCIDENTS:
        raise Http404
    running = Incident.objects.filter(state=Incident.State.OPEN, exercise=False)
    return [
        {
            "since": timezone.localtime(incident.opened_at).replace(second=0, microsecond=0),
            "level": incident.level,
            "kind": incident.kind,
            "place": incident.location["place"] or incident.location["municipality"],
            "brigades": [each.brigade.name for each in incident.deployments.all() if not each.released_at],
        }
        for incident in for_listing(running)[:NEWEST]
    ]


@public
@require_safe
def page(request: HttpRequest) -> HttpResponse:
    return render(request, "dispatch/archive/current.html", {"incidents": current_incidents()})


@public
@require_safe
def as_json(request: HttpRequest) -> JsonResponse:
    # Brigades show the list on their own web sites.
    headers = {"Access-Control-Allow-Origin": "*", "Cache-Control": "public, max-age=15"}
    return JsonResponse({"incidents": current_incidents()}, headers=headers)
