"""Telling open pages that something changed. They fetch the state themselves."""

import asyncio
import logging

from channels.layers import get_channel_layer
from django.db import transaction

logger = logging.getLogger(__name__)

CONSOLE = "console"

_server_loop: asyncio.AbstractEventLoop | None = None


def announce(topic: str) -> None:
    """After the commit, wake the pages that listen to the topic. Never waits and never fails."""
    transaction.on_commit(lambda: _hand_over(topic))


def use_running_loop() -> None:
    """The in-memory layer wakes a consumer only when the send runs on the consumer's own loop."""
    global _server_loop
    _server_loop = asyncio.get_running_loop()


def _hand_over(topic: str) -> None:
    if _server_loop and not _server_loop.is_closed():
        asyncio.run_coroutine_threadsafe(
            get_channel_layer().group_send(topic, {"type": "changed"}), _server_loop
        )
