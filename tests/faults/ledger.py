"""What was promised and what was done, read from the database and held against each other."""

import json
from collections import Counter
from dataclasses import dataclass
from datetime import datetime

OF_DEPLOYMENT = "JOIN dispatch_deployment d ON d.id = deployment_id"
ALARM, ORDER = 1, 2
# What an endpoint sounded. A correction by pager is no alarm; a signal that nobody ordered does count.
SOUNDED = f"""sirens_receipt r WHERE r.signal <> ''
    AND NOT EXISTS (SELECT 1 FROM sirens_transmission c WHERE c.key = r.key AND c.purpose = {ORDER})"""
_LATER = "u.incident_id = t.incident_id AND u.brigade_id = t.brigade_id AND u.id > t.id"
# A signal `t` of deployment `d` that rightly never sounded. Either its alarm had been answered and a later
# text did reach the station, or a new alarm with an equal signal had been given, which must sound instead.
NEEDLESS = f"""t.incident_id = d.incident_id AND t.brigade_id = d.brigade_id
    AND t.purpose = {ALARM} AND t.channel = 'radio' AND t.state = 'withdrawn'
    AND (d.released_at IS NULL OR t.settled_at < d.released_at)
    AND NOT EXISTS (SELECT 1 FROM sirens_receipt r WHERE r.key = t.key)
    AND (
        t.settled_at >= (SELECT a.answered_at FROM dispatch_alarm a
            WHERE a.deployment_id = d.id AND a.sequence <= t.id ORDER BY a.sequence DESC LIMIT 1)
        AND EXISTS (SELECT 1 FROM sirens_transmission u JOIN sirens_receipt r ON r.key = u.key WHERE {_LATER})
        OR EXISTS (SELECT 1 FROM sirens_transmission u, dispatch_alarm a WHERE {_LATER}
            AND u.purpose = {ALARM} AND (u.signal = t.signal OR u.signal = 'F' AND t.signal = 'SA1')
            AND a.deployment_id = d.id AND a.sequence > t.id AND a.sequence <= u.id AND a.at <= t.settled_at)
    )"""


@dataclass(frozen=True)
class Deadline:
    incident: int
    brigade: int
    state: str
    due_at: datetime
    fired_at: datetime | None
    late: bool

    @property
    def lateness(self):
        return (self.fired_at - self.due_at).total_seconds()


@dataclass(frozen=True)
class Progress:
    incident: int
    name: str
    reported: bool
    alarms: int
    sounded: int
    needless: int


def progress(stack):
    """Of each brigade in each open incident."""
    alarms = (
        "SELECT count(*) FROM dispatch_alarm WHERE deployment_id = d.id AND CAST(signals AS text) <> '[]'"
    )
    acts = f"SELECT count(*) FROM {SOUNDED} AND r.incident = d.incident_id AND r.brigade_id = b.id"
    excused = f"SELECT count(*) FROM sirens_transmission t WHERE {NEEDLESS}"
    rows = stack.rows(
        f"SELECT d.incident_id, b.name, d.reported_at IS NOT NULL, ({alarms}), ({acts}), ({excused}) "
        "FROM dispatch_deployment d JOIN alarmordnung_brigade b ON b.id = d.brigade_id "
        "WHERE d.released_at IS NULL"
    )
    return [Progress(*row) for row in rows]


def deadlines(stack, incident=None, state=None):
    columns = "d.incident_id, d.brigade_id, state, due_at, fired_at, late"
    rows = stack.rows(
        f"SELECT {columns} FROM dispatch_deadline l {OF_DEPLOYMENT} WHERE {_of('d.incident_id', incident)} "
        "ORDER BY l.id"
    )
    return [deadline for deadline in (Deadline(*row) for row in rows) if state in (None, deadline.state)]


def ordered(stack, incident=None):
    """How often each (incident, brigade, signal) was alarmed."""
    rows = stack.rows(
        f"SELECT d.incident_id, d.brigade_id, CAST(a.signals AS text) FROM dispatch_alarm a {OF_DEPLOYMENT} "
        f"WHERE {_of('d.incident_id', incident)}"
    )
    return Counter((*whom, signal) for *whom, signals in rows for signal in json.loads(signals))


def sounded(stack, incident=None):
    """How often each (incident, brigade, signal) was carried out by a simulated endpoint."""
    acts = f"SELECT incident, brigade_id, signal FROM {SOUNDED}"
    return Counter(stack.rows(f"{acts} AND {_of('incident', incident)}"))


def needless(stack, incident=None):
    """How often each (incident, brigade, signal) was held back for a reason that the records prove."""
    held = "SELECT t.incident_id, t.brigade_id, t.signal FROM sirens_transmission t, dispatch_deployment d"
    return Counter(stack.rows(f"{held} WHERE {NEEDLESS} AND {_of('t.incident_id', incident)}"))


def lost_and_doubled(stack):
    """The signals that should have sounded and did not, and those that sounded beyond that."""
    due, done = ordered(stack) - needless(stack), sounded(stack)
    return due - done, done - due


def firings_in_journal(stack, incident=None):
    entries = "SELECT count(*) FROM dispatch_journalentry WHERE kind = 'deadline'"
    return stack.rows(f"{entries} AND {_of('incident_id', incident)}")[0][0]


def unconfirmed(stack, incident=None):
    waiting = "SELECT count(*) FROM sirens_transmission WHERE state = 'waiting'"
    return stack.rows(f"{waiting} AND {_of('incident_id', incident)}")[0][0]


def _of(column, incident):
    return f"{column} = {incident}" if incident else f"{column} IS NOT NULL"
