"""Signed events for other systems."""

from functools import partial
from http import HTTPStatus

from sirens.device.messages import Outcome
from sirens.device.signing import signed_headers
from sirens.models import Transmission
from sirens.transports.http import post
from sirens.transports.interface import Send, Undelivered

PEER = "Der Empfänger"


def prepare(row: Transmission) -> Send:
    if row.webhook is None:
        raise Undelivered("Der Webhook wurde entfernt", permanent=True)
    return partial(_send, row.webhook.url, row.webhook.secret, row.details["body"].encode())


def _send(url: str, secret: str, body: bytes) -> Outcome:
    status = post(PEER, url, body, signed_headers(secret, "webhook", body)).status
    if not 200 <= status < 300:
        raise Undelivered(f"{PEER} meldet HTTP {status}", permanent=status == HTTPStatus.GONE)
    return "done"
