"""Faults that apply to production and to the embedded Florian alike."""

from datetime import timedelta

from tests.faults.checks import assert_realarmed_once
from tests.faults.stack import call_in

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
