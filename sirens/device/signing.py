"""Signed HTTP messages, for gateways and webhooks."""

import hmac
import re
import secrets
import time
from collections.abc import Mapping
from typing import Literal

TIMESTAMP, NONCE, SIGNATURE = "Florian-Timestamp", "Florian-Nonce", "Florian-Signature"
TOLERANCE_SECONDS = 30
# A timestamp may lie ahead as well as behind, so its nonce is kept for more than twice as long.
REPLAY_SECONDS = 3 * TOLERANCE_SECONDS
SHORTEST_SECRET = 32

# Part of what is signed, so that no message passes for one of another kind.
Kind = Literal["command", "confirmation", "event", "receipt", "webhook"]


class BadSignature(Exception):
    pass


def signed_headers(secret: str, kind: Kind, body: bytes, nonce: str = "") -> dict[str, str]:
    """An answer repeats the nonce of its request."""
    timestamp, nonce = str(int(time.time())), nonce or secrets.token_hex(16)
    return {TIMESTAMP: timestamp, NONCE: nonce, SIGNATURE: _signature(secret, kind, timestamp, nonce, body)}


def verified_nonce(secret: str, kind: Kind, headers: Mapping[str, str], body: bytes) -> str:
    timestamp, nonce, signature = (headers.get(name, "") for name in (TIMESTAMP, NONCE, SIGNATURE))
    if not re.fullmatch(r"[0-9]{1,12} [A-Za-z0-9_-]{16,64} [0-9a-f]{64}", f"{timestamp} {nonce} {signature}"):
        raise BadSignature("Die Signatur fehlt oder ist unlesbar")
    if not secret or not hmac.compare_digest(signature, _signature(secret, kind, timestamp, nonce, body)):
        raise BadSignature("Die Signatur ist falsch")
    if abs(time.time() - int(timestamp)) > TOLERANCE_SECONDS:
        raise BadSignature(f"Der Zeitstempel weicht mehr als {TOLERANCE_SECONDS} Sekunden ab")
    return nonce


def _signature(secret: str, kind: Kind, timestamp: str, nonce: str, body: bytes) -> str:
    return hmac.new(secret.encode(), f"{kind}.{timestamp}.{nonce}.".encode() + body, "sha256").hexdigest()
