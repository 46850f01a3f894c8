"""Vehicles keep their identity across imports, since running incidents point to them."""

from collections.abc import Callable

from alarmordnung.imports.draft import Draft
from alarmordnung.imports.outages import draft_outages
from alarmordnung.imports.parsing import KeyPath
from alarmordnung.imports.schema import VehicleEntry
from alarmordnung.models import Brigade, Vehicle
from inputs.folding import squeeze
from inputs.words import quoted


def draft_vehicles(draft: Draft, path: KeyPath, entries: list[VehicleEntry], brigade: Brigade) -> None:
    before = draft.vehicles[brigade.name]
    after = _matched(draft, entries, brigade)
    for index, (entry, vehicle) in enumerate(zip(entries, after, strict=True)):
        _draft_vehicle(draft, (*path, index), entry, vehicle, brigade)
    for vehicle in before:
        if vehicle not in after:
            draft.changes.append(f"{brigade.name}: Fahrzeug {vehicle.type} wird ausgeschieden")
            vehicle.retired = True
            draft.save(vehicle)
    if [vehicle for vehicle in before if vehicle in after] != [
        vehicle for vehicle in after if vehicle in before
    ]:
        draft.changes.append(f"{brigade.name}: Die Reihenfolge der Fahrzeuge ändert sich")
    if after != before:
        for position, vehicle in enumerate(after):
            vehicle.position = position
            draft.save(vehicle)
    draft.vehicles[brigade.name] = after


def _matched(draft: Draft, entries: list[VehicleEntry], brigade: Brigade) -> list[Vehicle]:
    """The likeliest stored vehicle for each entry, else a new one."""

    def same_type(entry: VehicleEntry, vehicle: Vehicle) -> bool:
        return squeeze(entry.type) == squeeze(vehicle.type)

    def unchanged(entry: VehicleEntry, vehicle: Vehicle) -> bool:
        carried = (entry.equipment or {}).items()
        return same_type(entry, vehicle) and all(vehicle.equipment.get(key, 0) == n for key, n in carried)

    def same_kind(entry: VehicleEntry, vehicle: Vehicle) -> bool:
        return (draft.book.type_of(entry.type) or "") == draft.book.type_of(vehicle.type)

    active = list(draft.vehicles[brigade.name])
    retired = [vehicle for vehicle in draft.stored.vehicles.get(brigade.pk, []) if vehicle.retired]
    rounds: list[tuple[list[Vehicle], Callable[[VehicleEntry, Vehicle], bool]]]
    rounds = [(active, unchanged), (active, same_type), (active, same_kind), (retired, same_type)]
    found: dict[int, Vehicle] = {}
    for left, fits in rounds:
        for index, entry in enumerate(entries):
            if index not in found and (vehicle := next((v for v in left if fits(entry, v)), None)):
                found[index] = vehicle
                left.remove(vehicle)
    return [found.get(index) or Vehicle(brigade=brigade) for index in range(len(entries))]


def _draft_vehicle(
    draft: Draft, path: KeyPath, entry: VehicleEntry, vehicle: Vehicle, brigade: Brigade
) -> None:
    subject = f"{brigade.name}, {vehicle.type or entry.type}"
    if brigade.pk and not vehicle.pk:
        draft.changes.append(f"{brigade.name}: neues Fahrzeug {entry.type}")
    if entry.type != vehicle.type and not draft.book.type_of(entry.type):
        draft.warn((*path, "type"), f"{quoted(entry.type)} gehört zu keiner Klasse und erfüllt keinen Bedarf")
    equipment = None
    if entry.equipment is not None:
        given = draft.rekeyed((*path, "equipment"), entry.equipment, draft.words.equipment.known)
        counts = vehicle.equipment | given if draft.from_table else given
        equipment = {name: count for name, count in counts.items() if count}
    draft.update(vehicle, subject, type=entry.type, crew=entry.crew, equipment=equipment, retired=False)
    if not draft.from_table:
        draft_outages(draft, path, entry, vehicle, subject)
