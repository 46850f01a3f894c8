"""Which vehicle can meet which need."""

from weakref import WeakKeyDictionary

from alarmordnung.orders.fleet import Availability, Fleet, FleetVehicle
from alarmordnung.rulebooks.rulebook import Need, RuleBook
from alarmordnung.rulebooks.vehicle_types import is_same_type

Suppliers = dict[int, list[FleetVehicle]]

_suppliers: WeakKeyDictionary[Fleet, dict[tuple[str, str], Suppliers]] = WeakKeyDictionary()


def suppliers(fleet: Fleet, need: Need) -> Suppliers:
    """By brigade, the vehicles that fit while all is in order. It lets a search stop at the last of them."""
    known = _suppliers.setdefault(fleet, {})
    key = (need.vehicle, need.equipment)
    if key not in known:
        found: Suppliers = {}
        for vehicle in fleet.vehicles.values():
            if fits(fleet.book, vehicle, need):
                found.setdefault(vehicle.brigade_id, []).append(vehicle)
        known[key] = found
    return known[key]


def equipment_relied_on(book: RuleBook, vehicle: FleetVehicle, need: Need) -> str:
    """The equipment without which the vehicle does not meet the need: the KAT-LKW's G2 container."""
    vehicle_class = book.classes.get(need.vehicle)
    base = book.type_of(vehicle.type)
    if vehicle_class is None:
        row = book.special_resources.get(need.vehicle)
        return row.equipment if row and base not in row.types else need.equipment
    if base in vehicle_class.types:
        return ""
    carried = vehicle_class.types_with.items()
    return next((name for name, types in carried if base in types and vehicle.equipment.get(name)), "")


def offers(book: RuleBook, availability: Availability, vehicle: FleetVehicle, need: Need) -> int:
    """How much of the need a vehicle that fits it can meet."""
    if need.vehicle:
        equipment = equipment_relied_on(book, vehicle, need)
        return int(not equipment or availability.working(vehicle, equipment) > 0)
    if need.equipment:
        return availability.working(vehicle, need.equipment)
    return book.crew_of(vehicle.type) if vehicle.crew is None else vehicle.crew


def is_stand_in(book: RuleBook, vehicle: FleetVehicle, need: Need) -> bool:
    return need.vehicle in book.classes and not _in_class(book, vehicle, need.vehicle)


def place_of(book: RuleBook, need: Need) -> tuple[str, str]:
    """Needs with the same place compete for a vehicle; others may share it."""
    vehicle_class = book.classes.get(need.vehicle)
    return (vehicle_class and vehicle_class.pool) or need.vehicle, need.equipment


def special_row(book: RuleBook, vehicle: FleetVehicle, need: Need) -> str:
    """Equipment that rides on a Sondereinsatzmittel counts as that Sondereinsatzmittel."""
    return book.special_row_of(vehicle.type) or book.special_row_of_equipment(
        equipment_relied_on(book, vehicle, need)
    )


def fits(book: RuleBook, vehicle: FleetVehicle, need: Need) -> bool:
    if need.vehicle in book.classes:
        names = (need.vehicle, *book.classes[need.vehicle].stand_ins)
        return any(_in_class(book, vehicle, name) for name in names)
    if need.vehicle in book.special_resources:
        row = book.special_resources[need.vehicle]
        return book.type_of(vehicle.type) in row.types or vehicle.equipment.get(row.equipment, 0) > 0
    if need.vehicle:
        return is_same_type(need.vehicle, vehicle.type)
    if need.equipment:
        counts = book.has_class(vehicle.type) or bool(book.special_row_of_equipment(need.equipment))
        return counts and vehicle.equipment.get(need.equipment, 0) > 0
    return book.has_class(vehicle.type)


def _in_class(book: RuleBook, vehicle: FleetVehicle, name: str) -> bool:
    base = book.type_of(vehicle.type)
    return base in book.classes[name].types or bool(equipment_relied_on(book, vehicle, Need(vehicle=name)))
