from typing import NamedTuple

from geo.values import Location


class Hit(NamedTuple):
    """A doubtful or partial one is offered to a person, and never taken by the machine."""

    location: Location
    cost: float = 0
    doubtful: bool = False
    partial: bool = False

    @property
    def is_sure(self) -> bool:
        return not (self.doubtful or self.partial)
