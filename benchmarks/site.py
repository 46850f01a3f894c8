"""A running Florian with the land restored into it, embedded or as in production."""

import re
import tempfile
import time
from contextlib import ExitStack
from datetime import time as time_of_day
from datetime import timedelta
from pathlib import Path
from typing import Any

from benchmarks.land import Land, inside
from tests.faults.scenarios import coming_test_saturday
from tests.faults.servers import Postgres, Redis
from tests.faults.stack import Stack
from tests.installation import wait_for

WEB_PROCESSES = 2
TEST_TIME = time_of_day(11, 58)


class Site(ExitStack):
    MODES = ("embedded", "production")

    def __init__(self, land: Land, mode: str) -> None:
        super().__init__()
        self.land, self.in_production = land, mode == "production"

    def __enter__(self) -> "Site":
        home = self.enter_context(tempfile.TemporaryDirectory(prefix="florian-benchmark-"))
        servers = [self.enter_context(kind()) for kind in (Postgres, Redis) if self.in_production]
        self.stack = self.enter_context(Stack(home, *servers))
        self.stack.run("restore", self.land.backup)
        self.token = self.stack.run("create_token", "Benchmark").stdout.split()[-1]
        return self

    def inside(self, job: str, *arguments: object) -> Any:
        return inside(self.stack, job, *arguments)

    def serve(self) -> None:
        if self.in_production:
            self.stack.start("worker")
            self.stack.start("beat")
        self.stack.serve("serve", "--processes", WEB_PROCESSES if self.in_production else 1)
        self.stack.wait_for_heartbeat("scheduler")

    def peak_memory(self) -> str:
        """Of the largest process, as Linux reports it."""
        started = [process.pid for process in self.stack.processes]
        children = [
            pid
            for parent in started
            for pid in Path(f"/proc/{parent}/task/{parent}/children").read_text().split()
        ]
        peaks = [
            re.findall(r"VmHWM:\s*(\d+)", Path(f"/proc/{pid}/status").read_text())
            for pid in (*started, *children)
        ]
        return f"{max(int(peak[0]) for peak in peaks if peak) / 1024:.0f} MB"

    def saturday_test(self) -> str:
        """Restarts the processes with a clock that can be set, so it comes last."""
        stack = self.stack
        for process in stack.processes:
            process.terminate()
            process.wait()
        stack.processes.clear()
        stack.mend()
        stack.set_clock(coming_test_saturday(TEST_TIME) - timedelta(seconds=5))
        count = "SELECT count(*) FROM sirens_receipt WHERE signal = 'Probe'"
        endpoints = stack.rows("SELECT count(*) FROM alarmordnung_brigade WHERE control_centre = ''")
        began = time.monotonic() + 5
        time.sleep(5)
        wait_for(lambda: stack.rows(count) == endpoints, 110, "the Saturday test")
        return f"{time.monotonic() - began:.1f} s for {endpoints[0][0]} endpoints"
