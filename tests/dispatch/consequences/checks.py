"""What must hold after every step. Each check reads rows, transmissions and receipts, and nothing else."""

import re
from datetime import timedelta
from itertools import pairwise

from sirens.models import Transmission
from sirens.text.alarm_text import CORRECTION, fields_of
from tests.dispatch.consequences.minimum import asked_by, counts, shortfalls
from tests.dispatch.consequences.records import address_in, address_of, unanswered

ALARM, URGENT = Transmission.Purpose.ALARM, 2
# Every other move must leave all sirens and pagers silent.
MAY_ALARM = {"alarm", "change", "ask_for_more", "replace", "decline_by_api", "not_reached", "wait"}
MAY_ALARM |= {"starklast", "merge"}
UNATTENDED = {"wait", "decline_by_api"}


def _counting(book, records, incident, memory):
    rows = records.deployed_in(incident)
    return [each for row in rows for each in row.assignments if counts(book, records, each, memory.spent)]


def _excuses(records, incident, memory):
    """What is shown as missing or was waived, in words."""
    shown = records.open_tasks(incident_id=incident.id, kind="missing", urgency=URGENT)
    family = {incident.id} | {i.id for i in records.incidents.values() if i.merged_into_id}
    waived = [w for w in records.waivers if w.incident_id in family and w.id not in memory.lapsed_waivers]
    return "; ".join(each.text for each in (*shown, *waived))


def _excused(book, needs, excuses):
    names = "|".join(re.escape(book.name_of(need)) for need in needs)
    return sum(map(int, re.findall(rf"(\d+) × (?:{names})(?:;|$)", excuses)))


def the_minimum_is_covered(step, memory):
    book, records = memory.book, step.after
    for incident in records.open:
        if incident.needs["local"]:
            assert incident.origin != "call" or memory.had_starklast, f"{incident.id} is left to one brigade"
            continue
        vehicles, excuses = _counting(book, records, incident, memory), _excuses(records, incident, memory)
        for needs, lack in shortfalls(book, records, asked_by(book, incident), vehicles):
            assert lack <= _excused(book, needs, excuses), f"{incident.id} lacks {lack} of {needs} unseen"


def every_other_need_is_covered(step, memory):
    book, records = memory.book, step.after
    for incident in records.open:
        vehicles, excuses = _counting(book, records, incident, memory), _excuses(records, incident, memory)
        for demand in incident.needs["demands"]:
            has = sum(f["count"] for each in vehicles for f in each.fills if f["key"] == demand["key"])
            shows = demand["waived"] + demand["lacking"] if "×" in excuses else 0
            assert has + shows >= demand["need"]["count"], f"{incident.id} lacks {demand['key']} unseen"
        rows = records.deployed_in(incident)
        going = {d.brigade_id for d in rows if d.ending == "served" or (not d.released_at and _knows(d))}
        if book.level(incident.level).proposes and incident.responsible_id not in going:
            brigade = records.brigades[incident.responsible_id]
            assert (
                brigade.name in excuses
                or "aufgelöst" in excuses
                or any(
                    s["origin"] == "responsible" and s["stand_in"] in going
                    for s in incident.needs["summonses"]
                )
                or any(d.declined and d.brigade is brigade for d in rows)
            ), f"{incident.id} lacks its own brigade"
        for summons in incident.needs["summonses"]:
            unable = any(d.declined and d.brigade_id == summons["brigade"] for d in rows)
            met = going & {summons["brigade"], summons["stand_in"]} or (
                unable and summons["origin"] == "responsible"
            )
            assert met or summons["reason"] in excuses, f"{incident.id} lacks {summons['key']} unseen"


def _knows(deployment):
    return deployment.reported_at or unanswered(deployment)


