import json
from datetime import UTC, datetime, timedelta

import pytest

from alarmordnung.imports.region import load_region
from alarmordnung.models import Brigade, Vehicle
from dispatch.call_taking.calls import Call
from dispatch.control_room.task_list import open_tasks
from dispatch.incidents.opening import alarm_call
from dispatch.sweeps import STEPS as DISPATCH_STEPS
from geo.imports.osm import import_osm
from sirens.outbox.states import activations
from sirens.sweeps import STEPS as SIREN_STEPS
from sirens.text.alarm_text import CORRECTION
from tests import valley as data

A_TUESDAY_MORNING = datetime(2026, 3, 10, 9, 0, tzinfo=UTC)


class Valley:
    """The valley in the test's database, with a clock that stands still until it is moved."""

    def __init__(self, clock):
        self.clock = clock

    def load(self, region):
        load_region(json.loads(json.dumps(region)), "valley")

    def id_of(self, name):
        return Brigade.objects.get(name=name).pk

    def vehicle(self, name, written):
        return Vehicle.objects.get(brigade__name=name, type__startswith=written)

    def alarm(self, place, what="", **details):
        incident = alarm_call(Call(where=f"Hauptstraße 1, {place}", what=what, **details), "Test")
        self.sweep()
        return incident

    def sweep(self):
        for step in (*SIREN_STEPS, *DISPATCH_STEPS, *SIREN_STEPS):
            step()

    def wait(self, **duration):
        self.clock.shift(timedelta(**duration))
        self.sweep()

    def sounded(self, incident):
        self.sweep()
        return [(act.brigade, act.signal) for act in activations(incident.pk) if CORRECTION not in act.text]

    def corrected(self, incident):
        """The corrections that got through. One without a signal went to the station alone."""
        self.sweep()
        return [
            (act.brigade, act.signal)
            for act in activations(incident.pk, updates=True)
            if CORRECTION in act.text
        ]

    def tasks(self, kind=None):
        return [task for task in open_tasks() if kind in (None, task.kind)]


@pytest.fixture
def empty_valley(db, tmp_path, time_machine):
    """The map, and no brigade yet."""
    time_machine.move_to(A_TUESDAY_MORNING, tick=False)
    (tmp_path / "valley.osm").write_text(data.map_xml(), encoding="utf-8")
    import_osm(tmp_path / "valley.osm")
    return Valley(time_machine)


@pytest.fixture
def valley(empty_valley):
    empty_valley.load(data.REGION)
    return empty_valley
