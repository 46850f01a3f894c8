"""The demo of one rule book, as its file in fixtures/demo/editions describes it."""

from dataclasses import dataclass
from typing import Any

from demo.fixture import read_fixture
from demo.land.loading import read_outline, within_districts
from demo.land.outline import Outline


@dataclass(frozen=True)
class ExampleCall:
    story: str
    where: str
    what: str
    floor: int | None = None
    persons_in_danger: bool = False
    # The responsible brigade will not answer.
    silent: bool = False


@dataclass(frozen=True)
class Edition:
    rulebook: str
    land: str
    # Empty: all of the land.
    districts: list[str]
    fleet: dict[str, Any]
    calls: list[ExampleCall]
    # What callers say in a storm, and how often.
    storm: dict[str, int]

    def outline(self) -> Outline:
        whole = read_outline(self.land)
        return within_districts(whole, self.districts) if self.districts else whole


def read_edition(rulebook: str) -> Edition:
    entries = read_fixture(f"editions/{rulebook}")
    return Edition(
        rulebook=rulebook,
        land=entries["land"],
        districts=entries.get("districts", []),
        fleet=read_fixture(f"fleets/{entries['fleet']}"),
        calls=[ExampleCall(**call) for call in entries["calls"]],
        storm=entries["storm"],
    )
