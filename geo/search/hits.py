from dataclasses import replace
from typing import NamedTuple

from geo.geometry.values import Location
from geo.search.accounting import Span


class Hit(NamedTuple):
    """A doubtful or partial one is offered to a person, and never taken by the machine."""

    location: Location
    cost: float = 0
    doubtful: bool = False
    partial: bool = False
    spans: tuple[Span, ...] = ()  # the typed words that it accounts for

    @property
    def is_sure(self) -> bool:
        return not (self.doubtful or self.partial)

    def noted(self, note: str) -> "Hit":
        return self._replace(location=replace(self.location, label=f"{self.location.label} ({note})"))
