"""What people would remember of a walk. It is gathered from rows and texts, one step at a time."""

from collections import defaultdict

from tests.dispatch.consequences.records import address_in, address_of


class Memory:
    def __init__(self, book):
        self.book = book
        # Assignments that had gone home, and waivers that had been given, when their level was raised.
        self.spent, self.lapsed_waivers = set(), set()
        # By (incident, brigade) and (incident, role): the addresses that crews and services were given.
        self.crews, self.parties = defaultdict(set), defaultdict(set)
        # By alarm, how many silent brigades lie between it and a person.
        self.depth = defaultdict(int)
        self.had_starklast = False

    def learn(self, step):
        before, after = step.before, step.after
        self.had_starklast |= after.starklast
        for incident in after.incidents.values():
            if earlier := before.incidents.get(incident.id):
                self._follow(step, earlier, incident)
        for row in after.deployments.values():
            self._brief_crews(step, row)
        if (task := step.ticked) and task.incident_id:
            now = {address_of(after.incidents[task.incident_id])}
            if task.kind in ("correction", "phone_chain", "control_centre"):
                self.crews[task.incident_id, task.brigade_id] = now
            elif task.kind in ("notify", "alarm_person") and task.matter:
                told = set() if task.text.startswith("Storno") else now
                self.parties[task.incident_id, task.subject, str(task.contacts)] = told
        fired = [
            d for d in after.deadlines.values() if d.fired_at and not before.deadlines.get(d.id, d).fired_at
        ]
        for alarm in after.new("alarms", before):
            row = alarm.deployment
            silent = [d.deployment for d in fired if d.deployment.incident_id == row.incident_id]
            depths = [self._depth_of(each, before) for each in ([row] if row in silent else silent)]
            self.depth[alarm.id] = min(depths) + (row not in silent) if depths else 0

    def is_raised(self, earlier, incident):
        old, new = self.book.level(earlier.level), self.book.level(incident.level)
        return old != new and new.rank >= old.rank

    def _depth_of(self, deployment, before):
        awaited = (a for a in deployment.alarms if a.id in before.alarms and not (a.answered_at or a.void))
        return min((self.depth[alarm.id] for alarm in awaited), default=0)

    def _follow(self, step, earlier, incident):
        if self.is_raised(earlier, incident):
            rows = step.before.deployed_in(earlier)
            self.spent |= {each.id for row in rows for each in row.assignments if each.released_at}
            self.lapsed_waivers |= {w.id for w in step.before.waivers if w.incident_id == incident.id}
        if incident.merged_into_id and not earlier.merged_into_id:
            for known in (self.crews, self.parties):
                for key in [key for key in known if key[0] == incident.id]:
                    known[incident.merged_into_id, *key[1:]] |= known.pop(key)

    def _brief_crews(self, step, row):
        """Those who answer or leave have read the station's latest text."""
        key, earlier = (row.incident_id, row.brigade_id), step.before.deployments.get(row.id)
        if row.released_at:
            self.crews.pop(key, None)
        if row.released_at or not earlier or step.ticked or step.move == "merge":
            return
        if (texts := step.before.sent_to(row)) and _activity(row) - _activity(earlier):
            self.crews[key].add(address_in(texts[-1]))


def _activity(deployment):
    answers = {("alarm", alarm.id) for alarm in deployment.alarms if alarm.answered_at}
    left = {("left", each.id) for each in deployment.assignments if each.out_at or each.on_scene_at}
    return answers | left
