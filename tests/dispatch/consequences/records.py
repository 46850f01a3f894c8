"""The rows of the database at one moment, as plain values. Nothing here asks the mechanism."""

from types import SimpleNamespace

from django.db.models import Q
from django.utils import timezone

from alarmordnung.models import Brigade, Outage, Vehicle
from dispatch.models import Alarm, Assignment, Deadline, Deployment, Incident, JournalEntry, Starklast, Task
from sirens.models import Receipt, Transmission
from sirens.text.alarm_text import fields_of


def _rows(queryset, *fields):
    return {row["id"]: SimpleNamespace(**row) for row in queryset.order_by("id").values(*fields)}


class Records:
    def __init__(self):
        self.now = now = timezone.now()
        self.incidents, self.deployments = _rows(Incident.objects), _rows(Deployment.objects)
        self.alarms, self.assignments = _rows(Alarm.objects), _rows(Assignment.objects)
        self.deadlines, self.tasks = _rows(Deadline.objects), _rows(Task.objects)
        self.vehicles = _rows(Vehicle.objects)
        self.brigades = _rows(Brigade.objects, "id", "name", "retired", "control_centre")
        self.outages = _rows(Outage.objects.filter(Q(until=None) | Q(until__gt=now))).values()
        self.waivers = _rows(JournalEntry.objects.filter(text__startswith="Verzichtet auf")).values()
        self.starklast = Starklast.objects.exists()
        self.receipts = _rows(Receipt.objects, "id", "key")
        self.transmissions = _rows(
            Transmission.objects.filter(purpose__in=[Transmission.Purpose.ALARM, Transmission.Purpose.ORDER]),
            *("id", "key", "incident_id", "brigade_id", "purpose", "signal", "text", "state", "channel"),
        )
        for row in self.deployments.values():
            row.incident, row.brigade = self.incidents[row.incident_id], self.brigades[row.brigade_id]
            row.name = f"{row.brigade.name} in {row.incident_id}"
            row.alarms, row.assignments, row.deadlines = [], [], []
        for name in ("alarms", "assignments", "deadlines"):
            for row in getattr(self, name).values():
                row.deployment = self.deployments[row.deployment_id]
                getattr(row.deployment, name).append(row)
        for row in self.assignments.values():
            row.vehicle, row.alarm = self.vehicles[row.vehicle_id], self.alarms.get(row.alarm_id)

    @property
    def open(self):
        return [incident for incident in self.incidents.values() if incident.state == "open"]

    @property
    def present(self):
        return [row for row in self.deployments.values() if not row.released_at]

    def deployed_in(self, incident):
        return [row for row in self.deployments.values() if row.incident_id == incident.id]

    def deployment(self, incident_id, brigade_id):
        rows = self.deployments.values()
        return next((d for d in rows if (d.incident_id, d.brigade_id) == (incident_id, brigade_id)), None)

    def open_tasks(self, **facts):
        return [t for t in self.tasks.values() if not t.done_at and facts.items() <= vars(t).items()]

    def tasks_for(self, deployment, *kinds):
        about = self.open_tasks(incident_id=deployment.incident_id, brigade_id=deployment.brigade_id)
        return [task for task in about if task.kind in kinds]

    def sent_to(self, deployment):
        to = (deployment.incident_id, deployment.brigade_id)
        return [row for row in self.transmissions.values() if (row.incident_id, row.brigade_id) == to]

    def new(self, name, before):
        return [row for key, row in getattr(self, name).items() if key not in getattr(before, name)]

    def is_broken(self, vehicle):
        return vehicle.retired or self.brigades[vehicle.brigade_id].retired or self.defects(vehicle, "") > 0

    def defects(self, vehicle, equipment):
        return sum(o.count for o in self.outages if (o.vehicle_id, o.equipment) == (vehicle.id, equipment))


def unanswered(deployment):
    return [alarm for alarm in deployment.alarms if not (alarm.answered_at or alarm.void)]


def address_in(transmission):
    return tuple(fields_of(transmission.text)[4:7:2])


def address_of(incident):
    """The valley has one street, so village and number say it all."""
    return incident.location["place"], incident.location["number"]
