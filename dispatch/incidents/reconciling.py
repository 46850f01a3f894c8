"""Carrying out what follows from an incident's state. Every verb ends here, inside its `exclusive()`."""

from collections.abc import Collection
from dataclasses import replace
from datetime import timedelta
from typing import Any

from django.utils import timezone

from alarmordnung.models import Brigade
from alarmordnung.orders.fleet import Fleet
from alarmordnung.rulebooks.signals import PHONE, combine
from dispatch.call_taking.plan_text import text_for
from dispatch.consequences.comparing import consequences, next_review
from dispatch.consequences.counting import standing_in
from dispatch.consequences.effects import Duty, Effects, Message
from dispatch.consequences.records import AlarmKind, Ending, Picture
from dispatch.control_room import journal, task_list
from dispatch.incidents.deadlines import end_deadlines
from dispatch.incidents.json_columns import stored_fills, stored_needs, stored_told
from dispatch.incidents.leaving import end_assignments, end_deployments
from dispatch.incidents.loading import load_picture, remarks_of
from dispatch.incidents.lookups import fleet_for
from dispatch.incidents.parties import send_by_sms
from dispatch.incidents.upgrading import take_up
from dispatch.models import Alarm, Assignment, Deadline, Incident, Task
from dispatch.planner.cover import gaps
from dispatch.planner.values import Standing
from live.push import CONSOLE, announce
from sirens.outbox.sending import hush, send_alarm, send_correction, withdraw

# Departures, then a repeat, then what that asks for. More would be a fault in the comparison.
MOST_ROUNDS = 6


def reconcile(incident: Incident, fleet: Fleet | None = None, *, knowing: Collection[int] = ()) -> None:
    """The brigades in `knowing` need no call if this leaves them with nothing to bring."""
    fleet = fleet or fleet_for(incident)
    for _ in range(MOST_ROUNDS):
        picture = picture_of(incident, fleet)
        effects = consequences(picture)
        if effects.lost or effects.idle or effects.voided:
            _take_out(incident, picture, effects, knowing)
            continue
        _apply(incident, picture, effects)
        if not any(message.repeat for message in effects.messages):
            return
    raise RuntimeError(f"Incident {incident.pk} does not come to rest")


def picture_of(incident: Incident, fleet: Fleet) -> Picture:
    take_up(incident, fleet)
    return load_picture(incident, fleet)


def standing_of(incident: Incident, fleet: Fleet) -> Standing:
    return standing_in(picture_of(incident, fleet))


def _take_out(incident: Incident, picture: Picture, effects: Effects, knowing: Collection[int]) -> None:
    for force in picture.present:
        for record in (record for record in force.held if record.id in effects.lost):
            text = f"{record.vehicle.type} {force.name} ist nicht mehr einsatzbereit"
            journal.write(incident, journal.SYSTEM, journal.Kind.STATE, text)
        if force.brigade in effects.idle:
            withdraw(incident.pk, force.brigade)
            text = f"{force.name} hat kein Fahrzeug mehr im Einsatz"
            journal.write(incident, journal.SYSTEM, journal.Kind.STATE, text)
    end_assignments(Assignment.objects.filter(pk__in=effects.lost), Ending.OUT_OF_SERVICE)
    end_deployments(incident.deployments.filter(brigade__in=effects.idle), Ending.IDLE, knowing=knowing)
    unanswered = Alarm.objects.filter(deployment__incident=incident, answered_at=None)
    unanswered.filter(deployment__brigade__in=effects.voided).update(void=True)


def _apply(incident: Incident, picture: Picture, effects: Effects) -> None:
    changes: dict[int, dict[str, Any]] = {force.brigade: {} for force in picture.forces}
    for brigade, told in effects.told.items():
        changes[brigade]["told"] = stored_told(told)
    for brigade, told in effects.crews_told.items():
        changes[brigade]["crews_told"] = stored_told(told)
    for message in effects.messages:
        changes[message.brigade] |= _send(incident, picture, message)
    for brigade, changed in changes.items():
        if changed:
            incident.deployments.filter(brigade=brigade).update(**changed)
    for assignment, fills in effects.fills.items():
        Assignment.objects.filter(pk=assignment).update(fills=stored_fills(fills))
    _set_deadlines(incident, picture, effects)
    _keep_needs(incident, picture, effects)
    _set_tasks(incident, picture, effects)
    if any(message.alarms or message.repeat for message in effects.messages):
        announce(CONSOLE, at_once=True)
    if effects.notices:
        send_by_sms(incident, effects.notices)


