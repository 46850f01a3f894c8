"""Where invented incidents happen, on whatever map there is."""

import heapq
from contextlib import suppress
from dataclasses import replace

from alarmordnung.models import Brigade
from demo.edition import ExampleCall
from demo.region.stations import Station
from demo.tour import plan_of
from geo.current_map.atlas import current_atlas
from geo.datasets.mapdata import Address, MapData
from geo.geometry.values import Location, Point
from inputs.refusal import Refusal

# An example lies a few streets from its station, so that the map has a route to show.
EXAMPLE_METRES = 500
CANDIDATES = 30


def addresses_of(data: MapData) -> list[Address]:
    """On a map without any, the stations stand in."""
    return data.addresses or [Address("", "", Point(b.lat, b.lon)) for b in Brigade.objects.all()]


def scene_at(address: Address) -> Location:
    """As the dispatcher would find it. One that is not found for certain is given as a point."""
    atlas = current_atlas()
    here = atlas.locate(address.point)
    place = address.place or here.place
    words = f"{address.street} {address.number}, {place}" if address.street else f"{place} {address.number}"
    with suppress(Refusal):
        return atlas.resolve(words)
    return here


def moved_onto_map(examples: list[ExampleCall], data: MapData, stations: list[Station]) -> list[ExampleCall]:
    """The same calls at real addresses: near the largest stations, and the silent one near the smallest."""
    ranked = sorted((s for s in stations if s.places), key=lambda station: -station.size) or stations
    answering = ranked[:-1] or ranked
    chosen = [ranked[-1] if call.silent else answering[n % len(answering)] for n, call in enumerate(examples)]
    moved: list[ExampleCall] = []
    for example, station in zip(examples, chosen, strict=True):
        moved.append(_near(example, station, data, taken={call.where for call in moved}))
    return moved


def _near(example: ExampleCall, station: Station, data: MapData, taken: set[str]) -> ExampleCall:
    def oddness(address: Address) -> float:
        return abs(address.point.metres_to(station.point) - EXAMPLE_METRES)

    for scene in map(scene_at, heapq.nsmallest(CANDIDATES, data.addresses, key=oddness)):
        moved = replace(example, where=scene.label)
        with suppress(Refusal):
            if (
                scene.kind == "address"
                and scene.label not in taken
                and plan_of(moved).responsible.name == station.name
            ):
                return moved
    return replace(example, where=str(station.point))
