"""Dispatchers' browsers, as far as the server can tell: the same requests at the same moments."""

import asyncio
import json
import re
import time
from contextlib import suppress
from typing import Any
from uuid import uuid4

import httpx
from websockets.asyncio.client import connect

# As in static/js/live.js.
POLL_SECONDS = 4
PAUSE_SECONDS = 0.2
_NEW_ROW = re.compile(r'<li id="incident-(\d+)" class')


class Console:
    def __init__(self, url: str, cookie: dict[str, str]) -> None:
        self.url = url
        self.http = httpx.AsyncClient(
            base_url=url, cookies={cookie["name"]: cookie["value"]}, timeout=120, trust_env=False
        )
        # By incident, when its row first arrived.
        self.shown_at: dict[int, float] = {}
        self._versions = {"board": "", "tasks": ""}

    async def open(self) -> None:
        page = (await self.http.get("/leitstelle/")).raise_for_status().text
        self._socket = re.findall(r'data-socket="([^"]+)"', page)[0]
        self.http.headers["X-CSRFToken"] = self.http.cookies[
            re.findall(r'data-csrf-cookie="([^"]+)"', page)[0]
        ]

    async def watch(self) -> None:
        """Until it is cancelled."""
        cookies = "; ".join(f"{name}={value}" for name, value in self.http.cookies.items())
        address = self.url.replace("http", "ws") + self._socket
        changed = asyncio.Event()
        async with connect(
            address, additional_headers={"Cookie": cookies, "Origin": self.url}, proxy=None
        ) as socket:
            following = asyncio.create_task(self._follow(changed))
            try:
                async for _message in socket:
                    changed.set()
            finally:
                following.cancel()

    async def _follow(self, changed: asyncio.Event) -> None:
        while True:
            changed.clear()
            lists = (
                (await self.http.get("/leitstelle/stand/", params=self._versions))
                .raise_for_status()
                .json()["lists"]
            )
            self._versions = {name: part["version"] for name, part in lists.items()}
            for incident in _NEW_ROW.findall(lists["board"]["html"]):
                self.shown_at.setdefault(int(incident), time.time())
            if changed.is_set():
                await asyncio.sleep(PAUSE_SECONDS)
            with suppress(TimeoutError):
                await asyncio.wait_for(changed.wait(), POLL_SECONDS)

    async def type(self, **fields: str) -> tuple[dict[str, Any], float]:
        """One keystroke's answer, and the seconds that it took."""
        began = time.perf_counter()
        response = await self.http.post("/leitstelle/vorschlag/", data=fields)
        return response.raise_for_status().json(), time.perf_counter() - began

    async def alarm(self, **fields: str) -> tuple[int, float] | None:
        """The incident and when the key was pressed. None if the plan went stale, or the place is unclear."""
        answer, _ = await self.type(**fields)
        pressed = time.time()
        form = {**fields, "key": uuid4().hex, "seen": json.dumps(answer["outline"])}
        response = await self.http.post("/leitstelle/alarm/", data=form)
        return (
            None
            if response.status_code in (409, 422)
            else (response.raise_for_status().json()["incident"], pressed)
        )
