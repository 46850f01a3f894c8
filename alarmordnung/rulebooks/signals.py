"""The ways to alarm a brigade, and one cell of a form (DA sections 2, 4 and 5)."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from inputs.refusal import Refusal

SIREN = "F"
PAGERS = ("SA1", "SA2", "SA3", "SA4", "SA5", "SA6")
SMS = "SMS"
PHONE = "TEL"
SIGNALS = (SIREN, *PAGERS, SMS, PHONE)
SECOND_BRIGADE = "2FW"

Signals = tuple[str, ...]


def combine(signals: Iterable[str]) -> Signals:
    """In the form's order, each once. The siren sets off SA1 by itself, so that is not listed beside it."""
    wanted = set(signals)
    if SIREN in wanted:
        wanted.discard("SA1")
    return tuple(signal for signal in SIGNALS if signal in wanted)


def not_yet_had(signals: Signals, had: Iterable[str]) -> Signals:
    heard = set(had)
    if SIREN in heard:
        heard.add("SA1")
    return tuple(signal for signal in signals if signal not in heard)


def is_sms_alone(signals: Signals) -> bool:
    return signals == (SMS,)


def starts_deadline(signals: Iterable[str]) -> bool:
    """Siren, pager and SMS wait for a report. On the phone, the answer is the report."""
    return any(signal != PHONE for signal in signals)


@dataclass(frozen=True)
class Cell:
    signals: Signals = ()
    second_brigade: bool = False

    def __bool__(self) -> bool:
        return bool(self.signals) or self.second_brigade

    def __str__(self) -> str:
        return "+".join([*self.signals, *[SECOND_BRIGADE] * self.second_brigade])

    @classmethod
    def parse(cls, text: str) -> "Cell":
        """Read "SA1+2FW", also as people write it: "sa 1 + 2. FW"."""
        words = {word for word in re.split(r"[+,]", re.sub(r"[\s.]", "", text.upper())) if word}
        if unknown := sorted(words - {*SIGNALS, SECOND_BRIGADE}):
            raise Refusal(f"unbekanntes Signal „{unknown[0]}“ (möglich: F, SA1 bis SA6, SMS, TEL, 2FW)")
        return cls(combine(words), SECOND_BRIGADE in words)
