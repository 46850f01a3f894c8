"""From what a caller says to a keyword and its level. A suggestion never alarms by itself."""

from dataclasses import dataclass, replace

from alarmordnung.rulebook import Keyword, Level, RuleBook
from alarmordnung.wording.lexicon import joined
from alarmordnung.wording.phrases import Catalogue, Fit, catalogue_of

# A longer text is a remark. This much of it is read, so that a keystroke stays quick.
LONGEST_TEXT = 1000
# A keyword whose name begins with the text ranks below a fit of whole words, and above a guess.
BEGUN_NAME = (True, 0.8, 0)


@dataclass(frozen=True)
class Suggestion:
    keyword: Keyword
    level: Level
    persons_in_danger: bool


def suggest(book: RuleBook, text: str, persons_in_danger: bool = False, limit: int = 8) -> list[Suggestion]:
    """Best first, and every level that the words fit before a second keyword of one level is cut off."""
    catalogue = catalogue_of(book)
    text = text[:LONGEST_TEXT]
    level, rest = _typed_level(book, catalogue, text)
    if level is None:
        return _every_level(_ranked(book, catalogue, text, persons_in_danger), limit)
    if joined(rest):
        return _at_level(book, level, _ranked(book, catalogue, rest, persons_in_danger))[:limit]
    listed = [keyword for keyword in catalogue.keywords if keyword.level == level.id]
    return [suggestion_for(book, keyword, persons_in_danger) for keyword in listed[:limit]]


def named_exactly(book: RuleBook, text: str, persons_in_danger: bool = False) -> Suggestion | None:
    """For callers without a dispatcher: the one keyword whose name or listed word is the whole text."""
    catalogue = catalogue_of(book)
    named = [catalogue.keywords[index] for index in catalogue.named_by(text)]
    if len(named) != 1:
        return None
    return suggestion_for(book, named[0], persons_in_danger or catalogue.speaks_of_danger(text))


def suggestion_for(book: RuleBook, keyword: Keyword, persons_in_danger: bool) -> Suggestion:
    """With people in danger a keyword takes its higher variant, and rank 0 is never proposed."""
    in_danger = persons_in_danger or keyword.persons_in_danger
    level = book.level((in_danger and keyword.level_with_persons) or keyword.level)
    return Suggestion(keyword, _fit_for(book, level, in_danger), in_danger)


def add_ons(book: RuleBook) -> list[Keyword]:
    return [keyword for keyword in book.keywords if not keyword.level]


def _fit_for(book: RuleBook, level: Level, in_danger: bool) -> Level:
    return book.level(level.next_level) if in_danger and level.rank == 0 and level.next_level else level


def _ranked(book: RuleBook, catalogue: Catalogue, text: str, ticked: bool) -> list[Suggestion]:
    fits, named, typed = catalogue.fits(text), catalogue.named_by(text), joined(text)
    begun = {index for index, name in enumerate(catalogue.names) if typed and name.startswith(typed)}
    ranked = []
    for index in sorted({*fits, *named, *begun}):
        fit = fits.get(index, Fit(False, 0))
        suggestion = suggestion_for(book, catalogue.keywords[index], ticked or fit.persons_in_danger)
        # Of two keywords that fit equally, the higher level: too many is better than too few.
        order = (fit.complete, fit.score, fit.complete * suggestion.level.rank)
        ranked.append(((index in named, max(order, BEGUN_NAME) if index in begun else order), suggestion))
    return [suggestion for _, suggestion in sorted(ranked, key=lambda entry: entry[0], reverse=True)]


def _every_level(ranked: list[Suggestion], limit: int) -> list[Suggestion]:
    first_of_level = {suggestion.level.id: index for index, suggestion in reversed(list(enumerate(ranked)))}
    firsts = set(first_of_level.values())
    kept = sorted(range(len(ranked)), key=lambda index: index not in firsts)[:limit]
    return [ranked[index] for index in sorted(kept)]


def _typed_level(book: RuleBook, catalogue: Catalogue, text: str) -> tuple[Level | None, str]:
    """Only at the start: further on, "B1" is a road. Before more words, "BMA" or "VU 2" are words too."""
    words = text.split()
    for count in () if catalogue.named_by(text) else (2, 1):
        written = " ".join(words[:count])
        level = book.find_level(written)
        if level and (len(words) <= count or not catalogue.lexicon.stem_of(joined(words[0]))):
            return level, " ".join(words[count:])
    return None, text


def _at_level(book: RuleBook, level: Level, ranked: list[Suggestion]) -> list[Suggestion]:
    """The typed level holds, also for a keyword that is listed under another."""
    own = [s for s in ranked if level.id in (s.keyword.level, s.keyword.level_with_persons)]
    return [replace(s, level=_fit_for(book, level, s.persons_in_danger)) for s in own or ranked]
