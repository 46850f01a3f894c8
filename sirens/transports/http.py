"""One POST, bounded in time and size."""

import logging
import ssl
import time
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from urllib.parse import urlsplit

import httpx

from inputs.refusal import Refusal
from sirens.transports.interface import Undelivered

TIMEOUT_SECONDS = 4.0
LONGEST_ANSWER = 64_000

# It would log each address, and a webhook's address may hold a token.
logging.getLogger("httpx").setLevel(logging.WARNING)


@dataclass(frozen=True)
class Answer:
    status: int
    headers: Mapping[str, str]
    body: bytes


def checked_url(text: str) -> str:
    try:
        url = httpx.URL(urlsplit(text).geturl())
        fits = (
            url.scheme in ("http", "https") and url.host and " " not in text and 0 < (url.port or 1) < 2**16
        )
    except (httpx.InvalidURL, ValueError):
        fits = False
    if not fits:
        raise Refusal("Die Adresse muss mit http:// oder https:// und einem Rechnernamen beginnen.")
    return text


def post(peer: str, url: str, body: bytes, headers: Mapping[str, str]) -> Answer:
    sent = {"Content-Type": "application/json; charset=utf-8", "Accept-Encoding": "identity", **headers}
    give_up = time.monotonic() + TIMEOUT_SECONDS
    try:
        with httpx.stream(
            "POST", url, content=body, headers=sent, timeout=TIMEOUT_SECONDS, verify=_tls()
        ) as got:
            return Answer(got.status_code, got.headers, _read(got, give_up))
    except httpx.TimeoutException:
        raise Undelivered(f"{peer} antwortet nicht", certain=False) from None
    except (httpx.ConnectError, httpx.ProxyError, httpx.InvalidURL, UnicodeError):
        raise Undelivered(f"{peer} ist nicht erreichbar") from None
    except httpx.HTTPError:
        raise Undelivered(f"{peer} hat die Verbindung abgebrochen", certain=False) from None


def _read(response: httpx.Response, give_up: float) -> bytes:
    body = b""
    for chunk in response.iter_bytes():
        body += chunk
        if time.monotonic() > give_up:
            raise httpx.ReadTimeout("The answer trickles.")
        if len(body) > LONGEST_ANSWER:
            break
    return body


@cache
def _tls() -> ssl.SSLContext:
    return httpx.create_ssl_context()
