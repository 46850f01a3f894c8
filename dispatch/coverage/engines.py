"""The vehicles that count for coverage, and the brigade at whose station each one stands."""

from collections.abc import Iterable

from django.utils import timezone

from alarmordnung.in_effect.fleet_loading import load_availability
from alarmordnung.orders.fleet import Fleet, FleetVehicle
from alarmordnung.rulebooks.rulebook import Need
from dispatch.models import Assignment
from dispatch.planner.fitting import is_stand_in, suppliers

Stationing = dict[int, int]


def counting_class(fleet: Fleet) -> str:
    """A book lists the classes that make a brigade ready with the strongest last: LF-EA in Burgenland."""
    return next(reversed(fleet.book.procedure.ready_classes), "")


def engines_of(fleet: Fleet) -> list[FleetVehicle]:
    need = Need(vehicle=counting_class(fleet))
    fitting = (vehicle for vehicles in suppliers(fleet, need).values() for vehicle in vehicles)
    return [vehicle for vehicle in fitting if not is_stand_in(fleet.book, vehicle, need)]


def at_home(engines: Iterable[FleetVehicle]) -> Stationing:
    return {vehicle.id: vehicle.brigade_id for vehicle in engines}


def moved(stationing: Stationing, vehicle: int, to_brigade: int | None) -> Stationing:
    """To no brigade means out of service."""
    others = {other: brigade for other, brigade in stationing.items() if other != vehicle}
    return others if to_brigade is None else others | {vehicle: to_brigade}


def absent_now(engines: Iterable[FleetVehicle]) -> dict[int, str]:
    """Those that the planner would not count on now, and why."""
    reasons = dict.fromkeys(load_availability(timezone.now()).out_of_service, "nicht einsatzbereit")
    out = Assignment.objects.filter(released_at=None).order_by().values_list("vehicle", flat=True)
    reasons |= dict.fromkeys(out, "im Einsatz")
    return {vehicle.id: reasons[vehicle.id] for vehicle in engines if vehicle.id in reasons}
