"""What a level lacks, worked out from the rule book and the rows alone."""

from itertools import combinations


def asked_by(book, incident):
    return [
        need
        for need in book.level(incident.level).requires
        if (need.from_floor is None or (incident.floor or 0) >= need.from_floor)
        and (not need.building or incident.building or incident.floor is not None)
    ]


def counts(book, records, assignment, spent):
    """`spent` are those that had gone home when the level was raised."""
    if assignment.released_at:
        return assignment.ending == "served" and assignment.id not in spent
    if assignment.deployment.needless:
        return False
    if records.is_broken(assignment.vehicle) and not (assignment.on_scene_at or assignment.despite_outage):
        return False
    alarm = assignment.alarm
    if assignment.state != "alarmed" or alarm is None or alarm.answered_at:
        return True
    ignored = alarm.missed and set(alarm.signals) - {"TEL"} and book.procedure.realarm_adds_neighbour
    return not (alarm.void or ignored)


def shortfalls(book, records, needs, assignments):
    """Groups of needs, each with how much it lacks. Classes of one pool compete for the same vehicles."""
    vehicles = {assignment.vehicle_id: assignment for assignment in assignments}.values()
    pools = {}
    for need in needs:
        pool = need.vehicle in book.classes and book.classes[need.vehicle].pool
        pools.setdefault(pool or need, []).append(need)
    for pool in pools.values():
        groups = [group for size in range(len(pool)) for group in combinations(pool, size + 1)]
        lack = max(
            sum(need.count for need in group)
            - sum(max(_gives(book, records, each, need) for need in group) for each in vehicles)
            for group in groups
        )
        if lack > 0:
            yield pool, lack


def _gives(book, records, assignment, need):
    vehicle = assignment.vehicle
    base = book.type_of(vehicle.type)

    def working(equipment):
        defects = 0 if assignment.released_at else records.defects(vehicle, equipment)
        return max(0, vehicle.equipment.get(equipment, 0) - defects)

    if need.equipment:
        return working(need.equipment)
    if need.crew:
        return book.crew_of(vehicle.type) * book.has_class(vehicle.type)
    if need.vehicle not in book.classes:
        return int(base in book.special_resources[need.vehicle].types)
    classes = [book.classes[name] for name in (need.vehicle, *book.classes[need.vehicle].stand_ins)]
    return int(
        any(
            base in each.types or any(base in types and working(e) for e, types in each.types_with.items())
            for each in classes
        )
    )
