"""The one comparison of what an incident needs and who knows what with what is true now."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime

from dispatch.consequences import duties, messages
from dispatch.consequences.counting import counting_vehicles, is_lost, standing_in
from dispatch.consequences.effects import Duty, Effects, Repeat
from dispatch.consequences.records import Ending, Force, Picture, TaskRecord, Told
from dispatch.planner.cover import assess, gaps, with_neighbours
from dispatch.planner.values import Fill, Needs, Standing

LOST = (Ending.DECLINED, Ending.OUT_OF_SERVICE, Ending.TAKEN)


def consequences(picture: Picture) -> Effects:
    """Once they are carried out, nothing more follows from the same facts.

    What takes somebody out of the incident comes first and alone, since all else depends on who is in it.
    """
    standing = standing_in(picture)
    if departures := _departures(picture, standing):
        return departures
    effects, due = Effects(), list[Duty]()
    if picture.is_open:
        needs, fills = assess(picture.fleet, picture.availability, standing)
        _keep_cover(picture, needs, fills, effects)
        due += [*duties.for_gaps(list(gaps(needs, picture.fleet))), *duties.for_nobody(picture)]

    forces = messages.forces_of(picture)
    for force in picture.forces:
        repeat, known = None, duties.crews_know(picture, force)
        if known and known != force.crews_told:
            effects.crews_told[force.brigade] = known
        if force.ending is None:
            repeat = _inform(picture, force, forces, effects)
            due += [*duties.for_alarms(picture, force, repeat), *duties.for_turnout(picture, force)]
        start = messages.deadline_start(picture, force, repeat)
        if start != (force.deadline and force.deadline[0]):
            effects.deadlines[force.brigade] = start
        due += duties.for_crews(picture, force, known)

    for party in picture.parties:
        due += duties.for_party(picture, party)
        effects.notices += filter(None, [duties.notice_for(picture, party)])

    wanted = {duty.matter: duty for duty in due if not (duty.until_ticked and duty.matter in picture.ticked)}
    effects.duties = [duty for duty in wanted.values() if _is_news(duty, picture.tasks.get(duty.matter))]
    effects.lapsed = [matter for matter in picture.tasks if matter not in wanted]
    return effects


def next_review(picture: Picture) -> datetime | None:
    """When something will follow from the passing of time alone. Deadlines have rows of their own."""
    due = (duties.turnout_due(picture, force) for force in picture.present)
    return min((at for _, at in filter(None, due) if at > picture.now), default=None)


def _departures(picture: Picture, standing: Standing) -> Effects:
    present = picture.present
    return Effects(
        lost=[record.id for force in present for record in force.held if is_lost(picture, record)],
        idle=list(_idle(picture, standing)),
        # Its signals are about to be held back, so it may never hear of the incident.
        voided=[f.brigade for f in present if f.needless and f.pending and f.undelivered is not None],
    )


def _idle(picture: Picture, standing: Standing) -> Iterator[int]:
    summonses = with_neighbours(picture.needs.summonses, picture.fleet, standing, picture.responsible)
    summoned = {brigade for s in summonses for brigade in (s.brigade, s.stand_in)}
    for force in picture.present:
        # A needless one has yet to hear of the new place, so it leaves by its task.
        lost_all = force.vehicles and not (force.held or force.needless) and force.vehicles[-1].ending in LOST
        dissolved = force.brigade not in picture.fleet.brigades and not force.held
        if dissolved or (lost_all and force.brigade not in summoned and force.brigade != picture.responsible):
            yield force.brigade


def _keep_cover(picture: Picture, needs: Needs, fills: list[Fill], effects: Effects) -> None:
    def shares(of: tuple[Fill, ...]) -> list[tuple[str, str, int]]:
        return [(fill.demand.key, fill.demand.source, fill.count) for fill in of if fill.demand]

    if needs != picture.needs:
        effects.needs = needs
    for vehicle, record in counting_vehicles(picture).items():
        own = tuple(fill for fill in fills if fill.vehicle.id == vehicle and fill.demand)
        if shares(own) != shares(record.fills):
            effects.fills[record.id] = own


def _inform(
    picture: Picture, force: Force, forces: dict[str, tuple[int, str]], effects: Effects
) -> Repeat | None:
    if force.control_centre:
        return None
    own = [fill for record in force.held for fill in effects.fills.get(record.id, record.fills)]
    message = messages.message_for(picture, force, forces, own)
    if message:
        effects.messages.append(message)
    elif force.is_kept_informed:
        # Somebody has left. That is not sent, but it is news if they are called again.
        truth = messages.truth_for(picture, force, forces)
        if force.told and truth != force.told and _is_within(truth, force.told):
            effects.told[force.brigade] = truth
    return message.repeat if message else None


def _is_within(truth: Told, told: Told) -> bool:
    same = replace(truth, vehicles=told.vehicles, forces=told.forces) == told
    return same and set(truth.vehicles) <= set(told.vehicles) and set(truth.forces) <= set(told.forces)


def _is_news(duty: Duty, task: TaskRecord | None) -> bool:
    """A task that has become urgent by standing still stays so."""
    return task is None or task.text != duty.text or task.urgency < duty.urgency
