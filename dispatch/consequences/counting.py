"""Which vehicles and brigades of an incident count, as the planner's `Standing`."""

from dispatch.consequences.records import Ending, Force, Picture, VehicleRecord
from dispatch.planner.values import Alarmed, Fill, Standing

RELEASED = (Ending.SERVED, Ending.SPENT, Ending.CALLED_OFF, Ending.TURNED_BACK)


def standing_in(picture: Picture) -> Standing:
    forces, counting = picture.forces, counting_vehicles(picture).values()
    present = [force for force in picture.present if (force.knows or force.needless) and not force.is_unable]
    latest = {record.vehicle.id: record for force in forces for record in force.vehicles}
    return Standing(
        level=picture.case.level.id,
        responsible=picture.responsible,
        brigades={
            force.brigade: _alarmed(force)
            for force in present
            if force.brigade in picture.fleet.brigades or force.has_arrived
        },
        fills=tuple(fill for record in counting for fill in record.fills or (Fill(record.vehicle),)),
        needs=picture.needs,
        scene=picture.case.scene,
        keyword=picture.case.keyword.name if picture.case.keyword else "",
        urgent=picture.case.is_urgent,
        called=frozenset(
            record.vehicle.id for force in present for record in force.held if _was_called(force, record)
        ),
        vehicles_home=frozenset(record.vehicle.id for record in counting if record.ending),
        brigades_home=frozenset(force.brigade for force in forces if force.ending == Ending.SERVED),
        vehicles_declined=frozenset(key for key, last in latest.items() if last.ending == Ending.DECLINED),
        brigades_declined=frozenset(force.brigade for force in forces if force.declined),
        released=frozenset(force.brigade for force in forces if force.ending in RELEASED),
        overdue=frozenset(f.brigade for f in present if f.deadline and f.deadline[1] <= picture.now),
    )


def counting_vehicles(picture: Picture) -> dict[int, VehicleRecord]:
    """By vehicle. One that has been at the scene counts on after it has gone home."""
    return {
        record.vehicle.id: record
        for force in picture.forces
        for record in force.vehicles
        if record.ending == Ending.SERVED or (record.ending is None and _is_coming(picture, force, record))
    }


def is_lost(picture: Picture, record: VehicleRecord) -> bool:
    if record.ending or record.arrived or record.despite_outage:
        return False
    vehicle = record.vehicle.id
    return vehicle in picture.availability.out_of_service or vehicle not in picture.fleet.vehicles


def _is_coming(picture: Picture, force: Force, record: VehicleRecord) -> bool:
    if force.needless or is_lost(picture, record) or not _was_called(force, record):
        return False
    alarm = force.alarm_of(record)
    unanswered = alarm is not None and alarm.is_pending and record.left_at is None
    # Where the rule book calls no neighbour, it leaves the doubt to the dispatcher too.
    return not (unanswered and force.is_silent and picture.fleet.book.procedure.realarm_adds_neighbour)


def _was_called(force: Force, record: VehicleRecord) -> bool:
    alarm = force.alarm_of(record)
    return alarm is None or record.left_at is not None or alarm.answered_at is not None or not alarm.void


def _alarmed(force: Force) -> Alarmed:
    return Alarmed(
        signals=force.signals if force.knows else (),
        by_cell=force.by_cell and force.knows,
        silent=force.is_silent,
        unanswered=force.unanswered_signals,
        has_answered_all=force.knows and not force.pending,
        has_left=any(record.left_at for record in force.held),
        queued=force.queued,
        needless=force.needless,
    )
