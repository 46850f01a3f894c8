"""Pages, static files, the live socket, and the background work that lives as long as they do."""

# ruff: noqa: E402
import asyncio
import os
from contextlib import ExitStack
from typing import Any

import django

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "florian.settings")
django.setup()

from channels.auth import AuthMiddlewareStack
from channels.routing import ProtocolTypeRouter, URLRouter
from channels.security.websocket import AllowedHostsOriginValidator
from django.conf import settings
from django.core.handlers.asgi import ASGIHandler
from django.urls import get_resolver, path

from florian.background.threads import beside_the_web_server
from florian.server.asgi_handler import PooledHandler
from florian.server.serving import end_with_supervisor
from live.consumer import ChangedConsumer

pages = PooledHandler()
static_files = ASGIHandler()
sockets = URLRouter([path("live/<ticket>/", ChangedConsumer.as_asgi())])


async def http(scope: Any, receive: Any, send: Any) -> None:
    handler = static_files if scope["path"].startswith(settings.STATIC_URL) else pages
    await handler(scope, receive, send)


async def lifespan(scope: Any, receive: Any, send: Any) -> None:
    await receive()
    end_with_supervisor()
    # Imports every view now, rather than during the first call.
    get_resolver().reverse_dict  # noqa: B018
    background = ExitStack()
    await asyncio.to_thread(background.enter_context, beside_the_web_server())
    await send({"type": "lifespan.startup.complete"})
    await receive()
    await asyncio.to_thread(background.close)
    await send({"type": "lifespan.shutdown.complete"})


application = ProtocolTypeRouter(
    {
        "http": http,
        "websocket": AllowedHostsOriginValidator(AuthMiddlewareStack(sockets)),
        "lifespan": lifespan,
    }
)
