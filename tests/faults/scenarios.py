"""Faults that apply to production and to the embedded Florian alike."""

from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from tests.faults.checks import assert_realarmed_once
from tests.faults.stack import call_in
from tests.installation import wait_for

VIENNA = ZoneInfo("Europe/Vienna")
MINUTE = timedelta(minutes=1)


def killed_at_the_commit_of_an_alarm(stack, moment):
    """The client hears nothing, and asks again under its key."""
    stack.crash("web", f"{moment} alarm")

    assert stack.try_post("/incidents", call_in(0), key=moment) is None
    assert stack.running["web"].wait() == -9
    stack.revive("web")

    assert len(stack.get("/incidents")["incidents"]) == (moment == "after")
    incident = stack.alarm(call_in(0), key=moment)
    assert [each["id"] for each in stack.get("/incidents")["incidents"]] == [incident]
    assert_realarmed_once(stack, incident)


def coming_test_saturday(at):
    """A Saturday after today that is not the first of its month."""
    days = (datetime.now(VIENNA).date() + timedelta(days=ahead) for ahead in range(1, 15))
    return datetime.combine(next(day for day in days if day.weekday() == 5 and day.day > 7), at, VIENNA)


def state_of_saturday_test(stack, saturday):
    decided = f"SELECT state FROM sirens_saturdaytest WHERE day = '{saturday.date()}' AND state <> 'planned'"
    return wait_for(lambda: stack.rows(decided), what="the Saturday test")[0][0]


def probes(stack):
    return stack.rows("SELECT brigade_id FROM sirens_receipt WHERE signal = 'Probe'")
