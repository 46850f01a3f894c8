"""Dealing out the vehicles of a file in fixtures/demo/fleets."""

from itertools import cycle
from random import Random
from typing import Any

from alarmordnung.rulebooks.rulebook import RuleBook
from demo.region.stations import Station, by_district

Vehicle = dict[str, Any]


def deal_vehicles(
    stations: list[Station], fleet: dict[str, Any], book: RuleBook, random: Random
) -> dict[str, list[Vehicle]]:
    """By the station's name. Each district gets all that its highest levels need."""
    types: dict[str, list[str]] = {}
    for district in by_district(stations).values():
        types[district[0].name] = list(fleet["base"])
        for rank, station in enumerate(district[1:]):
            size = next(size for size in fleet["sizes"] if rank < size["up_to_share"] * (len(district) - 1))
            types[station.name] = list(random.choice(size["choices"]))
        for station, vehicle_type in zip(cycle(district[1:] or district), fleet["in_each_district"]):
            types[station.name].append(vehicle_type)
    lacking = round(fleet["vehicles_per_brigade"] * len(stations)) - sum(map(len, types.values()))
    without_bus = [own for own in types.values() if fleet["bus"] not in own]
    for own in random.sample(without_bus, max(0, min(lacking, len(without_bus)))):
        own.append(fleet["bus"])
    return {name: [_vehicle(each, fleet, book) for each in own] for name, own in types.items()}


def _vehicle(vehicle_type: str, fleet: dict[str, Any], book: RuleBook) -> Vehicle:
    carried = fleet["equipment"].get(vehicle_type, {})
    vehicle: Vehicle = {"type": vehicle_type}
    if equipment := {name: count for name, count in carried.items() if name in book.equipment}:
        vehicle["equipment"] = equipment
    if crew := fleet.get("crews", {}).get(vehicle_type):
        vehicle["crew"] = crew
    return vehicle
