"""The promises that every fault test ends on."""

from datetime import datetime, timedelta

from tests.faults import ledger
from tests.installation import wait_for

REALARM = timedelta(minutes=8)
PROMPT_SECONDS = 5


def activations(stack, incident):
    return stack.get(f"/simulator/activations?incident={incident}")["activations"]


def seconds_until_it_sounded(stack, incident):
    """From recorded times, so that a slow test machine does not count against Florian."""
    first = wait_for(lambda: activations(stack, incident), what="the siren")[0]
    alarm = stack.get(f"/incidents/{incident}")["alarms"][0]
    return (datetime.fromisoformat(first["at"]) - datetime.fromisoformat(alarm["at"])).total_seconds()


def turn_to_minute(stack, incident, minutes):
    """Set the clock of all processes to so many minutes after the incident's first alarm."""
    stack.set_clock(ledger.deadlines(stack, incident)[0].due_at - REALARM + timedelta(minutes=minutes))


def first_fired(stack, incident):
    return wait_for(lambda: ledger.deadlines(stack, incident, "fired"), what="the deadline")[0]


def assert_once_each(stack, incident, *, realarmed):
    """A further sweep passes first, in which anything doubled would show."""
    wait_for(lambda: not ledger.unconfirmed(stack, incident), what="every confirmation")
    stack.wait_for_sweep()
    alarms = [(a["brigade"], *a["signals"]) for a in stack.get(f"/incidents/{incident}")["alarms"]]
    # Where the clock jumped before the first signal was out, the re-alarm has taken its place.
    due = alarms[1:] if ledger.needless(stack, incident) else alarms
    heard = [(a["brigade"], a["signal"]) for a in activations(stack, incident)]
    assert sorted(heard) == sorted(due), (heard, alarms)
    assert alarms.count(alarms[0]) == 1 + realarmed
    assert len(alarms) == 1 + 2 * realarmed
    assert ledger.firings_in_journal(stack, incident) == realarmed
    stack.post(f"/incidents/{incident}/close")


def assert_realarmed_once(stack, incident):
    """Lets the eight minutes run out, and returns the deadline."""
    turn_to_minute(stack, incident, 8)
    deadline = first_fired(stack, incident)
    assert_once_each(stack, incident, realarmed=True)
    return deadline
