"""From what a caller says to a keyword and its level. A suggestion never alarms by itself."""

from dataclasses import replace

from alarmordnung.caller_words.denials import read_tokens
from alarmordnung.caller_words.doubts import is_in_doubt
from alarmordnung.caller_words.findings import LONGEST_TEXT, as_typed, find_in
from alarmordnung.caller_words.leftover import TypedWords
from alarmordnung.caller_words.lexicon import joined
from alarmordnung.caller_words.needs import with_needs_of
from alarmordnung.caller_words.people import People, read_people
from alarmordnung.caller_words.phrases import catalogue_of
from alarmordnung.caller_words.ranking import Candidate, fit_for, level_for, ranked
from alarmordnung.caller_words.reading import Danger, Given, Persons, Role, Suggestion, WhatReading, Word
from alarmordnung.rulebooks.rulebook import Keyword, Level, RuleBook

NOTHING_GIVEN = Given()


def read_what(
    book: RuleBook, text: str, given: Given = NOTHING_GIVEN, *, beside: tuple[str, ...] = (), limit: int = 8
) -> WhatReading:
    """Best first, and every level that the words fit before a second keyword of one level is cut off.

    The texts `beside` it, such as a note, are searched for people, floors and hazards, but name no keyword.
    """
    level, level_words, rest = _typed_level(book, text)
    reader = _Reader(book, rest, given, beside)
    candidates = reader.candidates(level)
    if level is None:
        candidates = _every_level(candidates, [reader.level_of(c).id for c in candidates], limit)
    suggestions = [reader.suggestion(candidate, level) for candidate in candidates[:limit]]
    suggestions = [replace(found, words=(*level_words, *found.words)) for found in suggestions]
    return WhatReading(
        text=text,
        given=given,
        suggestions=tuple(suggestions),
        words=suggestions[0].words if suggestions else (*level_words, *reader.words.unaccounted()),
        danger=suggestions[0].danger if suggestions else reader.danger(None),
        people=reader.people_words(candidates[0] if candidates else None),
        all_clear=tuple(word for found in reader.findings for word in found.all_clear),
        floor=reader.floor,
        hazards=tuple(word for found in reader.findings for word in found.hazards),
    )


def suggest(book: RuleBook, text: str, persons_in_danger: bool = False, limit: int = 8) -> list[Suggestion]:
    given = Given(Persons.TICKED if persons_in_danger else Persons.UNSAID)
    return list(read_what(book, text, given, limit=limit).suggestions)


def named_exactly(book: RuleBook, text: str, persons_in_danger: bool = False) -> Suggestion | None:
    """For callers without a dispatcher: the one keyword whose name or listed word is the whole text."""
    return suggest(book, text, persons_in_danger)[0] if names_one_keyword(book, text) else None


def names_one_keyword(book: RuleBook, text: str) -> bool:
    return len(text) <= LONGEST_TEXT and len(catalogue_of(book).named_by(text)) == 1


def suggestion_for(book: RuleBook, keyword: Keyword, persons_in_danger: bool) -> Suggestion:
    """A keyword by itself, without any words."""
    danger = Danger.KEYWORD if keyword.persons_in_danger else Danger.TICKED if persons_in_danger else None
    return Suggestion(keyword, level_for(book, keyword, persons_in_danger), danger is not None, danger)


def add_ons(book: RuleBook) -> list[Keyword]:
    return [keyword for keyword in book.keywords if not keyword.level]


