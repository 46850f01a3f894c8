"""Scoring the gazetteer's entries against every reading of the typed words."""

from collections.abc import Iterator
from itertools import takewhile
from typing import Any, NamedTuple

import numpy as np

from geo.arrays import Array
from geo.search.gazetteer import Gazetteer, Kind
from geo.search.names import ALIKE, SHORTENED, TYPO, UNFINISHED, NameIndex
from geo.search.numbers import NumberIndex
from geo.search.readings import Reading, Token, readings_of
from geo.search.spelling import Words, key_of_words, without_suffix

# Costs on top of those of `geo.search.names`. Two matches nearer than `EQUAL` fit equally.
EQUAL = 0.2
OTHER_POSTCODE = 0.35
MISSING_NUMBER = 0.8
# The typed words are the exact name of something else. "Landstraße 12" is not "Alte Landstraße 12", even
# if only the latter has that number.
OTHER_NAME, LONGER_NAME, OTHER_AREA = 0.3, 0.8, 1.0
# Named by its place, its municipality, a postcode, or what lies near.
_AREA_COSTS = np.array([0, 0.25, 0, 0, 0.25, 0.5, 0.5])
_POSTCODE_COLUMN = 2
_KIND_COSTS = np.array([0, 0.02, 0.25, 0.22, 0.3])
_LINKS = {"in", "bei", "gemeinde", "ortsteil", "ot"}


class Match(NamedTuple):
    cost: float
    entry: int
    address: int  # -1 for none
    doubtful: bool
    partial: bool  # only part of a name, and nothing else to bear it out
    number: str  # as typed
    has_area: bool


class Matcher:
    def __init__(self, gazetteer: Gazetteer) -> None:
        self.gazetteer = gazetteer
        self.short_names = short = _contested_short_names(gazetteer)
        self.names = NameIndex(gazetteer.names, [*gazetteer.other_names, *_numbered(gazetteer.names, short)])
        self.areas = NameIndex(gazetteer.areas, [*gazetteer.other_areas, *_numbered(gazetteer.areas, short)])
        self.numbers = NumberIndex(gazetteer.numbers)
        self.listed = set(gazetteer.listed_names)
        self.entry_areas = np.column_stack([gazetteer.place, gazetteer.municipality, gazetteer.nearby])
        self.localities = np.union1d(gazetteer.place, gazetteer.municipality)
        self.address_keys = gazetteer.address_entry.astype(np.int64) * len(gazetteer.numbers)
        self.address_keys += gazetteer.address_number
        # Among equals, the street with more houses comes first.
        houses = np.bincount(gazetteer.address_entry, minlength=len(gazetteer.kind))
        self.base_costs = _KIND_COSTS[gazetteer.kind] + 0.01 / (1 + houses)


def _contested_short_names(gazetteer: Gazetteer) -> dict[str, str]:
    """Neusiedl am See goes by "Neusiedl" no less than the Ortsteil that has just that name.

    Only a Gemeinde keeps its name to itself, for there would be no other way to say it.
    """
    villages = {gazetteer.areas[place] for place in gazetteer.place[gazetteer.kind <= Kind.UNPLACED_VILLAGE]}
    parts = villages - {gazetteer.areas[area] for area in np.unique(gazetteer.municipality)} - {""}
    return {village: short for village in villages if (short := without_suffix(village)) in parts}


def _numbered(texts: list[str], others: dict[str, str]) -> list[tuple[int, str]]:
    return [(number, others[text]) for number, text in enumerate(texts) if text in others]


