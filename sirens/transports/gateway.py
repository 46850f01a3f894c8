"""Commands for real siren hardware behind an HTTP gateway."""

from functools import partial
from http import HTTPStatus

from pydantic import ValidationError

from sirens.device.messages import Command, Confirmation, Outcome
from sirens.device.signing import NONCE, BadSignature, signed_headers, verified_nonce
from sirens.models import Endpoint, Transmission
from sirens.outbox.due import command_of
from sirens.transports.http import post
from sirens.transports.interface import Send, Undelivered

PEER = "Das Gateway"


def prepare(row: Transmission, endpoint: Endpoint) -> Send:
    return partial(send, endpoint.gateway_url, endpoint.gateway_secret, command_of(row))


def send(url: str, secret: str, command: Command) -> Outcome:
    """No refusal is permanent: a key or a clock can be mended while the incident runs."""
    body = command.model_dump_json().encode()
    headers = signed_headers(secret, "command", body)
    answer = post(PEER, url, body, headers)
    if answer.status == HTTPStatus.UNAUTHORIZED:
        raise Undelivered(f"{PEER} lehnt die Signatur ab (Schlüssel und Uhrzeit prüfen)")
    if answer.status != HTTPStatus.OK:
        raise Undelivered(f"{PEER} meldet HTTP {answer.status}")
    try:
        nonce = verified_nonce(secret, "confirmation", answer.headers, answer.body)
        confirmation = Confirmation.model_validate_json(answer.body)
    except (BadSignature, ValidationError):
        raise Undelivered(f"{PEER} antwortet ohne gültige Bestätigung") from None
    if (nonce, confirmation.key) != (headers[NONCE], command.key):
        raise Undelivered(f"{PEER} bestätigt einen anderen Befehl")
    if confirmation.outcome == "withdrawn" or (confirmation.outcome == "left_out" and not command.test):
        raise Undelivered(f"{PEER} führt den Befehl nicht aus")
    return confirmation.outcome
