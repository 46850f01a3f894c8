"""The ledger excuses what the records prove, and nothing else."""

from uuid import uuid4

import pytest
from django.db import connection
from django.utils import timezone

from dispatch.control_room.starklast import switch_starklast
from dispatch.incidents.changing import Change, change_incident
from dispatch.incidents.closing import close_incident
from dispatch.incidents.reporting import record_report
from dispatch.models import Deployment
from sirens.models import Receipt, Transmission
from sirens.simulation.simulator import set_link
from tests.dispatch.conftest import empty_valley, valley  # noqa: F401
from tests.faults import ledger


class Records:
    def rows(self, sql):
        with connection.cursor() as cursor:
            return cursor.execute(sql).fetchall()


def lost_and_doubled():
    return tuple(signals.total() for signals in ledger.lost_and_doubled(Records()))


@pytest.fixture
def land(db, request):
    return request.getfixturevalue("valley")


@pytest.fixture
def cut_off(land):
    set_link(land.id_of("Eck"), outage=True)
    return land.alarm("Eck", level="B1")


def report(land, incident):
    record_report(incident.pk, land.id_of("Eck"), Deployment.Via.RADIO, "Test")


def mend_the_radio(land):
    set_link(land.id_of("Eck"))
    land.wait(seconds=5)


def test_corrections_and_silent_orders_are_no_alarms(land):
    incident = land.alarm("Eck", level="B1")
    report(land, incident)
    change_incident(incident.pk, Change(persons_in_danger=True), "Test")
    switch_starklast("", True, "Test")
    land.alarm("Eck", level="T1")
    assert land.corrected(incident) == [("Eck", "SA1")]
    assert sorted((each.alarms, each.sounded) for each in ledger.progress(Records())) == [(0, 0), (1, 1)]
    assert lost_and_doubled() == (0, 0)


def test_a_report_excuses_a_signal_only_once_the_station_has_the_order(land, cut_off):
    report(land, cut_off)
    assert lost_and_doubled() == (1, 0)
    mend_the_radio(land)
    assert lost_and_doubled() == (0, 0)


def test_of_two_equal_signals_one_must_sound(land, cut_off):
    land.wait(minutes=8)
    assert lost_and_doubled() == (1, 0)
    mend_the_radio(land)
    assert lost_and_doubled() == (0, 0)


def test_a_signal_that_was_dropped_is_lost_whatever_comes_later(land, cut_off):
    Transmission.objects.update(state=Transmission.State.WITHDRAWN, settled_at=timezone.now())
    mend_the_radio(land)
    land.wait(minutes=8)
    report(land, cut_off)
    assert lost_and_doubled() == (1, 0)


def test_closing_excuses_nothing(cut_off):
    close_incident(cut_off.pk, "Test")
    assert lost_and_doubled() == (1, 0)


def test_a_signal_that_sounds_twice_is_doubled(land):
    land.alarm("Eck", level="B1")
    again = Receipt.objects.get()
    again.pk, again.key = None, uuid4()
    again.save()
    assert lost_and_doubled() == (0, 1)