class _Reader:
    def __init__(self, book: RuleBook, text: str, given: Given, beside: tuple[str, ...]) -> None:
        self._book, self._given, self._text = book, given, text[:LONGEST_TEXT]
        self._catalogue = catalogue_of(book)
        self._people = read_people(read_tokens(self._text))
        self.findings = [find_in(said) for said in (self._text, *beside)]
        floors = (found.floor for found in self.findings if found.floor is not None)
        self.floor = max(floors, default=None) if given.floor is None else given.floor
        self.words = TypedWords(text, self._people, self.floor)

    def candidates(self, typed_level: Level | None) -> list[Candidate]:
        may_assume = self._given.persons is not Persons.CLEARED
        people = (
            self._people if may_assume else People(cleared=self._people.endangered | self._people.cleared)
        )
        found = ranked(self._book, self._text, people, self.danger(None) is not None, may_assume)
        if typed_level and not joined(self._text):
            found = [Candidate(k) for k in self._catalogue.keywords if k.level == typed_level.id]
        elif typed_level:
            # The typed level holds, also for a keyword that is listed under another.
            own = [c for c in found if typed_level.id in (c.keyword.level, c.keyword.level_with_persons)]
            found = own or found
        return self._as_given(found)

    def level_of(self, candidate: Candidate) -> Level:
        level = level_for(self._book, candidate.keyword, self.danger(candidate) is not None)
        if level.rank > 0 or self._catalogue.named_by(self._text):
            return level
        return fit_for(self._book, level, is_in_doubt(read_tokens(self._text), candidate.fit))

    def danger(self, candidate: Candidate | None) -> Danger | None:
        if candidate and any(
            keyword.persons_in_danger for keyword in (candidate.keyword, *candidate.further)
        ):
            return Danger.KEYWORD
        if self._given.persons is not Persons.UNSAID:
            return Danger.TICKED if self._given.persons is Persons.TICKED else None
        mentioned = any(found.people for found in self.findings)
        return Danger.ASSUMED if mentioned or (candidate and candidate.fit.persons_in_danger) else None

    def people_words(self, best: Candidate | None) -> tuple[str, ...]:
        if words := tuple(word for found in self.findings for word in found.people):
            return words
        hearing = best.fit.hearing if best else None
        return as_typed(self._text, read_tokens(self._text), hearing.danger) if hearing else ()

    def suggestion(self, candidate: Candidate, typed_level: Level | None) -> Suggestion:
        book, danger = self._book, self.danger(candidate)
        in_danger = danger is not None
        level = fit_for(book, typed_level, in_danger) if typed_level else self.level_of(candidate)
        level = book.level(self._given.level) if self._given.level else level
        further = [replace(suggestion_for(book, k, in_danger), danger=danger) for k in candidate.further]
        keyword = with_needs_of(
            book, candidate.keyword, level, [(f.keyword, f.level) for f in further], self.floor
        )
        return Suggestion(keyword, level, in_danger, danger, tuple(further), self._words_under(candidate))

    def _words_under(self, candidate: Candidate) -> tuple[Word, ...]:
        hearing, used = candidate.fit.hearing, set[int]()
        if hearing and candidate.fit.phrase:
            positions = hearing.matches[candidate.fit.phrase].positions.values()
            used = {token for at in positions for token in hearing.heard.mentions[at].tokens}
        said = hearing.said.mentions if hearing else ()
        return self.words.under(candidate.keyword.name, self._catalogue.lexicon, said, used)

    def _as_given(self, found: list[Candidate]) -> list[Candidate]:
        """The keyword that the dispatcher picked comes first. What an answer adds is one more thing named."""
        by_name = {keyword.name: keyword for keyword in self._catalogue.keywords}
        if picked := by_name.get(self._given.keyword):
            stand_in = replace(found[0], keyword=picked) if found else Candidate(picked)
            first = next((candidate for candidate in found if candidate.keyword is picked), stand_in)
            found = [first, *(candidate for candidate in found if candidate is not first)]
        added = [by_name[name] for name in self._given.further if name in by_name]
        if not (found and added):
            return found
        found = [
            replace(c, further=[k for k in dict.fromkeys([*c.further, *added]) if k != c.keyword])
            for c in found
        ]
        first, things = found[0], [found[0].keyword, *found[0].further]
        worst = max([first.keyword, *added], key=lambda k: self.level_of(replace(first, keyword=k)).rank)
        raised = replace(first, keyword=worst, further=[keyword for keyword in things if keyword != worst])
        return [raised, *(candidate for candidate in found if candidate.keyword != worst)]


def _every_level(candidates: list[Candidate], levels: list[str], limit: int) -> list[Candidate]:
    firsts = set({level: index for index, level in reversed(list(enumerate(levels)))}.values())
    kept = sorted(range(len(candidates)), key=lambda index: index not in firsts)[:limit]
    return [candidates[index] for index in sorted(kept)]


def _typed_level(book: RuleBook, text: str) -> tuple[Level | None, tuple[Word, ...], str]:
    """Only at the start: further on, "B1" is a road. Before more words, "BMA" or "VU 2" are words too."""
    catalogue, words = catalogue_of(book), text.split()
    for count in () if catalogue.named_by(text[:LONGEST_TEXT]) else (2, 1):
        level = book.find_level(" ".join(words[:count])[:LONGEST_TEXT])
        if level and (len(words) <= count or not catalogue.lexicon.stem_of(joined(words[0]))):
            typed = tuple(Word(w, Role.LEVEL, not (w.isascii() or w == level.id)) for w in words[:count])
            return level, typed, "".join(text.split(maxsplit=count)[count:])
    return None, (), text
