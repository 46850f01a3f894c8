import json
from typing import Any

import shapely
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from accounts.permissions.access import UserRequest, allow
from accounts.roles import Role
from geo.current_map.atlas import current_atlas
from geo.datasets.mapdata import Boundary, Place
from geo.drawn_areas.areas import draw_area, drawn_areas, label_of, remove_area
from geo.drawn_areas.forms import AreaForm
from geo.geometry.shapes import geojson_of

# An imported boundary is thinned out by this many degrees, so that its corners can be dragged one by one.
THINNING = 0.0004


@allow(Role.LFKDO)
def areas(request: UserRequest) -> HttpResponse:
    drawn, wanted = drawn_areas(), request.GET.get("ort", "").strip()
    known: list[Place | Boundary] = [*drawn, *current_atlas().places]
    places = {label_of(place): place for place in known}
    place = places.get(wanted)
    initial = _outline(place, drawn) if place else {"name": wanted}
    form = AreaForm(request.POST if request.method == "POST" else None, initial=initial)
    if form.is_valid():
        name = form.cleaned_data["name"]
        draw_area(request.user, **form.cleaned_data)
        messages.success(request, f"Was in diesem Gebiet liegt, gehört jetzt zu {name}.")
        return redirect("geo:areas")
    context = {
        "form": form,
        "wanted": wanted,
        "labels": sorted(places),
        "centre": str(place.point) if isinstance(place, Place) else "",
        "areas": [(label_of(area), area) for area in drawn],
    }
    return render(request, "geo/drawn_areas/areas.html", context)


@allow(Role.LFKDO)
@require_POST
def discard_area(request: UserRequest) -> HttpResponse:
    key = request.POST.get("name", ""), request.POST.get("municipality", "")
    if any((area.name, area.municipality) == key for area in drawn_areas()):
        remove_area(request.user, *key)
        messages.success(request, f"Für {key[0]} gelten wieder die importierten Daten.")
    return redirect("geo:areas")


def _outline(place: Place | Boundary, drawn: list[Boundary]) -> dict[str, Any]:
    """The form's start: the place's drawing, else its imported boundary, else nothing."""
    own = [area for area in drawn if label_of(area) == label_of(place)]
    shapes = [area.shape for area in own]
    if isinstance(place, Place):
        point = shapely.Point(place.point.lon, place.point.lat)
        imported = sorted(current_atlas().boundaries, key=lambda b: b.is_municipality)
        near = [b for b in imported if b.name == place.name and b.shape.dwithin(point, 0.02)]
        shapes += [boundary.shape.simplify(THINNING) for boundary in near]
    return {
        "name": place.name,
        "municipality": (own[0] if own else place).municipality,
        "shape": json.dumps(geojson_of(shapes[0])) if shapes else "",
    }
