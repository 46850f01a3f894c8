"""What reading Was takes and gives."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum, auto
from itertools import groupby

from alarmordnung.rulebooks.rulebook import Keyword, Level


class Persons(StrEnum):
    """The dispatcher's box."""

    UNSAID = auto()
    TICKED = auto()
    CLEARED = auto()


class Danger(StrEnum):
    """Why people count as in danger. Only an assumption can be cleared."""

    TICKED = auto()
    KEYWORD = auto()
    ASSUMED = auto()


class Role(StrEnum):
    KEYWORD = auto()
    LEVEL = auto()
    PEOPLE = auto()
    ALL_CLEAR = auto()
    FLOOR = auto()
    HAZARD = auto()
    NEGATION = auto()
    FILLER = auto()
    UNKNOWN = auto()


@dataclass(frozen=True)
class Given:
    """What the dispatcher has set or answered. It wins over the words. Keywords are given by name."""

    persons: Persons = Persons.UNSAID
    floor: int | None = None
    keyword: str = ""
    level: str = ""
    further: tuple[str, ...] = ()
    # The ids of the questions that are answered, and what the answers tell the crew.
    answered: tuple[str, ...] = ()
    remarks: tuple[str, ...] = ()


@dataclass(frozen=True)
class Word:
    """A typed word. Whatever it was understood as, it is leftover if it tells more than keyword and floor."""

    text: str
    role: Role
    leftover: bool


@dataclass(frozen=True)
class Suggestion:
    # With the needs of the further things in its `adds`, `notify` and `building`.
    keyword: Keyword
    level: Level
    persons_in_danger: bool
    danger: Danger | None = None
    further: tuple["Suggestion", ...] = ()
    words: tuple[Word, ...] = ()

    @property
    def accounted(self) -> tuple[Word, ...]:
        return tuple(word for word in self.words if not word.leftover)

    @property
    def leftover(self) -> str:
        return leftover_of(self.words)


@dataclass(frozen=True)
class WhatReading:
    """Its own values are those of the first suggestion, and hold also where there is none."""

    text: str
    given: Given
    suggestions: tuple[Suggestion, ...]
    words: tuple[Word, ...]
    danger: Danger | None
    # The typed words that speak of people in danger, also once the dispatcher has cleared them.
    people: tuple[str, ...]
    all_clear: tuple[str, ...]
    floor: int | None
    hazards: tuple[str, ...]

    @property
    def best(self) -> Suggestion | None:
        return self.suggestions[0] if self.suggestions else None

    @property
    def persons_in_danger(self) -> bool:
        return self.danger is not None

    @property
    def leftover(self) -> str:
        return leftover_of(self.words)


def leftover_of(words: Iterable[Word]) -> str:
    """A comma stands where words are left out, so that "LKW" and "Diesel läuft aus" do not run together."""
    runs = (run for is_leftover, run in groupby(words, key=lambda word: word.leftover) if is_leftover)
    return ", ".join(" ".join(word.text for word in run).rstrip(",;") for run in runs)
