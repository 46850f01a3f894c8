"""How well the villages and the postcode of a reading fit where each entry lies."""

import numpy as np

from geo.geometry.arrays import Array
from geo.search.gazetteer import Kind
from geo.search.matcher import MISSING_NUMBER, Matcher
from geo.search.names import ALIKE, SHORTENED, UNFINISHED
from geo.search.readings import Reading
from geo.search.spelling import Words, key_of_words
from geo.search.tokens import Token

OTHER_POSTCODE = 0.35
# The typed words are the exact name of another village.
OTHER_AREA = 1.0
NEXT_TO, NEXT_TO_METRES = 1.6, 3000
REMOTE, REMOTE_METRES = 3.0, 25_000
# Named by its place, its municipality, a postcode, or what lies near.
_AREA_COSTS = np.array([0, 0.25, 0, 0, 0.25, 0.5, 0.5])
_POSTCODE_COLUMN = 2


class AreaFits:
    """Of one search. It remembers how its words fit, because most readings share them."""

    def __init__(self, matcher: Matcher) -> None:
        self._matcher = matcher
        self._areas: dict[Words, tuple[Array, Array] | None] = {}

    def is_area(self, words: Words) -> bool:
        return self._area(words) is not None

    def long_names(self, tokens: list[Token]) -> list[int]:
        """The runs of several tokens, as bits, that are exactly a village's name: "Krems an der Donau"."""
        return [
            (1 << stop) - (1 << start)
            for start, token in enumerate(tokens)
            if token.word in self._matcher.first_words
            for stop in range(start + 2, min(start + 5, len(tokens)) + 1)
            if self._matcher.names_a_place(sum((each.words for each in tokens[start:stop]), ()))
        ]

    def are_whole(self, reading: Reading) -> bool:
        """Whether each village is said in full or by its short name. "Sankt" alone may go on as "Gallen"."""
        fits = zip(reading.areas, map(self._area, reading.areas), strict=True)
        short_keys = self._matcher.short_keys
        return all(fit and (fit[0].min() == 0 or key_of_words(words) in short_keys) for words, fit in fits)

    def costs(self, reading: Reading, entries: Array, is_best: Array) -> tuple[Array, Array]:
        """For each entry the cost, and whether that is doubtful. `is_best` marks the best-named ones."""
        costs, doubtful = self._within(reading, entries)
        if len(reading.areas) == 1 and not reading.postcode and costs[is_best].min() == np.inf:
            outside = costs == np.inf
            return np.where(outside, self._next_to(reading.areas[0], entries), costs), doubtful | outside
        return costs, doubtful

    def remoteness(self, unread: list[Token], entries: Array) -> Array | float:
        """The costs of lying far from a village that an unread word names: "Neusiedl bei Güssing"."""
        for fit in filter(None, (self._area(token.words) for token in unread)):
            if fit[0].min() < UNFINISHED and np.isfinite(metres := self._metres_from(fit[0], entries)).any():
                return REMOTE * np.minimum(metres / REMOTE_METRES, 1)
        return 0

    def _area(self, words: Words) -> tuple[Array, Array] | None:
        """For each area its cost and whether that is doubtful, or None if none fits."""
        if words and words not in self._areas:
            if (costs := self._matcher.areas.costs(words)) is None:
                self._areas[words] = None
                return None
            if words[0].isdigit() and len(words) == 1:
                costs = np.where(costs == 0, 0, np.inf)
            displaced = (costs >= SHORTENED) & (costs[self._matcher.localities] == 0).any()
            if (key := key_of_words(words)) in self._matcher.listed:
                # Lafnitz is a village of its own, and not short for Neustift an der Lafnitz.
                displaced |= (costs >= SHORTENED) & (self._matcher.short_keys != key)
            fit = costs + displaced * OTHER_AREA, displaced | (costs >= ALIKE)
            self._areas[words] = fit if costs.min() < np.inf else None
        return self._areas.get(words)

    def _within(self, reading: Reading, entries: Array) -> tuple[Array, Array]:
        areas = self._matcher.entry_areas[entries]
        is_village = self._matcher.gazetteer.kind[entries] <= Kind.UNPLACED_VILLAGE
        rows, named = np.arange(len(areas)), []
        total, doubts = np.zeros(len(areas)), np.zeros(len(areas), dtype=bool)
        for costs, doubtful in filter(None, map(self._area, reading.areas)):
            table = costs[areas] + _AREA_COSTS
            # The "Donau" of "Donau bei Krems an der Donau" does not name that town once more.
            table[is_village[:, None] & (areas == areas[:, :1]) & (costs[areas] > 0)] = np.inf
            column = table.argmin(axis=1)
            named.append(areas[rows, column])
            total, doubts = total + table[rows, column], doubts | doubtful[named[-1]]
        if len(named) > 1:
            # "D Dorf" does not name B-Dorf twice, once by a beginning and once by a word.
            total[(named[0] == named[1]) & (total > 0)] = np.inf
        if reading.postcode:
            postcode = self._area((reading.postcode,))
            agrees = (postcode[0][areas] == 0).any(axis=1) if postcode else False
            # Without a village's name, the postcode alone says where.
            total += np.where(agrees, 0, OTHER_POSTCODE if named else np.inf)
            if not reading.number:
                # Four digits that are not the street's postcode are its house number.
                total += np.where(agrees, 0, MISSING_NUMBER * (areas[:, _POSTCODE_COLUMN] > 0))
        return total, doubts

    def _next_to(self, area: Words, entries: Array) -> Array:
        """The costs of lying just beyond the village that is said. A caller does not know its boundary."""
        fit = self._area(area)
        metres = self._metres_from(fit[0] if fit else np.zeros(0), entries)
        is_near = (metres > 0) & (metres <= NEXT_TO_METRES)
        return np.where(is_near, NEXT_TO + metres / NEXT_TO_METRES / 5, np.inf)

    def _metres_from(self, area_costs: Array, entries: Array) -> Array:
        metres = np.full(len(entries), np.inf)
        for area in np.flatnonzero(area_costs < UNFINISHED)[:3]:
            metres = np.minimum(metres, self._matcher.metres_from(area, entries))
        return metres
