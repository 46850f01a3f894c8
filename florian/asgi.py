import os

from channels.auth import AuthMiddlewareStack
from channels.routing import ProtocolTypeRouter, URLRouter
from channels.security.websocket import AllowedHostsOriginValidator
from django.core.asgi import get_asgi_application
from django.urls import path

from live.consumer import ChangedConsumer

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "florian.settings")

pages = get_asgi_application()
sockets = URLRouter([path("live/<ticket>/", ChangedConsumer.as_asgi())])
application = ProtocolTypeRouter(
    {"http": pages, "websocket": AllowedHostsOriginValidator(AuthMiddlewareStack(sockets))}
)
