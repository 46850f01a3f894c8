"""The gateway's HTTP routes."""

import json
from collections.abc import Mapping
from contextlib import suppress
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import Any, cast

from pydantic import ValidationError

from inputs.refusal import Refusal
from sirens.device.messages import LONGEST_MESSAGE, Command, first_fault
from sirens.device.signing import BadSignature, signed_headers, verified_nonce
from sirens.simulated_gateway.controls import Control
from sirens.simulated_gateway.device import Gateway


class GatewayServer(ThreadingHTTPServer):
    request_queue_size = 128

    def __init__(self, port: int, gateway: Gateway) -> None:
        super().__init__(("127.0.0.1", port), _Handler)
        self.gateway = gateway


class _Handler(BaseHTTPRequestHandler):
    server: GatewayServer
    timeout = 10

    def do_GET(self) -> None:
        if self.path == "/simulation":
            self._answer(HTTPStatus.OK, self.server.gateway.memory.model_dump_json().encode())
        else:
            self._refuse(HTTPStatus.NOT_FOUND, "Unbekannte Adresse")

    def do_POST(self) -> None:
        route = {"/commands": self._command, "/simulation": self._control}.get(self.path)
        try:
            body = self._body()
            if route is None:
                self._refuse(HTTPStatus.NOT_FOUND, "Unbekannte Adresse")
            else:
                route(body)
        except BadSignature as fault:
            self._refuse(HTTPStatus.UNAUTHORIZED, str(fault))
        except ValidationError as error:
            self._refuse(HTTPStatus.UNPROCESSABLE_ENTITY, first_fault(error))
        except Refusal as refusal:
            self._refuse(HTTPStatus.UNPROCESSABLE_ENTITY, str(refusal))

    def log_message(self, format: str, *args: Any) -> None:
        """The gateway prints what it sounds, not each request."""

    def _command(self, body: bytes) -> None:
        gateway = self.server.gateway
        nonce = verified_nonce(gateway.secret, "command", cast(Mapping[str, str], self.headers), body)
        if gateway.is_replay(nonce):
            return self._refuse(HTTPStatus.CONFLICT, "Diese Anfrage kam schon einmal")
        command = Command.model_validate_json(body)
        if command.endpoint != gateway.memory.station.endpoint:
            raise Refusal("Der Befehl gilt einer anderen SSES")
        if confirmation := gateway.obey(command):
            answer = confirmation.model_dump_json().encode()
            self._answer(HTTPStatus.OK, answer, signed_headers(gateway.secret, "confirmation", answer, nonce))
        return None

    def _control(self, body: bytes) -> None:
        with self.server.gateway.changing() as memory:
            Control.model_validate_json(body).apply(memory)
        self._answer(HTTPStatus.OK, b"{}")

    def _body(self) -> bytes:
        length = self.headers.get("Content-Length", "")
        if not (length.isdecimal() and len(length) < 10 and int(length) <= LONGEST_MESSAGE):
            raise Refusal(f"Content-Length fehlt oder liegt über {LONGEST_MESSAGE}")
        body = self.rfile.read(int(length))
        # A web page cannot send this type to another origin unasked.
        if self.headers.get_content_type() != "application/json":
            raise Refusal("Content-Type muss application/json sein")
        return body

    def _refuse(self, status: HTTPStatus, reason: str) -> None:
        self._answer(status, json.dumps({"error": reason}).encode())

    def _answer(self, status: HTTPStatus, body: bytes, headers: Mapping[str, str] | None = None) -> None:
        with suppress(ConnectionError):
            self.send_response(status)
            described = {"Content-Type": "application/json", "Content-Length": str(len(body))}
            for name, value in {**described, **(headers or {})}.items():
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write(body)
