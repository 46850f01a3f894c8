"""`ready` and `defective`. Left out, they end what an earlier import said, never what was reported online."""

from alarmordnung.imports.draft import Draft
from alarmordnung.imports.parsing import KeyPath
from alarmordnung.imports.schema import VehicleEntry
from alarmordnung.models import Outage, Vehicle

BY_IMPORT = "laut Import"
WHOLE_VEHICLE = ""


def draft_outages(draft: Draft, path: KeyPath, entry: VehicleEntry, vehicle: Vehicle, subject: str) -> None:
    wanted = draft.rekeyed((*path, "defective"), entry.defective or {}, draft.words.equipment.known)
    for name, count in wanted.items():
        if count > (carried := vehicle.equipment.get(name, 0)):
            draft.fault((*path, "defective", name), f"{count} defekt, aber nur {carried} vorhanden")
    if entry.ready is not None:
        wanted[WHOLE_VEHICLE] = int(not entry.ready)
    holding = draft.stored.outages.get(vehicle.pk, [])
    for name in sorted({*wanted, *(outage.equipment for outage in holding)}):
        outages = [outage for outage in holding if outage.equipment == name]
        before = out_of_use(vehicle, name, outages)
        if wanted.get(name) == before:
            continue
        kept = [outage for outage in outages if name not in wanted and outage.note != BY_IMPORT]
        for outage in outages:
            if outage not in kept:
                outage.until = draft.stored.at
                draft.save(outage)
        if count := wanted.get(name, 0):
            draft.save(
                Outage(vehicle=vehicle, equipment=name, count=count, since=draft.stored.at, note=BY_IMPORT)
            )
        if (after := count or out_of_use(vehicle, name, kept)) != before:
            draft.changes.append(f"{subject}: {_in_words(draft, name, after)}")


def out_of_use(vehicle: Vehicle, name: str, outages: list[Outage]) -> int:
    """How many pieces of this equipment, or whether the whole vehicle."""
    there = 1 if name == WHOLE_VEHICLE else vehicle.equipment.get(name, 0)
    return min(there, sum(outage.count for outage in outages if outage.equipment == name))


def _in_words(draft: Draft, name: str, count: int) -> str:
    if name == WHOLE_VEHICLE:
        return "nicht einsatzbereit" if count else "wieder einsatzbereit"
    return f"{draft.book.equipment.get(name, name)}: {count} defekt"
