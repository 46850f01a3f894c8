"""From stations to the content of a region file."""

from random import Random
from typing import Any

from alarmordnung.rulebooks.rulebook import RuleBook
from demo.region import orders
from demo.region.people import Person, alarm_list, brigade_people, wider_people
from demo.region.stations import Station, by_district, divide_into_sections, neighbours_of
from demo.region.vehicles import Vehicle, deal_vehicles

SEED = 112
PAGERS_FROM_VEHICLES = 3
# Brigades that have not handed in a form, for the LFKdo's overview to show.
SHARE_WITHOUT_FORM = 0.03


def invent_region(stations: list[Station], fleet: dict[str, Any], book: RuleBook) -> dict[str, Any]:
    random = Random(SEED)
    divide_into_sections(stations)
    vehicles = deal_vehicles(stations, fleet, book, random)
    brigades = [
        _brigade(station, district, vehicles[station.name], book, random)
        for district in by_district(stations).values()
        for station in district
    ]
    _staff_services(brigades, fleet, book)
    people = wider_people(stations, book, random)
    return {
        "format": 1,
        "rulebook": book.id,
        "brigades": brigades,
        "functionaries": people,
        "district_notices": _district_notices(people, book),
        "service_lists": {service: alarm_list(random) for service in book.services},
    }


def _brigade(
    station: Station, district: list[Station], own: list[Vehicle], book: RuleBook, random: Random
) -> dict[str, Any]:
    is_base = station is district[0]
    has_pagers = len(own) >= PAGERS_FROM_VEHICLES
    neighbours = [other.name for other in neighbours_of(station, district)]
    habit = (
        orders.TOWN if is_base else random.choice(orders.WITH_PAGERS if has_pagers else orders.WITHOUT_PAGERS)
    )
    order = orders.invent_order(book, habit, neighbours)
    if plans := orders.invent_plans(book, neighbours):
        order["plans"] = plans
    elif not has_pagers and random.random() < SHARE_WITHOUT_FORM:
        order = {}
    return {
        "name": station.name,
        "district": station.district,
        "section": station.section,
        "lat": station.point.lat,
        "lon": station.point.lon,
        "places": station.places,
        "district_base": is_base,
        "pagers": has_pagers,
        "vehicles": own,
        "functionaries": brigade_people(book, random),
        "order": order,
        "special": orders.invent_special_signals(book, own, random) if has_pagers else {},
    }


def _staff_services(brigades: list[dict[str, Any]], fleet: dict[str, Any], book: RuleBook) -> None:
    """A service is made of the first brigades that have one of its vehicle types."""
    for service, types in fleet.get("services", {}).items():
        for wanted in types if service in book.services else ():
            owners = [b for b in brigades if any(vehicle["type"] == wanted for vehicle in b["vehicles"])]
            for brigade in owners[:1]:
                brigade["services"] = sorted({*brigade.get("services", []), service})


def _district_notices(people: list[Person], book: RuleBook) -> dict[str, list[dict[str, Any]]]:
    """The form's first functionary of each district asks for an SMS at every level."""
    form = book.district_notices
    return {
        person["district"]: [{"role": person["role"], "name": person["name"], "levels": list(form.levels)}]
        for person in people
        if person["role"] in form.roles[:1] and "district" in person
    }
