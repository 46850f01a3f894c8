"""Scoring the gazetteer's entries against every reading of the typed words."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from geo.arrays import Array
from geo.search.gazetteer import Gazetteer, Kind
from geo.search.names import ALIKE, SHORTENED, TYPO, UNFINISHED, NameIndex
from geo.search.numbers import NumberIndex
from geo.search.readings import Reading, Token, readings_of
from geo.search.spelling import Words, key_of_words

# Costs on top of those of `geo.search.names`. Two matches nearer than `EQUAL` fit equally.
EQUAL = 0.2
OTHER_POSTCODE = 0.35
MISSING_NUMBER = 0.8
# The typed words are the exact name of something else.
OTHER_NAME, OTHER_AREA = 0.3, 1.0
# Named by its place, its municipality, a postcode, or what lies near.
_AREA_COSTS = np.array([0, 0.25, 0, 0, 0.25, 0.5, 0.5])
_KIND_COSTS = np.array([0, 0.02, 0.25, 0.22, 0.3])
_LINKS = {"in", "bei", "gemeinde", "ortsteil", "ot"}


class Match(NamedTuple):
    cost: float
    entry: int
    address: int  # -1 for none
    number: str  # as typed
    doubtful: bool
    has_area: bool


class Matcher:
    def __init__(self, gazetteer: Gazetteer) -> None:
        self.gazetteer = gazetteer
        self.names = NameIndex(gazetteer.names, gazetteer.other_names)
        self.areas = NameIndex(gazetteer.areas, gazetteer.other_areas)
        self.numbers = NumberIndex(gazetteer.numbers)
        self.listed = set(gazetteer.listed_names)
        self.entry_areas = np.column_stack([gazetteer.place, gazetteer.municipality, gazetteer.nearby])
        self.address_keys = gazetteer.address_entry.astype(np.int64) * len(gazetteer.numbers)
        self.address_keys += gazetteer.address_number
        # Among equals, the street with more houses comes first.
        houses = np.bincount(gazetteer.address_entry, minlength=len(gazetteer.kind))
        self.base_costs = _KIND_COSTS[gazetteer.kind] + 0.01 / (1 + houses)


class Search:
    """One search. It remembers how its words fit, because most readings share them."""

    def __init__(self, matcher: Matcher) -> None:
        self._matcher = matcher
        self._seen: dict[object, Array] = {}
        self._areas: dict[Words, tuple[Array, Array] | None] = {}

    def matches(self, tokens: list[Token], limit: int) -> list[Match]:
        """Best first, each entry and address once."""
        found = sorted(match for reading in set(readings_of(tokens)) for match in self._read(reading, limit))
        once: dict[tuple[int, int], Match] = {}
        for match in found:
            once.setdefault((match.entry, match.address), match)
        return list(once.values())[:limit]

    def _read(self, reading: Reading, limit: int) -> Iterator[Match]:
        matcher, gazetteer = self._matcher, self._matcher.gazetteer
        divisions = [self._divisions(words) for words in reading.areas]
        if not all(divisions):
            return
        name_costs = matcher.names.costs(reading.name, self._seen)
        entries = np.flatnonzero((name_costs < np.inf)[gazetteer.name])
        if not len(entries):
            return
        fit = name_costs[gazetteer.name[entries]]
        displaced = (fit >= SHORTENED) & (fit.min() == 0)
        costs = fit + displaced * OTHER_NAME + matcher.base_costs[entries]
        doubtful = (
            displaced
            | (fit >= ALIKE)
            | ((fit >= UNFINISHED) & (key_of_words(reading.name) in matcher.listed))
        )
        areas = matcher.entry_areas[entries]
        for division in divisions:
            area_costs, area_doubts = self._best_division(division, areas)
            costs, doubtful = costs + area_costs, doubtful | area_doubts
        if reading.postcode:
            agrees = (self._matcher.areas.costs((reading.postcode,), self._seen)[areas] == 0).any(axis=1)
            # Without a village's name, the postcode alone says where.
            costs += np.where(agrees, 0, OTHER_POSTCODE if divisions else np.inf)
        addresses = np.full(len(entries), -1)
        if reading.number:
            addresses, number_costs = self._addresses(entries, reading.number)
            costs += number_costs
        has_area = bool(divisions or reading.postcode)
        if not has_area:
            # "Wien" alone is not the Wiener Straße.
            is_village = gazetteer.kind[entries] <= Kind.UNPLACED_VILLAGE
            partial = (fit >= np.where(is_village, UNFINISHED, SHORTENED)) & (fit != TYPO)
            doubtful |= partial & (addresses < 0)
        for i in np.argsort(costs)[:limit]:
            if costs[i] < np.inf:
                yield Match(
                    costs[i], int(entries[i]), int(addresses[i]), reading.number, doubtful[i], has_area
                )

    def _divisions(self, words: Words) -> list[list[tuple[Array, Array]]]:
        """The ways in which these words name one area, or two: "Kleinhöflein Eisenstadt"."""
        if len(words) > 1 and words[-1] in _LINKS and not self._area(words):
            words = words[:-1]
        ways = [[words], *([words[:cut], words[cut:]] for cut in range(1, len(words)))]
        divisions = []
        for way in ways:
            fits = [self._area(part) or (part[0] in _LINKS and self._area(part[1:])) for part in way]
            if all(fits):
                divisions.append([fit for fit in fits if fit])
        return divisions

    def _area(self, words: Words) -> tuple[Array, Array] | None:
        """For each area its cost and whether that is doubtful, or None if none fits."""
        if words and words not in self._areas:
            costs = self._matcher.areas.costs(words, self._seen)
            if words[0].isdigit() and len(words) == 1:
                costs = np.where(costs == 0, 0, np.inf)
            displaced = (costs >= SHORTENED) & (costs.min() == 0)
            displaced |= (costs >= UNFINISHED) & (key_of_words(words) in self._matcher.listed)
            fit = costs + displaced * OTHER_AREA, displaced | (costs >= ALIKE)
            self._areas[words] = fit if costs.min() < np.inf else None
        return self._areas.get(words)

    def _best_division(self, divisions: list[list[tuple[Array, Array]]], areas: Array) -> tuple[Array, Array]:
        rows = np.arange(len(areas))
        best, best_doubts = np.full(len(areas), np.inf), np.zeros(len(areas), dtype=bool)
        for parts in divisions:
            total, doubts = np.zeros(len(areas)), np.zeros(len(areas), dtype=bool)
            for costs, doubtful in parts:
                table = costs[areas] + _AREA_COSTS
                column = table.argmin(axis=1)
                total, doubts = total + table[rows, column], doubts | doubtful[areas[rows, column]]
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
