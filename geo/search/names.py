"""How well typed words fit each of many names.

A fit is a cost, in bands: 0 is exact, then come left-out words, unfinished words, the same
sound, a typo, and mere likeness.
"""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

import numpy as np
from rapidfuzz.distance import OSA
from rapidfuzz.process import extract

from geo.geometry.arrays import Array, offsets, spread
from geo.search.sounds import sound_of
from geo.search.spelling import Words, spellings_of

REORDERED = 0.05
SHORTENED = 0.22
UNFINISHED = 0.4
BY_EAR = 0.7
TYPO = 1.0
ALIKE = 2.0

_STREET_WORDS = {"strase", "gase", "weg", "platz"}
_DIGITS = re.compile(r"\d+")
_REMEMBERED = 1024

Fits = tuple[Array, Array]
_NOTHING: Fits = np.zeros(0, dtype=np.int32), np.zeros(0)


class Terms:
    """Sorted strings, each with the numbers that it stands for."""

    def __init__(self, owners: dict[str, list[int]]) -> None:
        self._terms = sorted(owners)
        self._first = offsets([len(owners[term]) for term in self._terms])
        self._owners = np.array([owner for term in self._terms for owner in owners[term]], dtype=np.int32)
        self._lengths = np.array([len(term) for term in self._terms], dtype=np.int32)
        self._by_length = np.argsort(self._lengths, kind="stable")
        self._sorted_lengths = self._lengths[self._by_length]
        self._terms_by_length = [self._terms[index] for index in self._by_length]
        self._by_sound: dict[str, list[int]] = defaultdict(list)
        for index, term in enumerate(self._terms):
            self._by_sound[sound_of(term)].append(index)
        self._sounds = sorted(self._by_sound)

    def fits(self, typed: str, *, may_go_on: bool = True) -> Fits:
        """The owners of the terms that fit, and at what cost."""
        start = bisect_left(self._terms, typed)
        if may_go_on and not typed[-1].isdigit():
            begun = np.arange(start, bisect_left(self._terms, typed + "~"))
        else:
            begun = np.arange(start, start + (self._terms[start : start + 1] == [typed]))
        mistyped = self._mistyped(typed) | self._heard(typed)
        if not len(begun) and min(mistyped.values(), default=ALIKE) >= ALIKE:
            mistyped = self._misheard(typed) | mistyped
        if may_go_on and not len(begun) and not mistyped:
            mistyped = self._mistyped_beginning(typed)
        if not len(begun) and not mistyped:
            return _NOTHING
        missing = 1 - len(typed) / self._lengths[begun]
        terms = np.concatenate([begun, np.array(list(mistyped), dtype=np.int64)])
        costs = np.concatenate([(missing > 0) * UNFINISHED + missing / 10, list(mistyped.values())])
        slots, term_of = spread(self._first[terms], self._first[terms + 1])
        return self._owners[slots], costs[term_of]

    def owners(self, term: str) -> Array:
        start = bisect_left(self._terms, term)
        stop = start + (self._terms[start : start + 1] == [term])
        return self._owners[self._first[start] : self._first[stop]]

    def _mistyped(self, typed: str) -> dict[int, float]:
        if len(typed) < 3 or typed.isdigit():
            return {}
        edits = 1 if len(typed) < 8 else 2
        start, stop = np.searchsorted(self._sorted_lengths, [len(typed) - edits, len(typed) + edits + 1])
        near = self._terms_by_length[start:stop]
        return {
            self._by_length[start + index]: _typo_cost(typed, term, distance)
            for term, distance, index in extract(
                typed, near, scorer=OSA.distance, score_cutoff=edits, limit=99
            )
            if distance and _DIGITS.findall(term) == _DIGITS.findall(typed)
        }

    def _heard(self, typed: str) -> dict[int, float]:
        """A short word sounds like too many others to be sure of it."""
        alike = self._by_sound.get(sound_of(typed), ()) if len(typed) > 2 and typed.isalpha() else ()
        return {
            index: BY_EAR if len(typed) >= (4 if term[0] == typed[0] else 6) else ALIKE
            for index in alike
            if (term := self._terms[index]) != typed
        }

    def _misheard(self, typed: str) -> dict[int, float]:
        """All but one of the sounds are the same, and the first."""
        if len(sound := sound_of(typed)) < 5 or not typed.isalpha():
            return {}
        near = self._sounds[bisect_left(self._sounds, sound[0]) : bisect_left(self._sounds, sound[0] + "~")]
        found = extract(sound, near, scorer=OSA.distance, score_cutoff=1, limit=20)
        return {
            index: ALIKE + 0.15 for other, distance, _ in found if distance for index in self._by_sound[other]
        }

    def _mistyped_beginning(self, typed: str) -> dict[int, float]:
        if len(typed) < 6 or not typed.isalpha():
            return {}
        start, stop = bisect_left(self._terms, typed[0]), bisect_left(self._terms, typed[0] + "~")
        beginnings = [term[: len(typed)] for term in self._terms[start:stop]]
        found = extract(typed, beginnings, scorer=OSA.distance, score_cutoff=1, limit=99)
        return {start + index: ALIKE + 0.1 for _, _, index in found}


