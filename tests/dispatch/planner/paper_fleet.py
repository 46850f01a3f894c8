"""Fleets for the planner alone, with no database and no map: brigade N is N minutes away."""

from dataclasses import dataclass, replace
from datetime import datetime

from alarmordnung.orders.fleet import Availability, Fleet, FleetBrigade, FleetVehicle
from alarmordnung.orders.order import AlarmOrder
from alarmordnung.orders.special_orders import SpecialOrders, special_orders_in
from alarmordnung.rulebooks.files import shipped_rulebook
from alarmordnung.rulebooks.time_criteria import VIENNA
from dispatch.planner.planning import plan_alarm
from dispatch.planner.values import Case, Situation
from geo.geometry.values import Location, Point

HERE = Point(47.2, 16.2)
SCENE = Location("Hauptstraße 1, A", HERE, place="A")
TUESDAY_MORNING = datetime(2026, 3, 10, 10, 0, tzinfo=VIENNA)


@dataclass
class Times:
    table: dict
    by_road: bool = True

    def __iter__(self):
        return iter(sorted(self.table.items(), key=lambda entry: entry[1]))

    def seconds(self, key):
        return self.table[key]

    def is_estimate(self, key):
        return False


def brigade(*vehicles, cells=None, second=None, **more):
    """A vehicle is its type, or (type, equipment). Cells hold all week."""
    content = {
        "windows": {"work": "Mo-So 00:00-24:00"},
        "cells": {level: {"work": cell} for level, cell in (cells or {}).items()},
        "second_brigade": second,
    }
    carried = [(entry, {}) if isinstance(entry, str) else entry for entry in vehicles]
    return carried, {"order": AlarmOrder.from_content(content), "district": "Tal", **more}


def situation(*brigades, book="bgld-2023", special_orders=(), **availability):
    """They are named A, B, C… with ids 1, 2, 3…; the vehicles of B have the ids 20, 21…"""
    built = {}
    for key, (carried, facts) in enumerate(brigades, 1):
        name = chr(ord("A") + key - 1)
        vehicles = tuple(FleetVehicle(10 * key + n, key, *entry) for n, entry in enumerate(carried))
        built[key] = FleetBrigade(key, name, point=HERE, vehicles=vehicles, **{"places": (name,), **facts})
    orders = SpecialOrders(special_orders_in({"entries": list(special_orders)}, None))
    fleet = Fleet(shipped_rulebook(book), built, orders)
    return Situation(fleet, Availability(**availability), Times({key: 60 * key for key in built}))


def case(given, level, keyword="", **details):
    book = given.fleet.book
    named = next(entry for entry in book.keywords if entry.name == keyword) if keyword else None
    return replace(Case(book.level(level), SCENE, TUESDAY_MORNING, named), **details)


def plan(given, level, keyword="", **details):
    return plan_alarm(case(given, level, keyword, **details), given)


def signals(made):
    return {line.brigade.name: "+".join(line.signals) for line in made.lines}


def vehicles(made):
    return {line.brigade.name: [vehicle.type for vehicle in line.vehicles] for line in made.lines}
