"""The keywords that a text fits, best first. Of several things named, the worst is first (ours)."""

from dataclasses import dataclass, field

from alarmordnung.caller_words.lexicon import joined
from alarmordnung.caller_words.people import People
from alarmordnung.caller_words.phrases import Fit, catalogue_of
from alarmordnung.caller_words.things import things_named
from alarmordnung.rulebooks.rulebook import Keyword, Level, RuleBook

# A keyword whose name begins with the text ranks below a fit of whole words, and above a guess.
BEGUN_NAME = (True, 0.8, 0)
NO_FIT = Fit(False, 0)


@dataclass
class Candidate:
    keyword: Keyword
    fit: Fit = NO_FIT
    further: list[Keyword] = field(default_factory=list)


def level_for(book: RuleBook, keyword: Keyword, in_danger: bool) -> Level:
    """With people in danger a keyword takes its higher variant, and rank 0 is never proposed."""
    in_danger |= keyword.persons_in_danger
    return fit_for(book, book.level((in_danger and keyword.level_with_persons) or keyword.level), in_danger)


def fit_for(book: RuleBook, level: Level, in_danger: bool) -> Level:
    return book.level(level.next_level) if in_danger and level.rank == 0 and level.next_level else level


def ranked(book: RuleBook, text: str, people: People, in_danger: bool, may_assume: bool) -> list[Candidate]:
    catalogue = catalogue_of(book)
    fits, named, typed = catalogue.fits(text, people), catalogue.named_by(text), joined(text)
    begun = {index for index, name in enumerate(catalogue.names) if typed and name.startswith(typed)}

    def level(index: int) -> Level:
        assumed = may_assume and fits.get(index, NO_FIT).persons_in_danger
        return level_for(book, catalogue.keywords[index], in_danger or assumed)

    def order(index: int) -> tuple[bool, tuple[bool, float, int]]:
        # Of two keywords that fit equally, the higher level: too many is better than too few.
        fit = fits.get(index, NO_FIT)
        by_fit = (fit.complete, fit.score, fit.complete * level(index).rank)
        return index in named, max(by_fit, BEGUN_NAME) if index in begun else by_fit

    indexes = sorted(sorted({*fits, *named, *begun}), key=order, reverse=True)
    things = indexes[:1]
    best = fits.get(indexes[0], NO_FIT) if indexes else NO_FIT
    if best.hearing and best.phrase and catalogue.names[indexes[0]] != typed:
        things = [i for i in things_named(catalogue, best.hearing, best.phrase) if i in fits]
    if not named:
        things.sort(key=lambda index: (-level(index).rank, not level(index).urgent))
    return [
        Candidate(
            catalogue.keywords[index],
            fits.get(index, NO_FIT),
            # Any other keyword is another reading of the best fit, and stands in for that one.
            [catalogue.keywords[i] for i in things if i != (index if index in things else indexes[0])],
        )
        for index in dict.fromkeys([*things, *indexes])
    ]
