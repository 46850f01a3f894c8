"""The figures that a dispatcher feels, with twenty other consoles open."""

import asyncio
import time
from collections import deque
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import dataclass, field
from datetime import datetime
from itertools import count, cycle

import httpx

from benchmarks.consoles import Console
from benchmarks.site import Site
from benchmarks.timing import spread
from tests.faults import ledger

WATCHING = 20
QUIET_CALLS = 40
KEYSTROKE_SECONDS = 0.03
# With no pause at all, the one dispatcher would be a second storm.
BETWEEN_CALLS_SECONDS = 2
STORM_RATE = 3
STORM_OPEN = 400
COVERAGE_LEAD_SECONDS = 15
STORM_LEVELS = ("T1", "T1", "T1", "T1", "B1", "T1", "G1", "T1", "T1", "T2")


@dataclass
class Room:
    site: Site
    api: httpx.AsyncClient
    dispatcher: Console
    others: list[Console]
    suggestions: list[float] = field(default_factory=list)
    proposals: list[float] = field(default_factory=list)
    presses: dict[int, float] = field(default_factory=dict)
    coverage_seconds: float = 0

    async def open_coverage_map(self) -> None:
        began = time.perf_counter()
        await (await self.dispatcher.http.get("/abdeckung/", raise_for_status=True)).read()
        self.coverage_seconds = time.perf_counter() - began

    async def take_call(self, number: int) -> None:
        """Types an address letter by letter, looks at a B3 and a G3, and alarms a B1."""
        where = self.site.land.addresses[-number - 1]["label"].lower()
        for length in range(1, len(where) + 1):
            self.suggestions.append((await self.dispatcher.type(where=where[:length]))[1])
            await asyncio.sleep(KEYSTROKE_SECONDS)
        for what in ("gebäudebrand", "g3"):
            answer, seconds = await self.dispatcher.type(where=where, what=what, floor="3")
            self.proposals += [seconds] * bool(answer["outline"])
        if alarmed := await self.dispatcher.alarm(where=where, what="kaminbrand"):
            incident, self.presses[alarmed[0]] = alarmed
            await self._until_shown(incident)
            await self.api.post(f"incidents/{incident}/close")

    async def _until_shown(self, incident: int) -> None:
        async with asyncio.timeout(180):
            while not all(incident in other.shown_at for other in self.others):
                await asyncio.sleep(0.05)
            while not await self._activations(incident):
                await asyncio.sleep(0.1)

    async def _activations(self, incident: int) -> list[dict[str, str]]:
        return (await self.api.get("simulator/activations", params={"incident": incident})).json()[
            "activations"
        ]

    async def figures(self) -> dict[str, str]:
        sounding, shown = [], []
        for incident, pressed in self.presses.items():
            last = (await self._activations(incident))[-1]
            sounding.append(datetime.fromisoformat(last["at"]).timestamp() - pressed)
            shown.append(max(other.shown_at[incident] for other in self.others) - pressed)
        return {
            "suggestions": spread(self.suggestions),
            "proposal": spread(self.proposals),
            "key to endpoint": spread(sounding),
            f"key to the last of {WATCHING} consoles": spread(shown),
            "coverage map": f"{self.coverage_seconds:.1f} s",
        }


@asynccontextmanager
async def _room(site: Site) -> AsyncIterator[Room]:
    cookie, url = site.stack.session_cookie("dispatcher"), site.stack.url
    site.serve()
    dispatcher, *others = consoles = [Console(url, cookie) for _ in range(WATCHING + 1)]
    headers = {"Authorization": f"Bearer {site.token}"}
    async with httpx.AsyncClient(
        base_url=f"{url}/api/v1", headers=headers, timeout=120, trust_env=False
    ) as api:
        await asyncio.gather(*(console.open() for console in consoles))
        async with asyncio.TaskGroup() as tasks:
            watching = [tasks.create_task(console.watch()) for console in consoles]
            yield Room(site, api, dispatcher, others)
            for task in watching:
                task.cancel()
        await asyncio.gather(*(console.http.close() for console in consoles))


def when_quiet(site: Site) -> dict[str, str]:
    async def take_calls() -> dict[str, str]:
        async with _room(site) as room:
            for number in range(QUIET_CALLS):
                await room.take_call(number)
            await room.open_coverage_map()
            return await room.figures()

    return asyncio.run(take_calls()) | _afterwards(site)


def in_a_storm(site: Site, minutes: float) -> dict[str, str]:
    """Calls are timed once 400 incidents are open, and the coverage map in the storm's last seconds."""

    async def weather() -> dict[str, str]:
        async with _room(site) as room:
            full, calls_end = asyncio.Event(), time.monotonic() + minutes * 60 - COVERAGE_LEAD_SECONDS
            storm = asyncio.create_task(_storm(room, round(minutes * 60 * STORM_RATE), full))
            await asyncio.wait([storm, asyncio.create_task(full.wait())], return_when=asyncio.FIRST_COMPLETED)
            for number in count():
                await room.take_call(number)
                await asyncio.sleep(BETWEEN_CALLS_SECONDS)
                if storm.done() or time.monotonic() > calls_end:
                    break
            await room.open_coverage_map()
            await storm
            unsounded, _ = ledger.lost_and_doubled(site.stack)
            lost = sum(times for order, times in unsounded.items() if "SMS" not in order)
            return {"storm": f"{storm.result()}; {lost} signals not sounded"} | await room.figures()

    return asyncio.run(weather()) | _afterwards(site)


def _afterwards(site: Site) -> dict[str, str]:
    return {"memory": site.peak_memory(), "Saturday test": site.saturday_test()}


async def _storm(room: Room, incidents: int, full: asyncio.Event) -> str:
    """Each is alarmed and reported; beyond 400 the oldest is closed."""
    open_ids: deque[int] = deque()
    answers: list[float] = []
    began = time.monotonic()

    async def happen(address: dict[str, float], level: str) -> None:
        call = {"where": f"{address['lat']:.5f}, {address['lon']:.5f}", "level": level}
        asked = time.monotonic()
        incident = (await room.api.post("incidents", json=call)).raise_for_status().json()
        answers.append(time.monotonic() - asked)
        await asyncio.sleep(2)
        for alarm in incident["alarms"]:
            await room.api.post(
                f"incidents/{incident['id']}/reports", json={"brigade": alarm["brigade"], "via": "radio"}
            )
        open_ids.append(incident["id"])
        if len(open_ids) > STORM_OPEN:
            full.set()
            await room.api.post(f"incidents/{open_ids.popleft()}/close")

    async with asyncio.TaskGroup() as calls:
        for number, address, level in zip(
            range(incidents), cycle(room.site.land.addresses), cycle(STORM_LEVELS)
        ):
            await asyncio.sleep(began + number / STORM_RATE - time.monotonic())
            calls.create_task(happen(address, level))
    seconds = time.monotonic() - began
    return f"{incidents} incidents in {seconds:.0f} s, {len(open_ids)} open, each in {spread(answers)}"
