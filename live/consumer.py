import logging
from contextlib import suppress
from typing import Any

from channels.generic.websocket import AsyncWebsocketConsumer
from redis import RedisError

from live.push import use_running_loop
from live.tickets import topic_of

logger = logging.getLogger(__name__)

TRY_AGAIN_LATER = 1013


class ChangedConsumer(AsyncWebsocketConsumer):
    """Passes "changed" and "now" on to one page."""

    topic: str | None = None

    async def __call__(self, scope: Any, receive: Any, send: Any) -> None:
        try:
            await super().__call__(scope, receive, send)
        except RedisError as error:
            # The page reconnects by itself, and polls meanwhile.
            logger.warning("A live socket lost Redis: %s", error)
            with suppress(OSError, RuntimeError):
                await self.close(TRY_AGAIN_LATER)

    async def connect(self) -> None:
        self.topic = topic_of(self.scope["url_route"]["kwargs"]["ticket"], self.scope["user"].pk)
        if self.topic is None:
            await self.close()
            return
        use_running_loop()
        await self.channel_layer.group_add(self.topic, self.channel_name)
        await self.accept()

    async def receive(self, text_data: str | None = None, bytes_data: bytes | None = None) -> None:
        # Groups expire, and Redis may have been flushed. Each ping from the page joins again.
        await self.channel_layer.group_add(self.topic, self.channel_name)
        await self.send("pong")

    async def disconnect(self, code: int) -> None:
        if self.topic:
            await self.channel_layer.group_discard(self.topic, self.channel_name)

    async def dispatch(self, message: Any) -> None:
        # Channels would change threads for each message, to close database connections that are not open.
        if message["type"] == "say":
            await self.send(message["word"])
        else:
            await super().dispatch(message)
