"""One step of a walk: its choices, and the records before and after."""

from random import Random


class NotNow(Exception):
    """There is nothing that the move could be about."""


class Step:
    def __init__(self, move, seed, valley, book, before):
        self.move, self.valley, self.book = move, valley, book
        self.before = self.after = before
        self.words = [move]
        self.ticked = None
        # Whether the dispatcher asked for a brigade or a signal by name.
        self.names = False
        self._random = Random(seed)

    def needs(self, condition):
        if not condition:
            raise NotNow

    def pick(self, things, name=str):
        self.needs(things)
        thing = self._random.choice(list(things))
        self.words.append(name(thing))
        return thing

    def sometimes(self, share, word=""):
        happens = self._random.random() < share
        self.words += [word] * bool(happens and word)
        return happens

    def incident(self):
        return self.pick(self.before.open, lambda incident: f"#{incident.id}")

    def deployment(self):
        rows = self.before.deployments.values() if self.sometimes(0.15) else self.before.present
        return self.pick(rows, lambda row: row.name)

    def brigade(self):
        rows = [row.brigade for row in self.before.present] + list(self.before.brigades.values())
        return self.pick(rows, lambda brigade: brigade.name)

    def vehicle(self, of=None):
        rows = [row for row in self.before.vehicles.values() if of is None or row.brigade_id == of.brigade_id]
        rows += [each.vehicle for each in of.assignments if not each.released_at] * 3 if of else []
        return self.pick(rows, lambda row: f"{row.type} {self.before.brigades[row.brigade_id].name}")

    def task(self, kind=None, but=()):
        tasks = [
            task for task in self.before.open_tasks() if kind in (None, task.kind) and task.kind not in but
        ]
        return self.pick(tasks, lambda task: f"#{task.incident_id} „{task.text}“")
