"""A water source as a plain value, and how a crew reads it."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from enum import StrEnum

from geo.geometry.values import Point


class Kind(StrEnum):
    """The values are stored, and given out by the API."""

    HYDRANT = "hydrant"
    POND = "pond"
    TANK = "tank"
    SUCTION_POINT = "suction_point"
    WELL = "well"
    OTHER = "other"


NOUNS = {
    Kind.HYDRANT: ("Hydrant", "Hydranten"),
    Kind.POND: ("Löschteich", "Löschteiche"),
    Kind.TANK: ("Löschwasserbehälter", "Löschwasserbehälter"),
    Kind.SUCTION_POINT: ("Saugstelle", "Saugstellen"),
    Kind.WELL: ("Löschbrunnen", "Löschbrunnen"),
    Kind.OTHER: ("Entnahmestelle", "sonstige Entnahmestellen"),
}
# By OpenStreetMap's `fire_hydrant:type`. One under the street needs a standpipe, so the crew is told.
DESIGNS = {"pillar": "Überflurhydrant", "underground": "Unterflurhydrant", "wall": "Wandhydrant"}


@dataclass(frozen=True, slots=True)
class WaterSource:
    kind: Kind
    point: Point
    name: str = ""
    design: str = ""
    diameter_mm: float | None = None
    pressure_bar: float | None = None  # while water flows
    static_pressure_bar: float | None = None
    volume_m3: float | None = None
    # As it was written: lists give l/min, l/s or m³/h, and seldom say which.
    flow: str = ""
    note: str = ""

    @property
    def label(self) -> str:
        return DESIGNS.get(self.design) or NOUNS[self.kind][0]

    @property
    def title(self) -> str:
        """Kind and name, unless the name says the kind."""
        return self.name if self.label in self.name else f"{self.label} {self.name}".strip()

    @property
    def details(self) -> str:
        """What is known, such as "DN 100, Fließdruck 4,5 bar"."""
        measures = {
            "DN {}": self.diameter_mm,
            "Fließdruck {} bar": self.pressure_bar,
            "Ruhedruck {} bar": self.static_pressure_bar,
            "{} m³": self.volume_m3,
        }
        known = [words.format(f"{value:.8g}".replace(".", ",")) for words, value in measures.items() if value]
        return ", ".join(filter(None, [*known, self.flow and f"Zufluss {self.flow}", self.note]))


def counts_of(sources: Iterable[WaterSource]) -> dict[str, int]:
    return dict(Counter(source.kind.value for source in sources))


def in_words(counts: Mapping[str, int]) -> str:
    found = [(counts[kind], nouns) for kind, nouns in NOUNS.items() if kind in counts]
    return ", ".join(f"{count:,} {nouns[count != 1]}".replace(",", ".") for count, nouns in found) or "nichts"
