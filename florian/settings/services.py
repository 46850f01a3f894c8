"""Database, broker and channel layer: embedded unless their URLs are set."""

import re
from typing import Any
from urllib.parse import urlsplit

import dj_database_url

from florian.settings import environment
from inputs.refusal import Refusal

_POSTGRESQL_OPTIONS = {
    "application_name": "florian",
    "connect_timeout": 2,
    # A server that has vanished from the network is given up after about five seconds.
    "keepalives_idle": 2,
    "keepalives_interval": 1,
    "keepalives_count": 3,
    "tcp_user_timeout": 5000,
}
_SQLITE = {
    "ENGINE": "florian.backends.sqlite",
    "NAME": environment.HOME / "florian.sqlite3",
    "OPTIONS": {
        "transaction_mode": "IMMEDIATE",
        "timeout": 20,
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL;",
    },
}


def _url(name: str, schemes: set[str], example: str) -> str:
    """The refusal never repeats the value, which holds a password."""
    url = environment.text(name)
    try:
        parts = urlsplit(url)
        is_sound = parts.scheme in schemes and url.startswith(f"{parts.scheme}://") and parts.port != 0
    except ValueError:
        is_sound = False
    if url and not (is_sound and "@" not in parts.path + parts.fragment):
        raise Refusal(
            f"FLORIAN_{name} hat nicht die Form {example}. "
            "Sonderzeichen im Passwort müssen URL-kodiert sein (/ als %2F, # als %23)."
        )
    return url


def _postgresql(url: str) -> dict[str, Any]:
    parsed = dj_database_url.parse(url)
    if not parsed["NAME"]:
        raise Refusal("FLORIAN_DATABASE_URL nennt am Ende keine Datenbank, etwa …/florian.")
    options = _POSTGRESQL_OPTIONS | parsed.get("OPTIONS", {})
    return {**parsed, "ENGINE": "florian.backends.postgresql", "OPTIONS": options}


DATABASE_URL = _url(
    "DATABASE_URL", {"postgres", "postgresql"}, "postgresql://NAME:PASSWORT@HOST:5432/florian"
)
REDIS_URL = _url("REDIS_URL", {"redis", "rediss"}, "redis://:PASSWORT@HOST:6379/0")
if not re.fullmatch(r"/?\d*", urlsplit(REDIS_URL).path):
    raise Refusal("FLORIAN_REDIS_URL darf am Ende nur die Nummer der Datenbank nennen, etwa …/0.")

# All database work runs on long-lived threads. Each keeps its connection and checks it before a job.
_KEPT = {"CONN_MAX_AGE": None, "CONN_HEALTH_CHECKS": True}
DATABASES: dict[str, Any] = {"default": (_postgresql(DATABASE_URL) if DATABASE_URL else _SQLITE) | _KEPT}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

# An idle consumer waits on Redis for 5 s at a time, so the socket's time-out must be well above that.
_REDIS_HOST = {"address": REDIS_URL, "socket_timeout": 15, "socket_connect_timeout": 1}
CHANNEL_LAYERS: dict[str, Any] = {
    "default": {"BACKEND": "channels_redis.core.RedisChannelLayer", "CONFIG": {"hosts": [_REDIS_HOST]}}
    if REDIS_URL
    else {"BACKEND": "channels.layers.InMemoryChannelLayer"}
}
