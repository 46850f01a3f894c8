"""Dispatchers' browsers, as far as the server can tell: the same requests at the same moments."""

import asyncio
import json
import random
import re
import time
from typing import Any
from uuid import uuid4

from aiohttp import ClientSession, CookieJar

# As in static/js/live.js and map.js.
POLL_SECONDS = 4
GAP_SECONDS = 0.4
MAP_FRESH_SECONDS = 8
_NEW_ROW = re.compile(r'<li id="incident-(\d+)" class')


class Console:
    def __init__(self, url: str, cookie: dict[str, str]) -> None:
        self.url = url
        # "Unsafe" lets it keep the cookies of an IP address.
        self.http = ClientSession(
            url, cookie_jar=CookieJar(unsafe=True), cookies={cookie["name"]: cookie["value"]}
        )
        # By incident, when its row first arrived.
        self.shown_at: dict[int, float] = {}
        self._versions = {"board": "", "tasks": ""}

    async def open(self) -> None:
        page = await (await self.http.get("/leitstelle/", raise_for_status=True)).text()
        self._socket = re.findall(r'data-socket="([^"]+)"', page)[0]
        self.http.headers["X-CSRFToken"] = re.findall(r'"X-CSRFToken": "([^"]+)"', page)[0]

    async def watch(self) -> None:
        """Until it is cancelled."""
        due, loop = asyncio.Event(), asyncio.get_running_loop()
        async with (
            self.http.ws_connect(self._socket, origin=self.url) as socket,
            asyncio.TaskGroup() as tasks,
        ):
            tasks.create_task(self._follow(due))
            self._refresh(due)
            async for message in socket:
                self._poll.cancel()
                if message.data == "now" or loop.time() >= self._refreshed_at + GAP_SECONDS:
                    self._refresh(due)
                else:
                    self._poll = loop.call_at(self._refreshed_at + GAP_SECONDS, self._refresh, due)

    def _refresh(self, due: asyncio.Event) -> None:
        loop = asyncio.get_running_loop()
        self._refreshed_at, self._poll = loop.time(), loop.call_later(POLL_SECONDS, self._refresh, due)
        due.set()

    async def _follow(self, due: asyncio.Event) -> None:
        # Consoles were not all opened in the same second.
        map_fetched = time.monotonic() - random.uniform(0, MAP_FRESH_SECONDS)
        while await due.wait():
            due.clear()
            response = await self.http.get("/leitstelle/stand/", params=self._versions, raise_for_status=True)
            lists = (await response.json())["lists"]
            self._versions = {name: part["version"] for name, part in lists.items()}
            for incident in _NEW_ROW.findall(lists["board"]["html"]):
                self.shown_at.setdefault(int(incident), time.time())
            if time.monotonic() - map_fetched > MAP_FRESH_SECONDS:
                map_fetched = time.monotonic()
                await (await self.http.get("/karte/stand/", raise_for_status=True)).read()

    async def type(self, **fields: str) -> tuple[dict[str, Any], float]:
        """One keystroke's answer, and the seconds that it took."""
        began = time.perf_counter()
        response = await self.http.post("/leitstelle/vorschlag/", data=fields, raise_for_status=True)
        return await response.json(), time.perf_counter() - began

    async def alarm(self, **fields: str) -> tuple[int, float] | None:
        """The incident and when the key was pressed. None if the plan went stale, or the place is unclear."""
        answer, _ = await self.type(**fields)
        pressed = time.time()
        form = {**fields, "key": uuid4().hex, "seen": json.dumps(answer["outline"])}
        async with self.http.post("/leitstelle/alarm/", data=form) as response:
            if response.status in (409, 422):
                return None
            response.raise_for_status()
            return (await response.json())["incident"], pressed