def _send(incident: Incident, picture: Picture, message: Message) -> dict[str, Any]:
    """Returns what the brigade's row is to say afterwards."""
    force = next(force for force in picture.forces if force.brigade == message.brigade)
    book = picture.fleet.book
    where: dict[str, Any] = {"incident_id": incident.pk, "point": picture.case.scene.point}
    changes: dict[str, Any] = {"told": stored_told(message.told)}
    alarms = list(message.alarms)
    remarks = ", ".join(filter(None, [remarks_of(incident, book), *message.joined]))
    text = text_for(picture.case, force.name, message.signals, message.resources, incident.title, remarks)

    if repeat := message.repeat:
        deployment = incident.deployments.get(brigade=force.brigade)
        facts = {
            "at": picture.now,
            "signals": list(repeat.signals),
            "kind": repeat.kind,
            "depth": repeat.depth,
        }
        alarms.append(Alarm.objects.create(deployment=deployment, **facts).pk)
        changes |= {"signals": list(combine([*force.signals, *repeat.signals])), "queued": False}
        if repeat.kind == AlarmKind.AGAIN:
            changes["realarmed_at"] = deployment.realarmed_at or picture.now
            why = "Nachalarmierung: keine Rückmeldung"
        else:
            changes["by_cell"] = True
            why = "Der stille Auftrag ist unbeantwortet"
        journal.write(
            incident, journal.SYSTEM, journal.Kind.ALARM, f"{force.name}: {'+'.join(repeat.signals)} – {why}"
        )
    if message.hushes_before:
        replaced = not (force.needless or message.corrects or alarms)
        hush(force.brigade, incident.pk, message.hushes_before, text if replaced else None)
        unconfirmed = task_list.open_tasks(
            kind=task_list.Kind.UNCONFIRMED, incident=incident, brigade=force.brigade
        )
        task_list.settle(unconfirmed, journal.SYSTEM)
        journal.write(
            incident,
            journal.SYSTEM,
            journal.Kind.TRANSMISSION,
            f"{force.name}: nicht zugestellte Signale entfallen",
        )

    rows = []
    # An endpoint that lists its orders gets a silent one beside the phone call (Richtlinie OÖ 2.5).
    signals = () if message.signals == (PHONE,) and book.procedure.endpoint_orders else message.signals
    if signals or ((alarms or force.told is None) and not message.corrects):
        rows += send_alarm(force.brigade, signals, text, **where)
    if message.corrects or message.corrected_by:
        corrected = replace(text, signal="", news=", ".join(message.news))
        rows += send_correction(force.brigade, message.corrected_by, corrected, **where)
        ways = "+".join(["Feuerwehrhaus", *message.corrected_by])
        journal.write(
            incident, journal.SYSTEM, journal.Kind.TRANSMISSION, f"{force.name}: Korrektur an {ways}"
        )
    Alarm.objects.filter(pk__in=alarms).update(sequence=rows[0].pk if rows else 0)
    return changes


def _set_deadlines(incident: Incident, picture: Picture, effects: Effects) -> None:
    running = [
        force.brigade for force in picture.forces if force.deadline and force.brigade in effects.deadlines
    ]
    if running:
        end_deadlines(deployment__incident=incident, deployment__brigade__in=running)
    Deadline.objects.bulk_create(
        Deadline(deployment_id=force.id, started_at=start, due_at=max(picture.now, start + picture.delay))
        for force in picture.forces
        if (start := effects.deadlines.get(force.brigade))
    )


def _keep_needs(incident: Incident, picture: Picture, effects: Effects) -> None:
    needs = effects.needs or picture.needs
    missing = "; ".join(words for _, words in gaps(needs, picture.fleet)) if incident.is_open else ""
    now = {"missing": missing, "review_at": next_review(picture)}
    if missing != incident.missing and incident.is_open:
        text = f"Es fehlt: {missing}" if missing else "Keine Lücke mehr"
        journal.write(incident, journal.SYSTEM, journal.Kind.PROPOSAL, text)
    changed: dict[str, Any] = {name: value for name, value in now.items() if getattr(incident, name) != value}
    if effects.needs:
        changed["needs"] = stored_needs(effects.needs)
    if changed:
        Incident.objects.filter(pk=incident.pk).update(**changed)
        vars(incident).update(changed)


def _set_tasks(incident: Incident, picture: Picture, effects: Effects) -> None:
    if effects.lapsed:
        lapsed = task_list.open_tasks(incident=incident, matter__in=effects.lapsed)
        lapsed.update(matter="", done_at=timezone.now(), done_by=journal.SYSTEM)
    new = [duty for duty in effects.duties if duty.matter not in picture.tasks]
    parties = incident.parties.in_bulk([duty.party for duty in new if duty.party])
    for duty in effects.duties:
        wording = {"text": duty.text, "cost": duty.cost}
        if earlier := picture.tasks.get(duty.matter):
            same = task_list.open_tasks(incident=incident, matter=duty.matter)
            same.update(urgency=max(earlier.urgency, duty.urgency), **wording)
            continue
        task = Task(incident=incident, matter=duty.matter, kind=duty.kind, urgency=duty.urgency, **wording)
        if party := parties.get(duty.party):
            task.subject, task.brigade_id, task.contacts = party.role, party.brigade_id, party.contacts
        elif duty.brigade:
            _address_brigade(task, duty, picture)
        task.save()
    if effects.lapsed or effects.duties:
        announce(CONSOLE)


def _address_brigade(task: Task, duty: Duty, picture: Picture) -> None:
    task.brigade = brigade = Brigade.objects.get(pk=duty.brigade or 0)
    if duty.kind != task_list.Kind.PHONE_CHAIN:
        task.contacts = task_list.station_contacts(brigade)
        return
    procedure = picture.fleet.book.procedure
    task.contacts = [c for c in task_list.contacts_for(procedure.phone_chain, brigade) if c["phone"]]
    task.urgent_at = picture.now + timedelta(seconds=procedure.phone_chain_seconds)
