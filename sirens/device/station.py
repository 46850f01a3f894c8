"""What an SSES remembers, and what commands and keys do to it (DA section 2, Richtlinie OÖ 1.2 and 2.2)."""

from datetime import datetime, timedelta
from typing import Any
from uuid import UUID, uuid4

from pydantic import BaseModel

from alarmordnung.rulebooks.signals import SIREN
from inputs.refusal import Refusal
from sirens.device.link import Link
from sirens.device.messages import LONGEST_TEXT, Command, Event, Outcome, Source
from sirens.device.sounds import PROBE, SOUNDS
from sirens.text.alphabets import for_pager, one_line, pager_codes

HISTORY_LENGTH = 100
BUTTON_TEXT = "Brandmeldetaster am Feuerwehrhaus betätigt"


class Order(BaseModel):
    incident: int
    sequence: int
    text: str
    at: datetime
    in_history: bool = False
    finished: bool = False

    def is_renewed_by(self, command: Command) -> bool:
        """A mere update of its text does not fetch a running order back from the history."""
        return (
            self.in_history and command.sequence > self.sequence and (self.finished or bool(command.signal))
        )


class Unanswered(BaseModel):
    key: UUID
    incident: int
    sequence: int
    at: datetime


class Act(BaseModel):
    """What the endpoint did about one key. Whoever runs a station keeps these, and asks it once a key."""

    key: UUID
    at: datetime
    outcome: Outcome = "done"
    signal: str = ""
    incident: int | None = None
    text: str = ""
    pager_text: str = ""
    source: str = "centre"


class Station(BaseModel):
    endpoint: int
    link: Link = Link()
    orders: list[Order] = []
    unanswered: list[Unanswered] = []
    # Kept until the control centre has taken them.
    events: list[Event] = []
    stored_text: str = ""
    fault: str = ""
    alarming_until: datetime | None = None
    manned_at: datetime | None = None
    # By key of the panel, until when the signal that it set off runs.
    keys_held: dict[str, datetime] = {}

    def receive(self, command: Command, now: datetime) -> Act:
        if command.action == "withdraw":
            self._drop(command)
        elif command.incident is not None:
            self._list(command, command.incident, now)
        if command.signal and not self._sound(command.signal, now, test=command.test):
            return Act(key=command.key, at=now, outcome="left_out")
        return Act(at=now, **command.model_dump(include={"key", "signal", "incident", "text", "pager_text"}))

    def press_manned(self, now: datetime) -> None:
        self._tell(now, kind="manned", answered_keys=[command.key for command in self.unanswered])
        self.unanswered, self.manned_at = [], now

    def finish(self, incident: int, now: datetime) -> None:
        order = self._order(incident)
        if order is None or order.in_history:
            raise Refusal(
                "Dieser Auftrag steht nicht mehr in der Liste. Nur die Leitstelle kann ihn beenden."
            )
        if self.awaits_answer(incident):
            raise Refusal("Der Auftrag muss zuerst mit F5 übernommen werden.")
        order.in_history = order.finished = True
        self._tell(now, kind="finished", incident=incident)

    def trigger(self, signal: str, source: Source, now: datetime) -> Act:
        if signal not in SOUNDS or (source == "button" and signal != SIREN):
            raise Refusal(f"Unbekanntes Signal „{one_line(signal)[:20]}“.")
        if self.keys_held.get(f"{source} {signal}", now) > now:
            raise Refusal(f"„{SOUNDS[signal].name}“ läuft bereits.")
        if not self._sound(signal, now, test=signal == PROBE):
            raise Refusal("Die Probe entfällt, solange ein Alarm läuft.")
        self.keys_held[f"{source} {signal}"] = now + timedelta(seconds=SOUNDS[signal].seconds)
        text = BUTTON_TEXT if source == "button" else "" if signal == PROBE else self.stored_text
        key = self._tell(now, kind="triggered", signal=signal, source=source, text=text).key
        paged = pager_codes(for_pager(text)) if SOUNDS[signal].pagers else ""
        return Act(key=key, at=now, signal=signal, text=text, pager_text=paged, source=source)

    def store_text(self, text: str) -> None:
        self.stored_text = _checked(text)

    def set_fault(self, text: str, now: datetime) -> None:
        """An empty text clears the fault."""
        fault = _checked(text)
        if fault != self.fault:
            self._tell(now, kind="fault" if fault else "fault_cleared", text=fault or self.fault)
            self.fault = fault

    def awaits_answer(self, incident: int) -> bool:
        return any(command.incident == incident for command in self.unanswered)

    def events_arriving(self, now: datetime) -> list[Event]:
        delay = timedelta(seconds=self.link.delay)
        return [] if self.link.outage else [event for event in self.events if event.at + delay <= now]

    def _sound(self, signal: str, now: datetime, *, test: bool) -> bool:
        if test:
            return self.alarming_until is None or self.alarming_until <= now
        self.alarming_until = max(now + timedelta(seconds=SOUNDS[signal].seconds), self.alarming_until or now)
        return True

    def _list(self, command: Command, incident: int, now: datetime) -> None:
        self.unanswered.append(
            Unanswered(key=command.key, incident=incident, sequence=command.sequence, at=now)
        )
        order = self._order(incident)
        if order is None or order.is_renewed_by(command):
            fresh = Order(incident=incident, sequence=command.sequence, text=command.text, at=now)
            self.orders = [*(other for other in self.orders if other is not order), fresh]
        elif command.sequence > order.sequence:
            order.sequence, order.text = command.sequence, command.text
        if command.order_limit:
            for oldest in [order for order in self.orders if not order.in_history][: -command.order_limit]:
                oldest.in_history = True
        for forgotten in [order for order in self.orders if order.in_history][:-HISTORY_LENGTH]:
            self.orders.remove(forgotten)

    def _drop(self, command: Command) -> None:
        def stays(entry: Order | Unanswered) -> bool:
            return entry.incident != command.incident or entry.sequence > command.sequence

        self.orders = [order for order in self.orders if order.in_history or stays(order)]
        for order in self.orders:
            order.finished |= not stays(order)
        self.unanswered = list(filter(stays, self.unanswered))

    def _order(self, incident: int) -> Order | None:
        return next((order for order in self.orders if order.incident == incident), None)

    def _tell(self, now: datetime, **details: Any) -> Event:
        self.events.append(Event(key=uuid4(), endpoint=self.endpoint, at=now, **details))
        return self.events[-1]


def _checked(text: str) -> str:
    line = one_line(text)
    if len(line) > LONGEST_TEXT:
        raise Refusal(f"Der Text hat {len(line)} Zeichen, möglich sind {LONGEST_TEXT}.")
    return line
