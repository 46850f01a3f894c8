"""Scoring the gazetteer's entries against the readings of the typed words."""

import math
from collections.abc import Callable, Iterator
from functools import cache
from typing import NamedTuple

import numpy as np

from geo.geometry.arrays import Array
from geo.search.area_fits import AreaFits
from geo.search.candidates import Candidates, doubts, is_partial, surcharges, unknown_words
from geo.search.doubts import Unread, unread_in
from geo.search.matcher import Matcher
from geo.search.names import ALIKE, SHORTENED
from geo.search.readings import REMARK, UNKNOWN, Reading, Used, readings_of
from geo.search.spelling import Words, key_of_words
from geo.search.tokens import Token

# Two matches whose costs are nearer than this fit equally.
EQUAL = 0.2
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
        villages = self._areas.long_names(tokens)

        @cache
        def is_name(words: Words) -> bool:
            return self._matcher.names.knows(words) and (
                among is None or bool(among[self._named(words, "").entries].any())
            )

        # Most calls are read whole, and need no look at the many ways to read them in part.
        whole = REMARK - 0.01
        for least in (-1, whole):
            if (most := whole if least < 0 else worst + EQUAL) <= least:
                break
            readings = readings_of(tokens, is_name, self._areas.is_area, (least, most))
            for reading in sorted(readings, key=lambda reading: reading.cost)[:_MOST_READINGS]:
                if reading.cost > max(whole, worst + EQUAL):
                    break
                matches = list(self._read(reading, tokens, limit, among))
                if _takes_apart(reading.used, villages):
                    matches = [
                        m if m.address >= 0 else m._replace(cost=m.cost + ALIKE, doubtful=True)
                        for m in matches
                    ]
                found += matches
                # Below a mere likeness or another village's street, the village alone is worth offering.
                worst = min(
                    [worst, *(m.cost + UNKNOWN * (m.doubtful and m.cost >= ALIKE) for m in matches[:1])]
                )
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
        area_costs, area_doubts = self._areas.costs(reading, named.entries, named.fit == named.fit.min())
        if not len(kept := np.flatnonzero(area_costs < np.inf)):
            return
        entries, fit, costs = named.where(kept)
        addresses = np.full(len(entries), -1)
        if reading.number:
            addresses, number_costs = self._matcher.addresses(entries, reading.number)
            costs = costs + number_costs
        kinds = self._matcher.gazetteer.kind[entries]
        found = Candidates(kinds, fit, area_costs[kept], addresses >= 0, (fit >= SHORTENED) & has_exact)
        costs = (
            costs
            + found.area_cost
            + reading.cost
            + surcharges(found, reading, tokens, self.names_a_place(reading.name))
        )
        costs += self._areas.remoteness(unknown_words(reading, tokens), entries)
        is_listed = key_of_words(reading.name) in self._matcher.listed
        has_village = reading.has_area and self._areas.are_whole(reading)
        doubtful = area_doubts[kept] | doubts(
            found,
            reading,
            tokens,
            unread_in(tokens, reading.used, self.names_a_place),
            is_listed,
            has_village,
        )
        best = np.argsort(costs)[: min(limit, np.isfinite(costs).sum())]
        columns = costs, entries, addresses, doubtful, is_partial(found, reading)
        for row in zip(*(column[best].tolist() for column in columns), strict=True):
            yield Match._make((*row, reading.number, reading.has_area, reading.used, reading.cost))


def _takes_apart(used: Used, villages: list[int]) -> bool:
    """The "Donau" of "Krems an der Donau" is not the river."""
    thing = used.name | used.category
    return any(thing & village not in (0, village) and used.areas & village for village in villages)
