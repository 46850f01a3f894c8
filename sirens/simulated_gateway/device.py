"""The gateway's side of the protocol."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from http import HTTPStatus
from pathlib import Path
from threading import Lock
from uuid import UUID

from sirens.device.messages import Command, Confirmation, Event
from sirens.device.signing import NONCE, REPLAY_SECONDS, BadSignature, signed_headers, verified_nonce
from sirens.device.station import Act
from sirens.simulated_gateway.memory import Memory, load_memory, save_memory
from sirens.transports.http import post
from sirens.transports.interface import Undelivered


class Gateway:
    def __init__(
        self, endpoint: int, secret: str, florian: str, path: Path, say: Callable[[str], None]
    ) -> None:
        self.secret = secret
        self.memory = load_memory(path, endpoint)
        self._events_url = f"{florian.rstrip('/')}/sirenen/{endpoint}/gateway/"
        self._path = path
        self._say = say
        self._lock = Lock()
        self._nonces: dict[str, float] = {}
        self._first_heard: dict[UUID, float] = {}
        self._trouble = ""

    @contextmanager
    def changing(self) -> Iterator[Memory]:
        """All or nothing, and on disk before anybody hears of it."""
        with self._lock:
            memory = Memory(station=self.memory.station.model_copy(deep=True), acts=self.memory.acts)
            yield memory
            save_memory(self._path, memory)
            for act in list(memory.acts.values())[len(self.memory.acts) :]:
                if act.signal:
                    self._say(f"{act.at.astimezone():%H:%M:%S} {act.signal} {act.text}")
            self.memory = memory

    def is_replay(self, nonce: str) -> bool:
        with self._lock:
            now = time.monotonic()
            self._nonces = {seen: at for seen, at in self._nonces.items() if now - at < REPLAY_SECONDS}
            known = nonce in self._nonces
            self._nonces[nonce] = now
            return known

    def obey(self, command: Command) -> Confirmation | None:
        """None when the radio link loses the command or its confirmation."""
        self._void(command.withdrawn_keys)
        link = self.memory.station.link
        if link.loses_command():
            return None
        heard = self._first_heard.setdefault(command.key, time.monotonic())
        time.sleep(max(0, heard + link.delay - time.monotonic()))
        with self.changing() as memory:
            if command.key not in memory.acts:
                memory.acts[command.key] = memory.station.receive(command, datetime.now(UTC))
        self._first_heard.pop(command.key, None)
        return (
            None
            if link.loses_ack()
            else Confirmation(key=command.key, outcome=memory.acts[command.key].outcome)
        )

    def report(self) -> None:
        """Hand in the waiting events in their order, until one is not taken."""
        for event in self.memory.station.events_arriving(datetime.now(UTC)):
            try:
                self._hand_in(event)
            except (Undelivered, BadSignature) as trouble:
                if str(trouble) != self._trouble:
                    self._say(f"Meldung wartet: {trouble}")
                self._trouble = str(trouble)
                return
            self._trouble = ""
            with self.changing() as memory:
                memory.station.events.remove(event)

    def _void(self, keys: list[UUID]) -> None:
        """At once, so that it overtakes a command that still waits for the radio."""
        if keys:
            with self.changing() as memory:
                for key in keys:
                    memory.acts.setdefault(key, Act(key=key, at=datetime.now(UTC), outcome="withdrawn"))

    def _hand_in(self, event: Event) -> None:
        body = event.model_dump_json().encode()
        headers = signed_headers(self.secret, "event", body)
        answer = post("Florian", self._events_url, body, headers)
        if answer.status != HTTPStatus.OK:
            raise Undelivered(f"Florian meldet HTTP {answer.status}")
        if verified_nonce(self.secret, "receipt", answer.headers, answer.body) != headers[NONCE]:
            raise Undelivered("Florian quittiert eine andere Meldung")
