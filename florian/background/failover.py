"""Every process keeps the time too, so that any one of them is enough.

A deadline may be 2 s late at most, so each process fires what the others have left for a moment. And it
sweeps by itself as soon as one of the workers' sweeps is missing, before they count as gone.
"""

import time
from dataclasses import dataclass
from datetime import timedelta

from dispatch.deadlines.watchdog import fire_overdue_deadlines
from florian.background import sweeping
from live import heartbeats
from live.push import CONSOLE, announce

CHORES = "chores"
CHORE_PERIOD = timedelta(minutes=1)
SWEEP_PAUSE_SECONDS = 0.5
LEAD = timedelta(seconds=0.7)


@dataclass
class StandIn:
    deadline_patience: timedelta
    sweep_patience: timedelta
    heartbeat: str | None
    _swept_at: float = -SWEEP_PAUSE_SECONDS
    _workers_gone: bool = False

    def watch_deadlines(self) -> None:
        """Apart from the sweep, which may be busy delivering."""
        fire_overdue_deadlines(by=self.deadline_patience)

    def watch(self) -> None:
        silences = heartbeats.silences()
        silence = silences.get(heartbeats.WORKER, timedelta.max)
        unswept = silences.get(heartbeats.SWEPT_UP_TO, timedelta.max)
        workers_gone = silence >= heartbeats.SILENT_AFTER
        if unswept > self.sweep_patience and time.monotonic() - self._swept_at >= SWEEP_PAUSE_SECONDS:
            self._swept_at = time.monotonic()
            # One sweep early, so that the console never shows a moment with nobody in charge.
            says_so = silence >= heartbeats.SILENT_AFTER - LEAD or self.heartbeat == heartbeats.WORKER
            sweeping.sweep(*([self.heartbeat] if self.heartbeat and says_so else []))
        if workers_gone != self._workers_gone:
            self._workers_gone = workers_gone
            announce(CONSOLE)

    def do_chores(self) -> None:
        in_charge = self.heartbeat == heartbeats.WORKER or self._workers_gone
        if in_charge and heartbeats.claim_turn(CHORES, CHORE_PERIOD):
            sweeping.do_chores()


# A worker that has lost beat or Redis steps in first, so that the others need not.
def for_worker() -> StandIn:
    return StandIn(timedelta(0), timedelta(seconds=1.1), heartbeats.WORKER)


def for_web() -> StandIn:
    return StandIn(timedelta(seconds=0.4), timedelta(seconds=1.3), heartbeats.WEB_FALLBACK)


def for_beat() -> StandIn:
    return StandIn(timedelta(seconds=0.6), timedelta(seconds=1.4), None)
