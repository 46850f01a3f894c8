"""Scoring the gazetteer's entries against the readings of the typed words."""

import math
from collections.abc import Callable, Iterator
from functools import cache
from typing import NamedTuple

import numpy as np

from geo.arrays import Array
from geo.search.area_fits import AreaFits
from geo.search.categories import MEANINGS
from geo.search.doubts import Unread, unread_in
from geo.search.gazetteer import Kind
from geo.search.matcher import Matcher
from geo.search.names import ALIKE, BY_EAR, SHORTENED, TYPO, UNFINISHED
from geo.search.readings import REMARK, UNKNOWN, Reading, Used, readings_of
from geo.search.spelling import Words, key_of_words
from geo.search.tokens import Sort, Token

# Two matches whose costs are nearer than this fit equally.
EQUAL = 0.2
# The typed words are the exact name of something else. "Landstraße 12" is not "Alte Landstraße 12", even
# if only the latter has that number. But a like-sounding street that has it is a rival.
OTHER_NAME, LONGER_NAME, RIVAL = 0.3, 0.8, -0.05
# A mere likeness counts for more if the village has that house.
BORNE_OUT = 0.9
# One who asks for the cinema is better served by the next village's than by the middle of his own.
NO_SUCH_OBJECT = 1.9
# A street near the village that is said comes before that village, and a far one after it.
NO_SUCH_NAME = 1.0
_MOST_READINGS = 120


class Match(NamedTuple):
    cost: float
    entry: int
    address: int  # -1 for none
    doubtful: bool
    partial: bool  # only part of a name, and nothing else to bear it out
    number: str  # as typed
    has_area: bool
    used: Used = Used()
    unread: float = 0  # the part of the cost that is for words left unread


class _Candidates(NamedTuple):
    """The entries that fit one reading."""

    kind: Array
    fit: Array
    area_cost: Array
    has_house: Array
    # Sought among all entries, since the exact name in another village is a reason to doubt too.
    is_displaced: Array

    @property
    def is_misspelt(self) -> Array:
        return (self.fit == BY_EAR) | (self.fit == TYPO)

    @property
    def is_mere_village(self) -> Array:
        return (self.kind <= Kind.UNPLACED_VILLAGE) & ~self.has_house


