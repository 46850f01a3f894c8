"""The coverage map in its three views: as planned, as it is now, and as it would be."""

from collections import Counter
from typing import Any

from django.conf import settings
from django.http import HttpResponse
from django.shortcuts import render
from django.urls import reverse

from accounts.permissions.access import UserRequest, allow
from alarmordnung.in_effect.fleet_loading import current_fleet
from alarmordnung.masterdata.scopes import brigades_overseen_by
from alarmordnung.orders.fleet import Fleet
from dispatch.archive.visibility import READERS, brigades_for
from dispatch.coverage import engines
from dispatch.coverage.forms import WhatIfForm, vehicle_name
from dispatch.coverage.survey import State, Tile, reached_addresses, survey
from dispatch.statistics.formatting import percent
from geo.current_map.atlas import Atlas, current_atlas
from inputs.listing import page_of


@allow(*READERS)
def planned(request: UserRequest) -> HttpResponse:
    fleet = current_fleet()
    return _show(request, "planned", fleet, engines.at_home(engines.engines_of(fleet)), {State.GAP})


@allow(*READERS)
def right_now(request: UserRequest) -> HttpResponse:
    fleet = current_fleet()
    counting = engines.engines_of(fleet)
    absent = engines.absent_now(counting)
    stationing = engines.at_home(vehicle for vehicle in counting if vehicle.id not in absent)
    names = [(vehicle_name(fleet, fleet.vehicles[vehicle]), why) for vehicle, why in absent.items()]
    return _show(request, "now", fleet, stationing, {State.OPENED}, with_closures=True, absent=names)


@allow(*READERS)
def what_if(request: UserRequest) -> HttpResponse:
    fleet = current_fleet()
    counting = engines.engines_of(fleet)
    form, stationing = WhatIfForm(request.GET, fleet, counting), engines.at_home(counting)
    if form.is_valid():
        stationing = engines.moved(stationing, form.cleaned_data["fahrzeug"], form.cleaned_data["nach"])
    return _show(request, "what_if", fleet, stationing, {State.OPENED, State.CLOSED}, form=form)


def _show(
    request: UserRequest,
    view: str,
    fleet: Fleet,
    stationing: engines.Stationing,
    listed: set[State],
    *,
    with_closures: bool = False,
    **context: Any,
) -> HttpResponse:
    atlas = current_atlas()
    if not (fleet.brigades and len(atlas.address_points()[0])):
        return render(request, "dispatch/coverage/nothing_loaded.html")
    visible = set(brigades_for(request.user).values_list("id", flat=True))
    tiles = [tile for tile in _tiles(atlas, fleet, stationing, with_closures) if tile.brigade.id in visible]
    worst = sorted((tile for tile in tiles if tile.state in listed), key=lambda tile: -tile.missed)
    starts = _start_links(request, {tile.brigade.id for tile in tiles if tile.state == State.GAP})
    addresses = sum(tile.addresses for tile in tiles)
    context |= {
        "counts": {state.value: 0 for state in State} | Counter(tile.state.value for tile in tiles),
        "reached": percent(100 * sum(tile.reached for tile in tiles) / addresses if addresses else None),
        "page": page_of([(tile, starts.get(tile.brigade.id)) for tile in worst], request),
        "method": _method(atlas, fleet),
        "drawing": _drawing(tiles, starts, fleet, stationing),
    }
    return render(request, f"dispatch/coverage/{view}.html", context)


def _tiles(atlas: Atlas, fleet: Fleet, stationing: engines.Stationing, with_closures: bool) -> list[Tile]:
    """A closure passes, so only the view of the present counts it."""
    unclosed = Atlas(atlas.base) if atlas.closures else atlas
    usually = reached_addresses(unclosed, fleet, engines.at_home(engines.engines_of(fleet)))
    reached = reached_addresses(atlas if with_closures else unclosed, fleet, stationing)
    return survey(atlas, fleet, reached, usually)


def _start_links(request: UserRequest, brigades: set[int]) -> dict[int, str]:
    overseen = brigades & set(brigades_overseen_by(request.user).values_list("id", flat=True))
    return {brigade: reverse("alarmordnung:start_special_order", args=[brigade]) for brigade in overseen}


def _method(atlas: Atlas, fleet: Fleet) -> dict[str, Any]:
    return {
        "metres": settings.COVERAGE_TILE_METRES,
        "minutes": settings.COVERAGE_MINUTES,
        "percent": settings.COVERAGE_PERCENT,
        "vehicle": engines.counting_class(fleet) or "Fahrzeug",
        "by_road": atlas.has_roads,
    }


def _drawing(
    tiles: list[Tile], starts: dict[int, str], fleet: Fleet, stationing: engines.Stationing
) -> dict[str, Any]:
    """For static/js/coverage.js."""
    stations = [fleet.brigades[brigade] for brigade in set(stationing.values())]
    return {
        "tiles": [(t.box, t.state, t.place, t.brigade.id, t.addresses, t.reached) for t in tiles],
        "brigades": {tile.brigade.id: tile.brigade.name for tile in tiles},
        "starts": starts,
        "stations": [(brigade.point.lat, brigade.point.lon, brigade.name) for brigade in stations],
    }
