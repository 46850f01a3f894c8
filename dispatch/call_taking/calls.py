"""A 122 call as a program hands it in, and what its words mean."""

from dataclasses import replace
from datetime import datetime
from typing import Annotated, Any

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, ValidationError

from alarmordnung.caller_words.keywords import names_one_keyword, read_what
from alarmordnung.caller_words.reading import Given, Persons, Suggestion, WhatReading
from alarmordnung.rulebooks.rulebook import HIGHEST_FLOOR, LOWEST_FLOOR, Keyword, Level, RuleBook
from alarmordnung.rulebooks.time_criteria import VIENNA
from inputs.refusal import Refusal

LIMITS = {"where": 200, "what": 200, "caller": 100, "phone": 40, "note": 1000}


def storable(text: str) -> str:
    """Without what no database or pager can hold: NUL, other control characters and half surrogates."""
    kept = "".join(c if c >= " " or c == "\n" else " " for c in text.replace("\r\n", "\n"))
    return kept.encode(errors="replace").decode().strip()


def _in_vienna(at: datetime | None) -> datetime | None:
    if at and not 2000 <= at.year <= 2100:
        raise ValueError("out of range")
    return at.replace(tzinfo=VIENNA) if at and at.tzinfo is None else at


def _iso(value: object) -> object:
    return datetime.fromisoformat(value) if isinstance(value, str) else value


def _or_empty(value: object) -> object:
    return "" if value is None else storable(value) if isinstance(value, str) else value


Text = Annotated[str, BeforeValidator(_or_empty)]


class Call(BaseModel):
    """`level` wins over `what`. A time without an offset is Vienna time."""

    model_config = ConfigDict(frozen=True)

    where: Text = Field(min_length=1, max_length=LIMITS["where"])
    what: Text = Field(default="", max_length=LIMITS["what"])
    level: Text = Field(default="", max_length=30)
    at: Annotated[datetime | None, BeforeValidator(_iso), AfterValidator(_in_vienna)] = None
    persons_in_danger: bool | None = False
    # Programs send `persons_in_danger: false` for a box that nobody has ticked, so that clears nothing.
    persons_cleared: bool | None = False
    floor: int | None = Field(default=None, ge=LOWEST_FLOOR, le=HIGHEST_FLOOR)
    caller: Text = Field(default="", max_length=LIMITS["caller"])
    phone: Text = Field(default="", max_length=LIMITS["phone"])
    note: Text = Field(default="", max_length=LIMITS["note"])


_EXPECTED = {
    **{name: f"ein Text mit höchstens {limit} Zeichen" for name, limit in LIMITS.items()},
    "where": f"eine Adresse, ein Ort oder Koordinaten, als Text mit höchstens {LIMITS['where']} Zeichen",
    "level": "eine Alarmstufe wie „B2“",
    "at": "ein Zeitpunkt nach ISO 8601 wie „2026-03-11T21:30“",
    "persons_in_danger": "true oder false",
    "persons_cleared": "true oder false",
    "floor": f"eine ganze Zahl von {LOWEST_FLOOR} bis {HIGHEST_FLOOR}",
}


def read_call(values: dict[str, Any]) -> Call:
    try:
        return Call.model_validate(values)
    except ValidationError as error:
        names = dict.fromkeys(str(fault["loc"][0]) for fault in error.errors())
        raise Refusal(" ".join(f"„{name}“: Erwartet wird {_EXPECTED[name]}." for name in names)) from None


class UnclearKeyword(Refusal):
    def __init__(self, what: str, candidates: list[dict[str, str]]) -> None:
        super().__init__(f"„{what}“ nennt kein Stichwort genau. Bitte ein Stichwort oder „level“ angeben.")
        self.candidates = candidates


def reading_of(book: RuleBook, call: Call, unread_where: str = "") -> WhatReading:
    """The note, and what of Wo is no place, are searched for people and floors too."""
    unticked = Persons.CLEARED if call.persons_cleared else Persons.UNSAID
    given = Given(Persons.TICKED if call.persons_in_danger else unticked, call.floor)
    return read_what(book, call.what, given, beside=(call.note, unread_where))


def understand(book: RuleBook, call: Call, *, exactly: bool = False) -> tuple[Level, Keyword | None, bool]:
    """The level, the keyword and whether people are in danger. `exactly`: no person checks this call."""
    return settle(book, call, reading_of(book, call), exactly=exactly)


def settle(
    book: RuleBook, call: Call, reading: WhatReading, *, exactly: bool
) -> tuple[Level, Keyword | None, bool]:
    if not (call.level or call.what):
        raise Refusal("„what“ oder „level“ fehlt: Was ist passiert?")
    named = names_one_keyword(book, call.what)
    suggestions = list(reading.suggestions[:1] if named else reading.suggestions)
    if call.level:
        level = book.level(call.level)
        keyword, persons = at_given_level(level, suggestions, reading.persons_in_danger)
        # A suggestion never alarms by itself: a keyword that is only guessed adds no boat.
        return level, replace(keyword, adds=()) if keyword and not named else keyword, persons
    if exactly and not named:
        raise UnclearKeyword(
            call.what, [{"keyword": s.keyword.name, "level": s.level.id} for s in suggestions]
        )
    if not suggestions:
        raise Refusal(
            f"„{call.what}“ passt zu keinem Stichwort. Bitte anders sagen oder die Alarmstufe angeben."
        )
    return suggestions[0].level, suggestions[0].keyword, suggestions[0].persons_in_danger


def at_given_level(level: Level, suggestions: list[Suggestion], persons: bool) -> tuple[Keyword | None, bool]:
    """The level is never changed, but the words still tell of a building, or of people in danger."""
    same_level = [found for found in suggestions if found.level == level]
    same_kind = [found for found in suggestions if found.level.kind == level.kind != "other"]
    fitting = next(iter(same_level + same_kind), None)
    in_danger = persons or any(found.persons_in_danger for found in suggestions[:1])
    return fitting.keyword if fitting else None, in_danger
