"""Two incidents turn out to be one event."""

from alarmordnung.rulebooks.signals import combine
from dispatch.consequences.records import Way
from dispatch.control_room import journal, task_list
from dispatch.incidents.callers import Heard, offer_change
from dispatch.incidents.closing import end_incident
from dispatch.incidents.deadlines import end_deadlines
from dispatch.incidents.json_columns import read_needs, stored_needs
from dispatch.incidents.leaving import forget_those_gone_home
from dispatch.incidents.lookups import case_for, fleet_for, open_incident
from dispatch.incidents.parties import publish
from dispatch.incidents.reconciling import picture_of, reconcile
from dispatch.incidents.upgrading import take_up
from dispatch.models import Alarm, Deployment, Incident
from dispatch.planner.lines import is_raised
from dispatch.planner.needs import joined, unwaived
from dispatch.planner.planning import minimum_of
from dispatch.planner.values import Needs, Origin
from inputs.refusal import Refusal
from live.locking import exclusive


@exclusive()
def merge_incidents(incident_id: int, into_id: int, actor: object) -> Incident:
    """Its calls, brigades, deadlines and tasks go on in the other, whose place holds.

    Level, people and floor are the graver of the two. Nobody is alarmed: what is lacking shows as a gap.
    """
    if incident_id == into_id:
        raise Refusal("Ein Einsatz lässt sich nur mit einem anderen zusammenführen.")
    source, target = open_incident(incident_id), open_incident(into_id)
    if source.rulebook_id != target.rulebook_id and not fleet_for(target).book.find_level(source.level):
        raise Refusal(f"{source} und {target} laufen nach verschiedenen Regelwerken.")
    if source.exercise != target.exercise:
        raise Refusal("Eine Übung lässt sich nicht mit einem echten Einsatz zusammenführen.")
    take_up(target)
    picture = picture_of(source, fleet_for(source))
    # What has not got through is recalled with its incident, and must go out under the other's number.
    for force in (force for force in picture.present if force.undelivered):
        bound = max(
            (a.sequence or 0 for a in force.pending if (a.sequence or 0) <= (force.undelivered or 0)),
            default=0,
        )
        Alarm.objects.filter(deployment=force.id, answered_at=None, sequence__gte=bound).update(sequence=None)

    lesser = _take_over_facts(target, source)
    for deployment in source.deployments.filter(released_at=None):
        _move(deployment, target)
    _move_parties(source, target)
    source.callers.update(incident=target)
    task_list.open_tasks(incident=source).exclude(
        kind__in=(task_list.Kind.UNCONFIRMED, task_list.Kind.MISSING)
    ).update(incident=target)
    target.needs = stored_needs(_joint_needs(target, picture.needs))
    target.leader, target.situation_report = (
        target.leader or source.leader,
        target.situation_report or source.situation_report,
    )
    target.save()
    source.merged_into = target
    journal.write(source, actor, journal.Kind.STATE, f"Geht weiter als {target}")
    journal.write(target, actor, journal.Kind.STATE, f"{source} übernommen: {source.headline}")
    end_incident(source, Incident.State.CLOSED, actor, Incident.Outcome.MERGED)

    offer_change(target, lesser, "Vor dem Zusammenführen gab es auch")
    reconcile(target)
    publish(target, "changed")
    return target


def _take_over_facts(target: Incident, source: Incident) -> Heard:
    """No crew must be told that it is less than it was sent for. Returns what the lesser of the two was."""
    fleet = fleet_for(target)
    cases = [case_for(incident, fleet) for incident in (target, source)]
    graver, lesser = sorted(cases, key=lambda case: (case.level.rank, case.persons_in_danger), reverse=True)
    if graver is not cases[0]:
        if is_raised(fleet.book, target.level, graver.level):
            forget_those_gone_home(target)
            target.needs = stored_needs(unwaived(read_needs(target.needs)))
        target.level, target.kind, target.keyword = source.level, source.kind, source.keyword
    target.urgent |= source.urgent
    target.persons_in_danger |= source.persons_in_danger
    target.building |= source.building
    target.floor = max((case.floor for case in cases if case.floor is not None), default=None)
    for name in ("words", "remarks"):
        said = dict.fromkeys(getattr(incident, name) for incident in (target, source))
        setattr(target, name, ", ".join(filter(None, said)))
    return Heard(level=lesser.level) if lesser.level.kind != graver.level.kind else Heard()


def _joint_needs(target: Incident, others: Needs) -> Needs:
    own = read_needs(target.needs)
    local = own.local and others.local
    case = case_for(target, fleet_for(target))
    minimum = minimum_of(case) if case.level.proposes and not local else []
    # What was waived for one of the two stays waived only while the need is the same.
    earlier = {(demand.key, demand.need): demand for demand in own.demands}
    demands = [earlier.get((demand.key, demand.need), demand) for demand in minimum]
    demands += [demand for demand in own.demands if demand.origin != Origin.LEVEL]
    return joined(Needs(tuple(demands), own.summonses, local), others)


def _move(deployment: Deployment, target: Incident) -> None:
    twin = target.deployments.filter(brigade=deployment.brigade_id).first()
    if twin is None:
        summoned = (s.stand_in or s.brigade for s in read_needs(target.needs).summonses)
        deployment.incident = target
        deployment.needless &= deployment.brigade_id not in summoned
        deployment.save()
        return
    end_deadlines(deployment=deployment)
    deployment.alarms.update(deployment=twin)
    deployment.assignments.update(deployment=twin)
    if twin.released_at:
        twin.released_at, twin.ending, twin.signals, twin.told = None, "", [], deployment.told
        twin.reported_at, twin.reported_via, twin.declined = None, "", deployment.declined
    twin.signals = list(combine([*twin.signals, *deployment.signals]))
    twin.by_cell, twin.queued = twin.by_cell or deployment.by_cell, twin.queued and deployment.queued
    twin.needless, twin.declined = (
        twin.needless and deployment.needless,
        twin.declined and deployment.declined,
    )
    if deployment.reported_at and not twin.reported_at:
        twin.reported_at, twin.reported_via = deployment.reported_at, deployment.reported_via
    # Some of its people have the other incident's address, so that is what has to be corrected.
    if deployment.told and twin.told:
        twin.told = deployment.told | {"forces": twin.told["forces"]}
    known = twin.crews_told
    if not (known and known["wanted"] and known["place"] != target.label):
        twin.crews_told = deployment.crews_told or known
    twin.save()
    deployment.crews_told = None
    deployment.save()


def _move_parties(source: Incident, target: Incident) -> None:
    known = list(target.parties.all())
    for party in source.parties.all():
        twin = next((other for other in known if other.identity == party.identity), None)
        if twin is None:
            party.incident = target
            party.save()
            continue
        if party.told and (twin.told is None or party.told["place"] != target.label):
            twin.told = party.told
        twin.way = party.way if party.way == Way.ALARM else twin.way
        twin.save()
        party.delete()