def _typo_cost(typed: str, term: str, distance: float) -> float:
    """Sandgasse is another name than Landgasse, and D-Dorf is no slip for B-Dorf."""
    if distance > 1:
        return ALIKE - 0.2 if len(typed) >= 16 and typed[0] == term[0] else ALIKE + 0.2
    other_initial = typed[1:] == term[1:] or (len(typed) < 6 and term in (typed[1:], term[0] + typed))
    return ALIKE + 0.1 if other_initial or len(typed) < 4 else TYPO


class NameIndex:
    def __init__(self, names: Sequence[str], other_names: Iterable[Sequence] = ()) -> None:
        """`other_names` are pairs of a name's number and another text that it goes by."""
        self._size = len(names)
        whole: dict[str, list[int]] = defaultdict(list)
        endings: dict[str, list[int]] = defaultdict(list)
        words: dict[str, list[int]] = defaultdict(list)
        phrases: list[tuple[int, int]] = []
        for name, text in [*enumerate(names), *other_names]:
            for spelling in spellings_of(text):
                whole["".join(spelling)].append(name)
                if len(spelling) == 1:
                    continue
                if spelling[-1] in _STREET_WORDS:
                    for start in range(1, len(spelling) - 1):
                        endings["".join(spelling[start:])].append(name)
                for word in set(spelling):
                    words[word].append(len(phrases))
                phrases.append((name, len(spelling)))
        self._whole, self._endings, self._words = Terms(whole), Terms(endings), Terms(words)
        self._phrase_name, self._phrase_words = np.array(phrases, dtype=np.int32).reshape(-1, 2).T
        # Each keystroke asks again for most of the words of the one before.
        self._fits = lru_cache(_REMEMBERED)(self._find)
        self._word_fits = lru_cache(_REMEMBERED)(self._words.fits)

    def knows(self, words: Words) -> bool:
        return bool(len(self._fits(words)[0]))

    def costs(self, words: Words) -> Array | None:
        """For each name, and infinite where it does not fit. None if no name fits."""
        fits = self._fits(words)
        return _least(self._size, *fits) if len(fits[0]) else None

    def _find(self, words: Words) -> Fits:
        # "Rheinbergerstraße" for the Josef-Rheinberger-Straße.
        ending_in, ending_costs = self._endings.fits("".join(words))
        found = (
            self._whole.fits("".join(words)),
            (ending_in, ending_costs + SHORTENED),
            self._word_by_word(words),
            *self._with_other_ending("".join(words)),
        )
        return np.concatenate([names for names, _ in found]), np.concatenate([costs for _, costs in found])

    def _with_other_ending(self, typed: str) -> Iterator[Fits]:
        """A caller says Waldweg for the Waldgasse. It is another name all the same, and only offered."""
        for ending in filter(typed.endswith, _STREET_WORDS):
            stem = typed.removesuffix(ending)
            for other in _STREET_WORDS - {ending} if stem else ():
                names = self._whole.owners(stem + other)
                yield names, np.full(len(names), ALIKE)

    def _word_by_word(self, words: Words) -> Fits:
        """Each typed word fits a word of the name, in any order."""
        each = [self._word_fits(word, may_go_on=_may_go_on(words, i)) for i, word in enumerate(words)]
        phrases = min((phrases for phrases, _ in each), key=len)
        if not len(phrases) or len(set(words)) < len(words):
            return _NOTHING
        table = np.array([_least(len(self._phrase_name), *fits)[phrases] for fits in each])
        left_out = self._phrase_words[phrases] - len(words)
        typos = np.where(table >= TYPO, table, 0).sum(axis=0)
        unfinished = np.where(table < TYPO, table, 0).max(axis=0)
        costs = typos + unfinished + np.where(left_out, SHORTENED + np.minimum(left_out, 5) / 50, REORDERED)
        possible = (left_out >= 0) & (costs < np.inf)
        return self._phrase_name[phrases[possible]], costs[possible]


def _may_go_on(words: Words, index: int) -> bool:
    """ "Berg Straße" is not the Bergler Straße, and the "D" of "D-Dorf" does not stand for "Dorf"."""
    begins_another = sum(other.startswith(words[index]) for other in words) > 1
    return not begins_another and _STREET_WORDS.isdisjoint(words[index + 1 : index + 2])


def _least(size: int, owners: Array, costs: Array) -> Array:
    least = np.full(size, np.inf)
    np.minimum.at(least, owners, costs)
    return least
