"""Telling open pages that something changed. They fetch the state themselves."""

import asyncio
from functools import cache

from channels.layers import InMemoryChannelLayer, get_channel_layer
from django.db import transaction

from live.courier import Courier

CONSOLE = "console"
TIMEOUT_SECONDS = 1
# In a flood of changes, pages that fetched after each would take the time that alarms need.
GAP_SECONDS = 0.4

_server_loop: asyncio.AbstractEventLoop | None = None


def announce(topic: str, *, at_once: bool = False) -> None:
    """After the commit, wake the pages that listen to the topic. Never waits and never fails."""
    transaction.on_commit(lambda: _courier.post(topic, 0 if at_once else GAP_SECONDS))


def use_running_loop() -> None:
    """The in-memory layer wakes a consumer only when the send runs on the consumer's own loop."""
    global _server_loop
    _server_loop = asyncio.get_running_loop()


def _deliver(topic: str) -> None:
    if not isinstance(get_channel_layer(), InMemoryChannelLayer):
        _own_loop().run_until_complete(_send(topic))
    elif _server_loop and _server_loop.is_running():
        asyncio.run_coroutine_threadsafe(_send(topic), _server_loop).result(TIMEOUT_SECONDS)


async def _send(topic: str) -> None:
    await asyncio.wait_for(get_channel_layer().group_send(topic, {"type": "changed"}), TIMEOUT_SECONDS)


@cache
def _own_loop() -> asyncio.AbstractEventLoop:
    """Kept, because channels-redis keeps its connections by loop."""
    return asyncio.new_event_loop()


_courier = Courier("push", _deliver, pause_seconds=0.05)
