"""Scheme, host and port of the addresses that an operator sets."""

import re
from dataclasses import dataclass
from urllib.parse import urlsplit

from inputs.refusal import Refusal

DEFAULT_PORTS = {"http": 80, "https": 443}
HOST = re.compile(r"(\*\.)?[a-z0-9._-]+|\[[0-9a-f:.]+\]")


@dataclass(frozen=True)
class Origin:
    scheme: str
    host: str
    port: int | None

    @property
    def authority(self) -> str:
        return self.host if self.port in (None, DEFAULT_PORTS[self.scheme]) else f"{self.host}:{self.port}"

    @property
    def url(self) -> str:
        return f"{self.scheme}://{self.authority}"


def origin_of(variable: str, url: str) -> Origin:
    """A first label that holds Leaflet's `{s}` stands for any subdomain."""
    try:
        parts = urlsplit(url)
        host = re.sub(r"^[^.]*\{s\}[^.]*", "*", parts.hostname or "").encode("idna").decode()
        origin = Origin(parts.scheme, f"[{host}]" if ":" in host else host, parts.port)
    except ValueError:
        origin = None
    if origin is None or origin.scheme not in DEFAULT_PORTS or not HOST.fullmatch(origin.host):
        raise Refusal(
            f"FLORIAN_{variable} ist keine Adresse, die mit http:// oder https:// und Host beginnt."
        )
    return origin


def public_origin(url: str) -> Origin:
    origin = origin_of("PUBLIC_URL", url)
    if urlsplit(url).path.strip("/"):
        raise Refusal(f"FLORIAN_PUBLIC_URL darf keinen Pfad enthalten. Florian läuft unter {origin.url}/.")
    return origin
