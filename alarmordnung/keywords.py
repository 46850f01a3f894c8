"""From what a caller says to a keyword and its level. A suggestion never alarms by itself."""

from dataclasses import dataclass

from alarmordnung.rulebook import Keyword, Level, RuleBook
from inputs.folding import squeeze


@dataclass(frozen=True)
class Suggestion:
    keyword: Keyword
    level: Level
    persons_in_danger: bool


def suggest(book: RuleBook, text: str, persons_in_danger: bool = False, limit: int = 8) -> list[Suggestion]:
    typed = squeeze(text)
    found = [k for k in book.keywords if k.level and typed and typed in squeeze(k.name)]
    return [suggestion_for(book, keyword, persons_in_danger) for keyword in found[:limit]]


def named_exactly(book: RuleBook, text: str, persons_in_danger: bool = False) -> Suggestion | None:
    named = [k for k in book.keywords if k.level and squeeze(text) in map(squeeze, (k.name, *k.words))]
    return suggestion_for(book, named[0], persons_in_danger) if len(named) == 1 else None


def suggestion_for(book: RuleBook, keyword: Keyword, persons_in_danger: bool) -> Suggestion:
    """With people in danger a keyword takes its higher variant, and rank 0 is never proposed."""
    in_danger = persons_in_danger or keyword.persons_in_danger
    level = book.level((in_danger and keyword.level_with_persons) or keyword.level)
    if in_danger and level.rank == 0 and level.next_level:
        level = book.level(level.next_level)
    return Suggestion(keyword, level, in_danger)


def add_ons(book: RuleBook) -> list[Keyword]:
    return [keyword for keyword in book.keywords if not keyword.level]
