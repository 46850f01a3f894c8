"""The one process is killed, and started again."""

from datetime import datetime, time

import pytest

from tests.faults import ledger, scenarios
from tests.faults.checks import (
    assert_once_each,
    assert_realarmed_once,
    first_fired,
    seconds_until_it_sounded,
    turn_to_minute,
)
from tests.faults.scenarios import VIENNA
from tests.faults.stack import call_in


@pytest.mark.parametrize("moment", ["before", "after"])
def test_killed_at_the_commit_of_an_alarm(embedded, moment):
    scenarios.killed_at_the_commit_of_an_alarm(embedded, moment)


@pytest.mark.parametrize("moment", ["before", "after"])
def test_killed_at_the_send(embedded, moment):
    embedded.crash("web", f"{moment} send")

    embedded.try_post("/incidents", call_in(0), key=f"{moment} send")
    assert embedded.running["web"].wait(60) == -9
    embedded.revive("web")

    assert_realarmed_once(embedded, embedded.alarm(call_in(0), key=f"{moment} send"))


@pytest.mark.parametrize(("moment", "late"), [("before", True), ("after", False)])
def test_killed_at_a_deadline_and_down_until_minute_nine(embedded, moment, late):
    incident = embedded.alarm(call_in(0))
    embedded.crash("web", f"{moment} deadline")

    turn_to_minute(embedded, incident, 8)
    assert embedded.running["web"].wait(60) == -9
    turn_to_minute(embedded, incident, 9)
    embedded.revive("web")

    deadline = first_fired(embedded, incident)
    assert (deadline.lateness >= 60) == late
    assert deadline.late or not late
    assert_once_each(embedded, incident, realarmed=True)


@pytest.mark.parametrize(
    "alarmed_at",
    [
        datetime(2026, 3, 29, 1, 56, tzinfo=VIENNA),
        datetime(2026, 10, 25, 2, 30, tzinfo=VIENNA),
        datetime(2026, 10, 25, 2, 56, tzinfo=VIENNA),
        datetime(2026, 10, 25, 2, 30, tzinfo=VIENNA, fold=1),
    ],
    ids=datetime.isoformat,
)
def test_eight_minutes_are_eight_minutes_in_the_nights_when_the_clocks_change(embedded, alarmed_at):
    embedded.set_clock(alarmed_at)
    incident = embedded.alarm(call_in(0))
    seconds_until_it_sounded(embedded, incident)

    due_at = ledger.deadlines(embedded, incident)[0].due_at
    assert 480 <= due_at.timestamp() - alarmed_at.timestamp() < 540
    assert_realarmed_once(embedded, incident)


def test_a_restart_on_saturday_at_15_00_sounds_no_test(embedded):
    saturday = scenarios.coming_test_saturday(time(11, 50))
    embedded.set_clock(saturday)
    embedded.wait_for_sweep()
    embedded.kill("web")

    embedded.set_clock(saturday.replace(hour=15, minute=0))
    embedded.revive("web")

    assert scenarios.state_of_saturday_test(embedded, saturday) == "skipped"
    embedded.wait_for_sweep()
    assert scenarios.probes(embedded) == []