class Search:
    """One search. It remembers how its words fit, because most readings share them."""

    def __init__(self, matcher: Matcher) -> None:
        self._matcher = matcher
        self._areas: dict[Words, tuple[Array, Array] | None] = {}

    def matches(self, tokens: list[Token], limit: int) -> list[Match]:
        """Best first, each entry once."""
        found = sorted(match for reading in set(readings_of(tokens)) for match in self._read(reading, limit))
        once: dict[int, Match] = {}
        for match in found:
            once.setdefault(match.entry, match)
        return list(once.values())[:limit]

    def _read(self, reading: Reading, limit: int) -> Iterator[Match]:
        divisions = list(takewhile(bool, map(self._divisions, reading.areas)))
        if len(divisions) < len(reading.areas) or "".join(reading.name).isdigit():
            return
        entries, fit = self._named(reading.name)
        if not len(entries):
            return
        costs, doubtful = self._name_costs(reading.name, entries, fit)
        areas = self._matcher.entry_areas[entries]
        for division in divisions:
            area_costs, area_doubts = self._best_division(division, areas)
            costs, doubtful = costs + area_costs, doubtful | area_doubts
        if reading.postcode:
            postcode = self._area((reading.postcode,))
            agrees = (postcode[0][areas] == 0).any(axis=1) if postcode else False
            # Without a village's name, the postcode alone says where.
            costs += np.where(agrees, 0, OTHER_POSTCODE if divisions else np.inf)
            if not reading.number:
                # Four digits that are not the street's postcode are its house number.
                costs += np.where(agrees, 0, MISSING_NUMBER * (areas[:, _POSTCODE_COLUMN] > 0))
        addresses = np.full(len(entries), -1)
        if reading.number:
            addresses, number_costs = self._addresses(entries, reading.number)
            costs += number_costs
        has_area = bool(divisions or reading.postcode)
        # "Wien" alone is not the Wiener Straße, though "Oggau" is Oggau am Neusiedler See.
        is_village = self._matcher.gazetteer.kind[entries] <= Kind.UNPLACED_VILLAGE
        partial = (fit >= np.where(is_village, UNFINISHED, SHORTENED)) & (fit != TYPO) & (addresses < 0)
        best = np.argsort(costs)[: min(limit, np.isfinite(costs).sum())]
        columns = costs, entries, addresses, doubtful, partial & (not has_area)
        for row in zip(*(column[best].tolist() for column in columns), strict=True):
            yield Match._make((*row, reading.number, has_area))

    def _named(self, name: Words) -> tuple[Array, Array]:
        """The entries whose name fits, and how well."""
        names, costs = self._matcher.gazetteer.name, self._matcher.names.costs(name)
        if costs is None:
            return np.zeros(0), np.zeros(0)
        # A short word at the edge is no slip of the finger: it belongs to the village or the number.
        has_loose_end = len(name) > 1 and (len(name[0]) == 1 or len(name[-1]) <= 2)
        entries = np.flatnonzero((costs < (TYPO if has_loose_end else np.inf)).take(names))
        return entries, costs[names[entries]]

    def _name_costs(self, name: Words, entries: Array, fit: Array) -> tuple[Array, Array]:
        displaced = (fit >= SHORTENED) & (fit.min() == 0)
        listed = (fit >= UNFINISHED) & (key_of_words(name) in self._matcher.listed)
        surcharge = displaced * np.where(fit < UNFINISHED, LONGER_NAME, OTHER_NAME)
        return fit + surcharge + self._matcher.base_costs[entries], displaced | listed | (fit >= ALIKE)

    def _divisions(self, words: Words) -> list[list[tuple[Array, Array]]]:
        """The ways in which these words name one area, or two: "Kleinhöflein Eisenstadt"."""
        if len(words) > 1 and words[-1] in _LINKS and not self._area(words):
            words = words[:-1]
        ways = [[words], *([words[:cut], words[cut:]] for cut in range(1, len(words)))]
        divisions: list[Any] = []
        for way in ways:
            fits = (self._area(part) or (part[0] in _LINKS and self._area(part[1:])) for part in way)
            if len(found := list(takewhile(bool, fits))) == len(way):
                divisions.append(found)
        return divisions

    def _area(self, words: Words) -> tuple[Array, Array] | None:
        """For each area its cost and whether that is doubtful, or None if none fits."""
        if words and words not in self._areas:
            if (costs := self._matcher.areas.costs(words)) is None:
                self._areas[words] = None
                return None
            if words[0].isdigit() and len(words) == 1:
                costs = np.where(costs == 0, 0, np.inf)
            displaced = (costs >= SHORTENED) & (costs[self._matcher.localities] == 0).any()
            displaced |= (costs >= UNFINISHED) & (key_of_words(words) in self._matcher.listed)
            fit = costs + displaced * OTHER_AREA, displaced | (costs >= ALIKE)
            self._areas[words] = fit if costs.min() < np.inf else None
        return self._areas.get(words)

    def _best_division(self, divisions: list[list[tuple[Array, Array]]], areas: Array) -> tuple[Array, Array]:
        rows = np.arange(len(areas))
        best, best_doubts = np.full(len(areas), np.inf), np.zeros(len(areas), dtype=bool)
        for parts in divisions:
            total, doubts = np.zeros(len(areas)), np.zeros(len(areas), dtype=bool)
            named = []
            for costs, doubtful in parts:
                table = costs[areas] + _AREA_COSTS
                column = table.argmin(axis=1)
                named.append(areas[rows, column])
                total, doubts = total + table[rows, column], doubts | doubtful[named[-1]]
            if len(parts) > 1:
                # "D Dorf" does not name B-Dorf twice, once by a beginning and once by a word.
                total[(named[0] == named[1]) & (total > 0)] = np.inf
            best, best_doubts = np.minimum(best, total), np.where(total < best, doubts, best_doubts)
        return best, best_doubts

    def _addresses(self, entries: Array, number: str) -> tuple[Array, Array]:
        keys, gazetteer = self._matcher.address_keys, self._matcher.gazetteer
        addresses = np.full(len(entries), -1)
        # A number that is not there speaks less against a street than against a village or an object.
        costs = np.where(gazetteer.kind[entries] == Kind.STREET, MISSING_NUMBER, MISSING_NUMBER + 0.45)
        for index, cost in reversed(self._matcher.numbers.fits(number) if len(keys) else []):
            wanted = entries * len(gazetteer.numbers) + index
            rows = np.minimum(np.searchsorted(keys, wanted), len(keys) - 1)
            there = keys[rows] == wanted
            addresses[there], costs[there] = rows[there], cost
        return addresses, costs
