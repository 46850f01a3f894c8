"""Telling open pages that something changed. They fetch the state themselves."""

import asyncio
from functools import cache, partial

from channels.layers import InMemoryChannelLayer, get_channel_layer
from django.db import transaction

from live.sender_thread import Courier

CONSOLE = "console"
TIMEOUT_SECONDS = 1

_server_loop: asyncio.AbstractEventLoop | None = None


def announce(topic: str, *, at_once: bool = False) -> None:
    """After the commit, wake the pages that listen to the topic. Never waits and never fails.

    In a flood, pages fetch only a few times a second, unless they are told to `at_once`.
    """
    courier = _pressing if at_once else _usual
    transaction.on_commit(lambda: courier.post(topic))


def use_running_loop() -> None:
    """The in-memory layer wakes a consumer only when the send runs on the consumer's own loop."""
    global _server_loop
    _server_loop = asyncio.get_running_loop()


def _deliver(word: str, topic: str) -> None:
    if not isinstance(get_channel_layer(), InMemoryChannelLayer):
        _own_loop(word).run_until_complete(_send(word, topic))
    elif _server_loop and _server_loop.is_running():
        asyncio.run_coroutine_threadsafe(_send(word, topic), _server_loop).result(TIMEOUT_SECONDS)


async def _send(word: str, topic: str) -> None:
    await asyncio.wait_for(
        get_channel_layer().group_send(topic, {"type": "say", "word": word}), TIMEOUT_SECONDS
    )


@cache
def _own_loop(word: str) -> asyncio.AbstractEventLoop:
    """One for each courier. Kept, because channels-redis keeps its connections by loop."""
    return asyncio.new_event_loop()


_usual = Courier("push", partial(_deliver, "changed"), pause_seconds=0.25)
_pressing = Courier("push", partial(_deliver, "now"), pause_seconds=0.05)
