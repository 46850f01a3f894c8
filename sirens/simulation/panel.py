"""What the panel of a simulated SSES shows."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property

from django.utils import timezone

from alarmordnung.in_effect.rulebook_choice import active_text
from alarmordnung.models import Brigade
from alarmordnung.rulebooks.files import parse_rulebook
from alarmordnung.rulebooks.signals import PAGERS
from sirens.device.sounds import PAGER_SECONDS, SOUNDS, Sound
from sirens.device.station import Order
from sirens.models import Exercise, Receipt
from sirens.outbox.endpoints import endpoint_of
from sirens.simulation.simulator import station_of
from sirens.text.alarm_text import fields_of
from sirens.text.alphabets import shown_by_pager

# How long a pager's display, and a text that belongs to no order, stay lit.
SHOWN_FOR = timedelta(minutes=10)
SOURCES = {"centre": "Leitstelle", "panel": "Bedienteil", "button": "Brandmeldetaster"}


@dataclass(frozen=True)
class Signal:
    receipt: Receipt
    sound: Sound
    elapsed: float

    @property
    def running(self) -> bool:
        return self.elapsed < self.sound.seconds

    @property
    def source(self) -> str:
        return SOURCES[self.receipt.source]

    @property
    def tones(self) -> list[tuple[int, int]]:
        """Start and length of each."""
        return [(start, end - start) for start, end in self.sound.tones]


@dataclass(frozen=True)
class Pager:
    group: str
    name: str
    at: datetime | None = None
    text: str = ""
    ringing: bool = False


@dataclass(frozen=True)
class ShownOrder:
    order: Order
    unanswered: bool
    level: str
    level_kind: str
    keyword: str
    address: str
    resources: str
    remarks: str

    @property
    def spoken(self) -> str:
        return ". ".join(filter(None, [self.level, self.keyword, self.address, self.resources, self.remarks]))


class Panel:
    def __init__(self, brigade: Brigade) -> None:
        self.brigade = brigade
        self.endpoint = endpoint_of(brigade)
        self.station = station_of(brigade.pk)
        self.book = parse_rulebook(active_text())
        self.now = timezone.now()

    @cached_property
    def signals(self) -> list[Signal]:
        """Newest first."""
        acts = Receipt.objects.filter(brigade=self.brigade).exclude(signal="").order_by("-id")[:40]
        return [Signal(act, SOUNDS[act.signal], (self.now - act.at).total_seconds()) for act in acts]

    @cached_property
    def siren(self) -> Signal | None:
        """The newest signal takes the siren over."""
        return next((signal for signal in self.signals if signal.sound.tones), None)

    @cached_property
    def pagers(self) -> list[Pager]:
        names = self.endpoint.pager_groups | {"SA1": "Sammelalarm"}
        return [self._pager(group, names.get(group, "")) for group in PAGERS if self.brigade.has_pagers]

    @cached_property
    def silent_alarm(self) -> Signal | None:
        return next((signal for signal in self.signals if signal.running and not signal.sound.tones), None)

    @cached_property
    def announcement(self) -> Signal | None:
        """The text of a local or Zivilschutz signal, while no order is newer."""
        with_text = (
            signal for signal in self._lit if signal.receipt.text and signal.receipt.incident is None
        )
        newest = next(with_text, None)
        outdated = newest and any(order.at >= newest.receipt.at for order in self.station.orders)
        return None if outdated else newest

    @cached_property
    def orders(self) -> list[ShownOrder]:
        """The one with the newest text first."""
        listed = [order for order in self.station.orders if not order.in_history]
        return [self._shown(order) for order in sorted(listed, key=lambda order: -order.sequence)]

    @property
    def history(self) -> list[ShownOrder]:
        return [self._shown(order) for order in reversed(self.station.orders) if order.in_history]

    @property
    def exercises(self) -> list[Exercise]:
        return list(Exercise.objects.filter(brigade=self.brigade, since__lte=self.now, until__gt=self.now))

    @property
    def link_state(self) -> tuple[str, str]:
        link = self.station.link
        if link.outage:
            return "Funk ausgefallen", "danger"
        return (
            ("Funk gestört", "warn")
            if link.delay or link.command_loss or link.ack_loss
            else ("Funk bereit", "ok")
        )

    @cached_property
    def _lit(self) -> list[Signal]:
        return [signal for signal in self.signals if signal.elapsed < SHOWN_FOR.total_seconds()]

    def _pager(self, group: str, name: str) -> Pager:
        call = next((signal for signal in self._lit if signal.sound.pagers == group), None)
        if call is None:
            return Pager(group, name)
        text = shown_by_pager(call.receipt.pager_text)
        return Pager(group, name, call.receipt.at, text, call.elapsed < PAGER_SECONDS)

    def _shown(self, order: Order) -> ShownOrder:
        _, _, level, keyword, place, street, number, resources, remarks = fields_of(order.text)
        address = f"{street} {number}".strip() + f", {place}" if street else f"{place} {number}"
        known = self.book.find_level(level)
        unanswered = self.station.awaits_answer(order.incident)
        return ShownOrder(
            order,
            unanswered,
            level,
            known.kind if known else "",
            keyword,
            address.strip(", "),
            resources,
            remarks,
        )
