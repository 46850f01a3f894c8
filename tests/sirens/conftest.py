from datetime import UTC, datetime

import pytest
import time_machine

from sirens import courier
from sirens.reports import endpoint_reported
from tests.sirens.doing import make_brigade


@pytest.fixture
def clock():
    """Stands on a Wednesday evening until it is moved."""
    with time_machine.travel(datetime(2026, 3, 11, 20, 30, tzinfo=UTC), tick=False) as traveller:
        yield traveller


@pytest.fixture
def brigade(db):
    return make_brigade("A-Dorf")


@pytest.fixture(autouse=True)
def reports(monkeypatch):
    """What was passed up. Nobody else hears it: these tests' incidents are mere numbers."""
    heard = []

    def hear(report, **_):
        heard.append(report)

    monkeypatch.setattr(endpoint_reported, "receivers", [])
    endpoint_reported.connect(hear, weak=False)
    return heard


@pytest.fixture(autouse=True)
def sending_in_the_foreground(monkeypatch):
    """Another thread would not see a test's uncommitted rows."""
    monkeypatch.setattr(courier, "in_background", lambda work: work())
