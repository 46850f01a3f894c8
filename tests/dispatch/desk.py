"""The valley as a dispatcher runs it, through the API."""

from tests.dispatch.api.test_api import Api
from tests.valley import region, vehicle


class Desk:
    def __init__(self, valley):
        self.valley, self.api = valley, Api()

    def equip(self, rulebook="bgld-2023", **fleets):
        """No forms, so every signal is F. Each brigade has a KLF and a TLF unless it is named here."""
        data = region() | {"rulebook": rulebook}
        for row in data["brigades"]:
            types = fleets.get(row["name"], "KLF TLF").split()
            row |= {
                "vehicles": [vehicle(each, ats=1) for each in types],
                "order": {"cells": {}},
                "special": {},
            }
        self.valley.load(data)

    def do(self, incident, step, **body):
        response = self.api.post(f"incidents/{incident.pk}/{step}", body)
        assert response.status_code == 200, response.json()
        self.valley.sweep()
        incident.refresh_from_db()
        return response.json()

    def change(self, incident, **body):
        return self.do(incident, "changes", **body)

    def report(self, incident, *names, via="radio"):
        for name in names:
            self.do(incident, "reports", brigade=name, via=via)

    def move(self, incident, name, written, *states):
        for state in states:
            self.do(incident, "vehicles", brigade=name, vehicle=written, state=state)

    def alarmed(self, incident):
        """A brigade's name for each signal that sounded, oldest first."""
        return [name for name, _ in self.valley.sounded(incident)]

    def tasks(self, incident, kind=None):
        return [task.text for task in self.valley.tasks(kind) if task.incident_id == incident.pk]

    def tick(self, incident, kind=None):
        for task in self.valley.tasks(kind):
            if task.incident_id == incident.pk:
                assert self.api.post(f"tasks/{task.pk}/done").status_code == 200

    def journal(self, incident):
        return [entry["text"] for entry in self.api.get(f"incidents/{incident.pk}/journal").json()["entries"]]
