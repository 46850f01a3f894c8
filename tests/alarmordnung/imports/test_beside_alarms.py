import pytest
from django.db import connection

from alarmordnung.imports.region import load_region
from alarmordnung.models import Brigade, FormVersion
from dispatch.call_taking.calls import Call
from dispatch.call_taking.proposals import propose
from dispatch.incidents.lookups import held_by
from dispatch.incidents.opening import alarm_call
from tests.alarmordnung.imports.regions import AU, BERG, load
from tests.land import store_villages

pytestmark = pytest.mark.django_db


def test_a_vehicle_that_is_out_stays_out_when_an_import_respells_it():
    store_villages()
    load(AU | {"places": ["Au"], "vehicles": [{"type": "KLF"}]}, BERG | {"vehicles": [{"type": "LF"}]})
    call = Call(where="Hauptstraße 1, Au", level="B1")
    incident = alarm_call(call, "Test")
    load(AU | {"vehicles": [{"type": "MTF"}, {"type": "KLFA"}]})
    assert [held.vehicle.type for held in held_by(incident)] == ["KLFA"]
    assert "KLFA" not in [vehicle.type for line in propose(call).lines for vehicle in line.vehicles]


def test_checking_and_comparing_happen_outside_any_transaction():
    outside, depths = len(connection.atomic_blocks), []
    load_region(
        {"brigades": [AU]}, "land.json", progress=lambda *_: depths.append(len(connection.atomic_blocks))
    )
    assert set(depths) == {outside}


def test_a_failure_while_writing_leaves_nothing_behind(monkeypatch):
    def full_disk(rows):
        raise OSError("No space left on device")

    monkeypatch.setattr(FormVersion.objects, "bulk_create", full_disk)
    with pytest.raises(OSError, match="No space"):
        load(AU | {"order": {"cells": {"B1": {"work": "F"}}}})
    assert not Brigade.objects.exists()
