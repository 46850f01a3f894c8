"""What was promised and what was done, read from the database and held against each other."""

import json
from collections import Counter
from dataclasses import dataclass
from datetime import datetime

OF_DEPLOYMENT = "JOIN dispatch_deployment d ON d.id = deployment_id"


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


def progress(stack):
    """Of each brigade in each open incident."""
    alarms = "SELECT count(*) FROM dispatch_alarm WHERE deployment_id = d.id"
    acts = "SELECT count(*) FROM sirens_receipt WHERE incident = d.incident_id AND brigade_id = b.id"
    rows = stack.rows(
        f"SELECT d.incident_id, b.name, d.reported_at IS NOT NULL, ({alarms}), ({acts} AND signal <> '') "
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
    acts = "SELECT incident, brigade_id, signal FROM sirens_receipt WHERE signal <> ''"
    return Counter(stack.rows(f"{acts} AND {_of('incident', incident)}"))


def firings_in_journal(stack, incident=None):
    entries = "SELECT count(*) FROM dispatch_journalentry WHERE kind = 'deadline'"
    return stack.rows(f"{entries} AND {_of('incident_id', incident)}")[0][0]


def unconfirmed(stack, incident=None):
    waiting = "SELECT count(*) FROM sirens_transmission WHERE state = 'waiting'"
    return stack.rows(f"{waiting} AND {_of('incident_id', incident)}")[0][0]


def _of(column, incident):
    return f"{column} = {incident}" if incident else f"{column} IS NOT NULL"
