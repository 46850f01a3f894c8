"""Alarms through the HTTP API while processes are killed at random and the radio loses 30 %.

Starts its own PostgreSQL and Redis on loopback. Ends with status 1 if a promise was broken.
Lateness depends on free cores, so run it on a machine that does nothing else.
"""

import os
import random
import sys
import tempfile
import time
from argparse import ArgumentParser, Namespace
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, suppress
from dataclasses import dataclass, field
from statistics import median
from threading import Lock

import psycopg

from tests.faults import ledger
from tests.faults.servers import Postgres, Redis, what_is_missing
from tests.faults.stack import Stack, call_in, village

BRIGADES = 310
CLIENTS = 60
REALARM_SECONDS = 10
POLL_SECONDS = 1
SILENT_SHARE = 0.3
ALLOWED_LATENESS = 2
PATIENCE_SECONDS = 180
LOSSY_RADIO = """
from alarmordnung.models import Brigade
from sirens.simulation.simulator import set_link
for brigade in Brigade.objects.all():
    set_link(brigade.pk, command_loss=0.3, ack_loss=0.3)
"""


@dataclass
class Saboteur:
    stack: Stack
    dice: random.Random
    faults: int = 0
    # From when to when nobody could have fired a deadline: no database, or no process.
    outages: list[tuple[float, float]] = field(default_factory=list)

    def strike(self) -> None:
        stack, began = self.stack, time.time()
        self.faults += 1
        is_outage = not stack.postgres or self.dice.random() < 0.15
        if not stack.postgres:
            stack.kill("web")
        elif is_outage:
            stack.postgres.kill()
        else:
            stack.kill(*self.dice.sample(stack.roles, self.dice.randint(1, len(stack.roles) - 1)))
            if self.dice.random() < 0.5:
                self.dice.choice([stack.redis.kill, stack.redis.flush, stack.redis.freeze])()
        time.sleep(self.dice.uniform(0, 3))
        for server in filter(None, (stack.postgres, stack.redis)):
            server.start()
        stack.revive(*stack.roles)
        if is_outage:
            self.outages.append((began, time.time()))

    def outage_over(self, deadline: ledger.Deadline) -> float | None:
        """The end of the last outage between its time and its firing."""
        due, fired = deadline.due_at.timestamp(), deadline.fired_at.timestamp()
        return max((end for start, end in self.outages if start <= fired and due <= end), default=None)


class Lookout:
    """One query a second for all clients, whose own polling would be most of the web process's load."""

    def __init__(self, stack: Stack) -> None:
        self._stack, self._lock = stack, Lock()
        self._seen: list[ledger.Progress] = []
        self._seen_at = 0.0

    def brigades_in(self, incident: int) -> list[ledger.Progress]:
        with self._lock:
            if time.monotonic() - self._seen_at > POLL_SECONDS:
                with suppress(psycopg.OperationalError):
                    self._seen = ledger.progress(self._stack)
                self._seen_at = time.monotonic()
            return [brigade for brigade in self._seen if brigade.incident == incident]


def serve_call(stack: Stack, lookout: Lookout, number: int, silent: bool) -> int:
    """From alarm to close. A silent brigade reports only after it has been alarmed again."""
    incident = stack.alarm(call_in(number * 7 % BRIGADES))
    give_up_at = time.monotonic() + PATIENCE_SECONDS
    # An incident that never gets this far stays open, and the records show what was lost.
    while time.monotonic() < give_up_at:
        time.sleep(POLL_SECONDS)
        brigades = lookout.brigades_in(incident)
        if not brigades or (silent and all(brigade.alarms == 1 for brigade in brigades)):
            continue
        if all(each.reported and each.sounded + each.needless >= each.alarms for each in brigades):
            stack.post(f"/incidents/{incident}/close")
            break
        for brigade in brigades:
            if not brigade.reported:
                stack.post(f"/incidents/{incident}/reports", {"brigade": brigade.name, "via": "radio"})
    return incident