def each_vehicle_was_called(step, memory):
    before, after = step.before, step.after
    for each in after.new("assignments", before):
        row, name = each.deployment, f"{each.vehicle.type} {each.deployment.name}"
        if each.state != "alarmed" or step.move in ("own_incident", "local_alarm", "tick"):
            continue
        assert each.alarm and each.alarm.id not in before.alarms, f"{name} has no alarm of its own"
        sent = [t for t in after.sent_to(row) if t.id not in before.transmissions]
        if after.tasks_for(row, "by_radio", "phone_chain", "control_centre"):
            continue
        assert sent, f"{name} counts, but nothing was sent"
        earlier = before.deployments.get(row.id)
        if earlier and earlier.alarms and not earlier.released_at:
            named = any(each.vehicle.type in fields_of(t.text)[7] for t in sent)
            assert named, f"{name} is not named in the text"
        if not (earlier and unanswered(earlier)) and not (after.starklast and not row.incident.urgent):
            assert any(t.purpose == ALARM for t in sent), f"{name} counts, but nothing sounded"


def each_alarm_is_followed_up(step, memory):
    records, delay = step.after, timedelta(seconds=memory.book.procedure.realarm_seconds)
    for row in records.deployments.values():
        running = [deadline for deadline in row.deadlines if deadline.state == "running"]
        assert all(d.due_at <= records.now + delay for d in running), f"{row.name} has too long to answer"
        assert not running or unanswered(row), f"{row.name} has a deadline and nothing to answer"
        assert row.released_at or row.incident.state == "open", f"{row.name} is in an incident that is over"
        if not unanswered(row) or running:
            continue
        if records.tasks_for(row, "silent", "phone_chain", "control_centre", "by_radio", "needless"):
            continue
        ticked = (t for t in records.tasks.values() if t.kind == "silent" and t.done_at and t.matter)
        given_up = {int(task.matter.split()[-1]) for task in ticked}
        last = [alarm for alarm in unanswered(row) if alarm.signals][-1:]
        assert given_up & {alarm.id for alarm in last}, f"nobody waits for the answer of {row.name}"


def nobody_holds_an_old_address(step, memory):
    records = step.after
    for row in records.present:
        address, sent = address_of(row.incident), records.sent_to(row)
        if records.tasks_for(row, "needless") or (
            row.declined and all(a.released_at for a in row.assignments)
        ):
            continue
        # After a withdrawal the station has no order at all, as for any brigade that is alarmed by phone.
        if sent and sent[-1].text and _knows(row) and not records.tasks_for(row, "phone_chain"):
            assert address_in(sent[-1]) == address, f"the station of {row.name} has an old address"
        waiting = [t for t in sent if t.state == "waiting" and t.purpose == ALARM]
        assert all(address_in(t) == address for t in waiting), f"an old address is on its way to {row.name}"
        if memory.crews[row.incident_id, row.brigade_id] - {address}:
            assert records.tasks_for(row, "correction"), f"a crew of {row.name} has an old address"
    for (incident_id, role, _), known in memory.parties.items():
        incident = records.incidents[incident_id]
        is_stale = known - {address_of(incident)} and incident.state == "open"
        if is_stale or (known and incident.state == "cancelled"):
            assert records.open_tasks(incident_id=incident_id, subject=role), f"{role} has old news"


def whoever_is_sent_home_is_told(step, memory):
    for row in step.before.present if step.move in ("release", "cancel", "change") else ():
        is_awaited = _knows(row) and not row.declined and not any(a.on_scene_at for a in row.assignments)
        now = step.after.deployments[row.id]
        # One whose vehicle is taken for another incident hears of it by that alarm.
        is_taken = now.ending == "idle" and now.assignments and now.assignments[-1].ending == "taken"
        if is_awaited and now.released_at and not is_taken:
            assert step.after.tasks_for(row, "recall"), f"{row.name} drives on"