class Search:
    """One search. It remembers how its words fit, because most readings share them."""

    def __init__(self, matcher: Matcher, names_a_place: Callable[[Words], bool] | None = None) -> None:
        self._matcher = matcher
        self.names_a_place = names_a_place or matcher.names_a_place
        self._areas, self._named = AreaFits(matcher), cache(matcher.named)

    def matches(
        self, tokens: list[Token], limit: int, worst: float = math.inf, among: Array | None = None
    ) -> list[Match]:
        """Best first, each entry once. Words are left unread only as far as that can beat `worst`.

        `among` says of each entry whether it is wanted.
        """
        found: list[Match] = []
        # Most calls are read whole, and need no look at the many ways to read them in part.
        whole = REMARK - 0.01
        for least in (-1, whole):
            if (most := whole if least < 0 else worst + EQUAL) <= least:
                break
            readings = readings_of(tokens, self._matcher.names.knows, self._areas.is_area, (least, most))
            for reading in sorted(readings, key=lambda reading: reading.cost)[:_MOST_READINGS]:
                if reading.cost > max(whole, worst + EQUAL):
                    break
                matches = list(self._read(reading, tokens, limit, among))
                found += matches
                # Below a mere likeness, the village alone is worth offering.
                worst = min([worst, *(m.cost + UNKNOWN * (m.cost - m.unread >= ALIKE) for m in matches[:1])])
        once: dict[int, Match] = {}
        for match in sorted(found):
            once.setdefault(match.entry, match)
        return list(once.values())[:limit]

    def unread(self, tokens: list[Token], bits: int) -> Unread:
        """How much it matters that a location accounts only for these tokens."""
        return unread_in(tokens, Used(areas=bits), self.names_a_place)

    def _read(
        self, reading: Reading, tokens: list[Token], limit: int, among: Array | None
    ) -> Iterator[Match]:
        named = self._named(reading.name, reading.category)
        has_exact = bool((named.fit == 0).any())
        named = named if among is None else named.where(among[named.entries])
        if not len(named.entries):
            return
        area_costs, area_doubts = self._areas.costs(reading, named.entries)
        if not len(kept := np.flatnonzero(area_costs < np.inf)):
            return
        entries, fit, costs = named.where(kept)
        addresses = np.full(len(entries), -1)
        if reading.number:
            addresses, number_costs = self._matcher.addresses(entries, reading.number)
            costs = costs + number_costs
        kinds = self._matcher.gazetteer.kind[entries]
        found = _Candidates(kinds, fit, area_costs[kept], addresses >= 0, (fit >= SHORTENED) & has_exact)
        costs = costs + found.area_cost + reading.cost + _surcharges(found, reading, tokens)
        costs += self._areas.remoteness(_unknown(reading, tokens), entries)
        doubtful = area_doubts[kept] | self._doubts(found, reading, tokens)
        best = np.argsort(costs)[: min(limit, np.isfinite(costs).sum())]
        columns = costs, entries, addresses, doubtful, _is_partial(found, reading)
        for row in zip(*(column[best].tolist() for column in columns), strict=True):
            yield Match._make((*row, reading.number, reading.has_area, reading.used, reading.cost))

    def _doubts(self, found: _Candidates, reading: Reading, tokens: list[Token]) -> Array:
        doubtful = found.is_displaced | (found.fit >= ALIKE)
        if key_of_words(reading.name) in self._matcher.listed:
            doubtful |= found.fit >= UNFINISHED
        is_guessed = (found.fit >= UNFINISHED) & ~found.is_misspelt
        if reading.number or _is_everyday(reading, tokens):
            # Half a name needs a house to bear it out. "Wald bei Gols" is not its Waldgasse.
            doubtful |= is_guessed & ~found.has_house
        if unread := unread_in(tokens, reading.used, self.names_a_place):
            is_object = found.kind == Kind.OBJECT
            is_pinned = (
                reading.has_area
                & (found.area_cost < UNFINISHED)
                & (found.has_house | is_object & (found.fit == 0))
            )
            # A village is no answer to words that ask for something in it, and the rest may be the name's.
            is_weak = (
                found.is_mere_village | is_guessed | ((found.fit > 0) & ~found.has_house & bool(reading.name))
            )
            doubtful |= is_weak | (np.where(is_pinned, Unread.WORDS, Unread.REMARKS) < unread)
        return doubtful


def _surcharges(found: _Candidates, reading: Reading, tokens: list[Token]) -> Array:
    of_other = np.where(found.is_misspelt & found.has_house, RIVAL, OTHER_NAME)
    costs = found.is_displaced * np.where(found.fit < UNFINISHED, LONGER_NAME, of_other)
    if reading.has_area:
        costs -= BORNE_OUT * (found.has_house & (found.fit >= ALIKE) & (found.area_cost < ALIKE))
    if _is_everyday(reading, tokens):
        costs += REMARK * ((found.fit > 0) & ~found.has_house)
    if any(token.word in MEANINGS for i, token in enumerate(tokens) if not reading.used.all >> i & 1):
        costs += NO_SUCH_OBJECT * found.is_mere_village
    elif _unknown(reading, tokens):
        costs += NO_SUCH_NAME * found.is_mere_village
    return costs


def _unknown(reading: Reading, tokens: list[Token]) -> list[Token]:
    return [
        t for index, t in enumerate(tokens) if t.sort is Sort.UNKNOWN and not reading.used.all >> index & 1
    ]


def _is_everyday(reading: Reading, tokens: list[Token]) -> bool:
    """Whether the name is made only of words such as "Wald" and "Keller"."""
    sorts = {token.sort for index, token in enumerate(tokens) if reading.used.name >> index & 1}
    return Sort.REMARK in sorts and sorts <= {Sort.REMARK, Sort.FILLER} and not reading.category


def _is_partial(found: _Candidates, reading: Reading) -> Array:
    """ "Wien" alone is not the Wiener Straße, though "Oggau" is Oggau am Neusiedler See."""
    is_part = found.fit >= np.where(found.kind <= Kind.UNPLACED_VILLAGE, UNFINISHED, SHORTENED)
    is_alone = (found.kind == Kind.COURSE) | (not reading.has_area)
    return is_part & is_alone & ~found.is_misspelt & ~found.has_house