def play(stack: Stack, options: Namespace, saboteur: Saboteur) -> dict[int, bool]:
    """The accepted incidents, and whether each was left to its deadline."""
    dice, lookout, began = random.Random(options.seed), Lookout(stack), time.monotonic()
    silent = [dice.random() < SILENT_SHARE for _ in range(options.alarms)]

    def call(number: int) -> int | None:
        time.sleep(max(0, began + number / options.rate - time.monotonic()))
        in_time = time.monotonic() < began + options.minutes * 60
        return serve_call(stack, lookout, number, silent[number]) if in_time else None

    with ThreadPoolExecutor(CLIENTS) as clients:
        calls: list[Future[int | None]] = [clients.submit(call, number) for number in range(options.alarms)]
        while not all(each.done() for each in calls):
            time.sleep(saboteur.dice.uniform(1, 6))
            saboteur.strike()
    return {incident: silent[number] for number, each in enumerate(calls) if (incident := each.result())}


def judge(stack: Stack, accepted: dict[int, bool], saboteur: Saboteur) -> bool:
    stored = {row[0] for row in stack.rows("SELECT id FROM dispatch_incident")}
    ordered, (unsounded, surplus) = ledger.ordered(stack), ledger.lost_and_doubled(stack)
    fired = ledger.deadlines(stack, state="fired")
    never_fired = {incident for incident in accepted if accepted[incident]} - {d.incident for d in fired}
    lost = len(accepted.keys() - stored) + unsounded.total() + len(never_fired)
    doubled = len(stored - accepted.keys()) + surplus.total()
    doubled += ledger.firings_in_journal(stack) - len(fired)
    ends = {deadline: saboteur.outage_over(deadline) for deadline in fired}
    latenesses = [deadline.lateness for deadline, end in ends.items() if not end] or [0]
    catching_up = [max(0, deadline.fired_at.timestamp() - end) for deadline, end in ends.items() if end]
    print(
        f"alarms accepted: {len(accepted)}, signals ordered: {ordered.total()}, deadlines fired: {len(fired)}"
    )
    print(f"made needless by a report or an equal signal: {ledger.needless(stack).total()}")
    print(f"faults: {saboteur.faults}, of which with no database or no process: {len(saboteur.outages)}")
    print(f"lost: {lost}")
    print(f"doubled: {doubled}")
    print(f"worst lateness of a deadline: {max(latenesses):.2f} s (median {median(latenesses):.2f} s)")
    print(
        f"due in an outage: {len(catching_up)}, the last fired {max(catching_up, default=0):.2f} s after it"
    )
    return not lost and not doubled and max(latenesses) <= ALLOWED_LATENESS


def read_options() -> Namespace:
    parser = ArgumentParser(prog="python -m benchmarks.faults", description=__doc__)
    parser.add_argument("--alarms", type=int, default=1000)
    parser.add_argument("--rate", type=float, default=2, help="Alarms a second. Default: %(default)s.")
    parser.add_argument("--minutes", type=float, default=15, help="No new alarm after this long.")
    parser.add_argument("--seed", type=int, default=122)
    parser.add_argument("--embedded", action="store_true", help="One process on SQLite.")
    options = parser.parse_args()
    if min(options.alarms, options.rate, options.minutes) <= 0:
        parser.error("--alarms, --rate and --minutes must be above 0")
    if not options.embedded and (missing := what_is_missing()):
        parser.error(missing)
    return options


def main() -> None:
    options = read_options()
    with ExitStack() as running:
        home = running.enter_context(tempfile.TemporaryDirectory(prefix="florian-faults-"))
        servers = [] if options.embedded else [running.enter_context(kind()) for kind in (Postgres, Redis)]
        stack = running.enter_context(Stack(home, *servers, REALARM_SECONDS=REALARM_SECONDS))
        stack.populate([village(number) for number in range(BRIGADES)]).python(LOSSY_RADIO)
        stack.mend()
        saboteur, began = Saboteur(stack, random.Random(options.seed)), time.monotonic()
        accepted = play(stack, options, saboteur)
        way, seconds = "embedded" if options.embedded else "production", time.monotonic() - began
        print(f"{way}, {options.rate:g} alarms a second, {seconds:.0f} s")
        print(f"load {os.getloadavg()[1]:.1f} on {os.cpu_count()} cores")
        kept = judge(stack, accepted, saboteur)
    if len(accepted) < options.alarms:
        print(f"Time ran out before all {options.alarms} alarms were given; raise --minutes.")
    sys.exit(0 if kept and len(accepted) == options.alarms else 1)


if __name__ == "__main__":
    main()
