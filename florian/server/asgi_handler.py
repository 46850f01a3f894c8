"""Django behind ASGI, with each request on one of a few long-lived threads.

Django's own handler starts a thread for each request, which opens a database connection, and changes
threads twice for each middleware. That is most of the time that a keystroke's suggestions may take.
"""

import asyncio
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from functools import cached_property
from time import monotonic
from typing import IO, Any

from django.core import signals
from django.core.exceptions import MiddlewareNotUsed, RequestAborted
from django.core.handlers.asgi import ASGIHandler
from django.http import HttpResponse
from django.urls import reverse

from live.locking import give_way_to_sweeps
from live.single_flight import ARRIVED
from live.switch_interval import short_turns

THREADS = 16
SLOW_SECONDS = 0.25
# Every console fetches its feed after each change. In one lane they queue, rather than crowd out a keystroke.
FEEDS = ("dispatch:console_feed", "dispatch:wall_feed")


class PooledHandler(ASGIHandler):
    def __init__(self) -> None:
        self.load_middleware(is_async=False)
        self._threads = ThreadPoolExecutor(THREADS, "request", give_way_to_sweeps)
        self._feed_lane = ThreadPoolExecutor(1, "feed")

    @cached_property
    def _feed_paths(self) -> set[str]:
        return {reverse(name) for name in FEEDS}

    def adapt_method_mode(self, *args: Any, **kwargs: Any) -> Any:
        # The middleware for static files can only run asynchronously, and they never come here.
        if "servestatic" in kwargs.get("name", ""):
            raise MiddlewareNotUsed
        return super().adapt_method_mode(*args, **kwargs)

    async def __call__(self, scope: Any, receive: Any, send: Any) -> None:
        try:
            body = await self.read_body(receive)
        except RequestAborted:
            return
        scope[ARRIVED] = monotonic()
        threads = self._feed_lane if scope["path"] in self._feed_paths else self._threads
        loop = asyncio.get_running_loop()
        with ExitStack() as while_responding:
            slow = loop.call_later(SLOW_SECONDS, while_responding.enter_context, short_turns())
            while_responding.callback(slow.cancel)
            response = await loop.run_in_executor(threads, self._respond, scope, body)
        await self.send_response(response, send)

    def _respond(self, scope: Any, body: IO[bytes]) -> HttpResponse:
        with body:
            signals.request_started.send(sender=type(self), scope=scope)
            request, refused = self.create_request(scope, body)
            response: Any = self.get_response(request) if request else refused
            try:
                return _read_out(response) if response.streaming else response
            finally:
                response.close()


def _read_out(streaming: Any) -> HttpResponse:
    """A stream may read from the database, which only this thread may do."""
    whole = HttpResponse(b"".join(streaming), status=streaming.status_code, headers=streaming.headers)
    whole.cookies = streaming.cookies
    return whole