def only_needs_sound(step, memory):
    book, before, after = memory.book, step.before, step.after
    for sent in after.new("transmissions", before):
        assert not (sent.signal == "F" and CORRECTION in sent.text), "a correction sounds the siren"
        if sent.purpose != ALARM:
            continue
        row = after.deployment(sent.incident_id, sent.brigade_id)
        incident, earlier = row.incident, before.deployments.get(row.id)
        assert step.move in MAY_ALARM, f"{step.move} alarms {row.name}"
        assert not row.needless, f"{row.name} is needless, and is alarmed"
        if earlier and not step.names:
            assert not earlier.declined or not row.alarms or row.alarms[-1].id in before.alarms, (
                f"{row.name} cannot go, and is alarmed"
            )
            sent_home = earlier.ending in ("called_off", "returned") and step.move in UNATTENDED
            assert not sent_home, f"{row.name} is called back"
        if step.move == "merge":
            # What Starklast held back sounds once it belongs to an urgent incident.
            assert after.starklast or not after.new("alarms", before), "a merge alarms"
        if not (earlier and unanswered(earlier)) and step.move != "merge":
            summoned = {s[key] for s in incident.needs["summonses"] for key in ("brigade", "stand_in")}
            brings = any(each.fills for each in row.assignments if not each.released_at)
            assert brings or row.brigade_id in summoned, f"no need asks for {row.name}"
        if (
            sent.signal == "SMS"
            and not (earlier and unanswered(earlier))
            and row.alarms[-1].signals == ["SMS"]
        ):
            assert book.level(incident.level).sms_alone and not incident.persons_in_danger, "SMS alone"


def a_detail_alarms_nobody(step, memory):
    """Nor does a lower level, unless it asks for something that the incident does not have."""
    book, before, after = memory.book, step.before, step.after
    for alarm in after.new("alarms", before) if step.move == "change" and not step.names else ():
        incident = alarm.deployment.incident
        earlier = before.incidents[incident.id]
        if memory.is_raised(earlier, incident) or incident.persons_in_danger > earlier.persons_in_danger:
            continue
        if earlier.responsible_id != incident.responsible_id or _beyond_minimum(incident) - _beyond_minimum(
            earlier
        ):
            continue
        lacks = shortfalls(book, before, asked_by(book, incident), _counting(book, before, earlier, memory))
        assert list(lacks), f"{alarm.deployment.name} is alarmed although nothing was lacking"


def _beyond_minimum(incident):
    added = [demand for demand in incident.needs["demands"] if demand["additional"]]
    return {need["key"] for need in (*added, *incident.needs["summonses"])}


def the_machine_knows_its_limits(step, memory):
    for alarm in step.after.new("alarms", step.before):
        assert memory.depth[alarm.id] <= 2, f"{alarm.deployment.name} is a third neighbour"
        again = [each.kind == "again" for each in alarm.deployment.alarms if each.id <= alarm.id]
        first = sum(each.kind != "again" for each in alarm.deployment.alarms)
        assert sum(again) <= first, f"{alarm.deployment.name} is alarmed again twice"
        assert step.move != "wait" or (True, True) not in list(pairwise(again))[-1:] or first > 1, (
            f"{alarm.deployment.name} is alarmed again twice"
        )


def nothing_sounds_late(step, memory):
    keys = {receipt.key for receipt in step.after.new("receipts", step.before)}
    for sent in step.after.transmissions.values():
        if sent.purpose == ALARM and (sent.state == "waiting" or sent.key in keys):
            rows = (r.deployment(sent.incident_id, sent.brigade_id) for r in (step.after, step.before))
            now, earlier = (row and unanswered(row) for row in rows)
            assert now or (earlier and sent.state != "waiting"), f"signal {sent.id} answers no open alarm"


CHECKS = [
    the_minimum_is_covered,
    every_other_need_is_covered,
    each_vehicle_was_called,
    each_alarm_is_followed_up,
    nobody_holds_an_old_address,
    whoever_is_sent_home_is_told,
    only_needs_sound,
    a_detail_alarms_nobody,
    the_machine_knows_its_limits,
    nothing_sounds_late,
]
