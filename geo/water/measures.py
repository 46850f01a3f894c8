"""Diameters, pressures and volumes as lists and OpenStreetMap write them."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from inputs.refusal import Refusal
from inputs.words import quoted

_UNKNOWN = {"?", "unbekannt"}
_WRITTEN = re.compile(r"(?:ca\.?|dn|nw|ø|'|\+)? ?([0-9]{1,9}(?:[.,][0-9]+)?(?:e[+-]?[0-9]{1,2})?) ?(\S*)")
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")


@dataclass(frozen=True)
class Measure:
    """`units` has the factor of each. What lies outside the limits was meant in another unit."""

    expected: str
    units: Mapping[str, float]
    least: float
    most: float

    def read(self, text: str) -> float | None:
        """None if it is unknown, for which databases export a 0."""
        if text.lower() in _UNKNOWN:
            return None
        written = _WRITTEN.fullmatch(text.lower())
        if not written or written[2] not in self.units:
            raise Refusal(f"{quoted(text)} ist {self.expected}")
        value = float(written[1].replace(",", ".")) * self.units[written[2]]
        if _THOUSANDS.fullmatch(written[1]) and value * 1000 <= self.most:
            raise Refusal(f"{quoted(text)} ist mehrdeutig; bitte ohne Tausenderzeichen schreiben")
        if value and not self.least <= value <= self.most:
            raise Refusal(f"{quoted(text)} ist {self.expected}")
        return round(value, 2) or None

    def read_if_plain(self, text: str) -> float | None:
        """For OpenStreetMap, where the importing person cannot mend a value."""
        try:
            return self.read(text)
        except Refusal:
            return None


DIAMETER = Measure("keine Nennweite in Millimetern (Beispiele: 80, DN 100)", {"": 1, "mm": 1}, 20, 2000)
PRESSURE = Measure("kein Druck zwischen 0 und 25 bar (Beispiel: 4,5)", {"": 1, "bar": 1}, 0, 25)
VOLUME = Measure(
    "kein Inhalt in Kubikmetern (Beispiele: 100, 50 m³, 8000 l)",
    {"": 1, "m³": 1, "m3": 1, "cbm": 1, "l": 0.001, "liter": 0.001},
    0,
    10_000_000,
)
