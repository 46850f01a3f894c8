"""Scoring the gazetteer's entries against every reading of the typed words."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from geo.arrays import Array, Plane
from geo.search.categories import MEANINGS, STOP, category_of, says
from geo.search.directions import SIGNPOSTED
from geo.search.doubts import Unread, unread_in
from geo.search.gazetteer import Gazetteer, Kind, Texts
from geo.search.names import ALIKE, BY_EAR, SHORTENED, TYPO, UNFINISHED, NameIndex
from geo.search.numbers import NumberIndex
from geo.search.readings import REMARK, UNKNOWN, Reading, Token, Used, readings_of
from geo.search.spelling import Words, key_of, key_of_words, without_suffix
from geo.search.vocabulary import STATES

# Costs on top of those of `geo.search.names`. Two matches nearer than `EQUAL` fit equally.
EQUAL = 0.2
OTHER_POSTCODE = 0.35
MISSING_NUMBER = 0.8
# The typed words are the exact name of something else. "Landstraße 12" is not "Alte Landstraße 12", even
# if only the latter has that number.
OTHER_NAME, LONGER_NAME, OTHER_AREA = 0.3, 0.8, 1.0
# Today's Schulgasse comes before the street that once had that name, and a church before its bus stop.
ALIAS, MERE_STOP, LESS_LIKELY_CATEGORY = 0.21, 0.3, 0.07
# Named by its place, its municipality, a postcode, or what lies near.
_AREA_COSTS = np.array([0, 0.25, 0, 0, 0.25, 0.5, 0.5])
_POSTCODE_COLUMN = 2
_KIND_COSTS = np.array([0, 0.02, 0.25, 0.22, 0.3, 0.32])
NEXT_TO, NEXT_TO_METRES = 1.6, 2500
# A mere likeness counts for more if the village has that house.
BORNE_OUT = 0.9
_MOST_READINGS = 60
_NO_ENTRIES = np.zeros(0, dtype=int), np.zeros(0), np.zeros(0)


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


class Matcher:
    def __init__(self, gazetteer: Gazetteer) -> None:
        self.gazetteer = gazetteer
        self.short_names = short = _contested_short_names(gazetteer)
        self.names = NameIndex(gazetteer.names, [*gazetteer.other_names, *_numbered(gazetteer.names, short)])
        self.areas = NameIndex(gazetteer.areas, [*gazetteer.other_areas, *_numbered(gazetteer.areas, short)])
        self.numbers = NumberIndex(gazetteer.numbers)
        self.listed = {*gazetteer.listed_names, *map(key_of, [*SIGNPOSTED, *STATES])}
        self.entry_areas = np.column_stack([gazetteer.place, gazetteer.municipality, gazetteer.nearby])
        self.localities = np.union1d(gazetteer.place, gazetteer.municipality)
        self._place_keys = self.listed | {key_of(gazetteer.areas[area]) for area in self.localities}
        self.address_keys = gazetteer.address_entry.astype(np.int64) * len(gazetteer.numbers)
        self.address_keys += gazetteer.address_number
        self.alias_entry, self.alias_name = np.array(gazetteer.aliases, dtype=int).reshape(-1, 2).T
        self.categories, mapped = Texts(), dict(gazetteer.categories)
        self.category, self.category_doubt = (
            np.zeros(len(gazetteer.kind), dtype=int),
            np.zeros(len(gazetteer.kind)),
        )
        for entry in np.flatnonzero(gazetteer.kind >= Kind.OBJECT).tolist():
            name = gazetteer.names[gazetteer.name[entry]]
            self.category[entry] = self.categories[category := category_of(name, mapped.get(entry, ""))]
            # Surest is what both the map and the name say.
            self.category_doubt[entry] = 0.04 * (entry not in mapped) + 0.02 * (not says(name, category))
        self.village_points: dict[str, list[int]] = defaultdict(list)
        for entry in np.flatnonzero(gazetteer.kind <= Kind.HAMLET).tolist():
            self.village_points[gazetteer.names[gazetteer.name[entry]]].append(entry)
        self.short_keys = np.array([key_of(without_suffix(area)) for area in gazetteer.areas])
        self.is_stop = self.category == self.categories[STOP]
        # Among equals, the street with more houses comes first.
        houses = np.bincount(gazetteer.address_entry, minlength=len(gazetteer.kind))
        self.base_costs = _KIND_COSTS[gazetteer.kind] + 0.01 / (1 + houses)

    def names_a_place(self, words: Words) -> bool:
        return key_of_words(words) in self._place_keys

    def category_costs(self, word: str) -> Array:
        """For each category, and infinite for those that the word does not mean."""
        costs = np.full(len(self.categories), np.inf)
        for rank, category in enumerate(MEANINGS[word]):
            if category in self.categories:
                costs[self.categories[category]] = rank * LESS_LIKELY_CATEGORY
        return costs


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

    def __init__(self, matcher: Matcher, names_a_place: Callable[[Words], bool] | None = None) -> None:
        self._matcher = matcher
        self.names_a_place = names_a_place or matcher.names_a_place
        self._areas: dict[Words, tuple[Array, Array] | None] = {}
        self._names: dict[tuple[Words, str], tuple[Array, Array, Array]] = {}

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
            readings = readings_of(tokens, self._matcher.names.knows, self._is_area, (least, most))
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
        entries, fit, costs = self._named(reading.name, reading.category)
        if not len(entries):
            return
        area_costs, doubtful = self._area_costs(reading, self._matcher.entry_areas[entries])
        if len(reading.areas) == 1 and not reading.postcode and area_costs.min() == np.inf:
            area_costs, doubtful = self._next_to(reading.areas[0], entries), np.ones(len(entries), dtype=bool)
        # Sought among all entries, since the exact name in another village is a reason to doubt too.
        displaced = (fit >= SHORTENED) & (fit.min() == 0)
        if not len(kept := np.flatnonzero((area_costs < np.inf) & (among is None or among[entries]))):
            return
        entries, fit, displaced, area_costs = entries[kept], fit[kept], displaced[kept], area_costs[kept]
        costs, kinds = costs[kept] + area_costs + reading.cost, self._matcher.gazetteer.kind[entries]
        addresses = np.full(len(entries), -1)
        if reading.number:
            addresses, number_costs = self._addresses(entries, reading.number)
            costs += number_costs
        has_area, has_house = bool(reading.areas or reading.postcode), addresses >= 0
        is_misspelt = (fit == BY_EAR) | (fit == TYPO)
        # A house that exists in a like-sounding street is a rival to one that is missing in this street.
        costs += displaced * np.where(
            fit < UNFINISHED, LONGER_NAME, np.where(is_misspelt & has_house, -0.05, OTHER_NAME)
        )
        costs -= BORNE_OUT * (has_area & has_house & (fit >= ALIKE) & (area_costs < ALIKE))
        listed = (fit >= UNFINISHED) & (key_of_words(reading.name) in self._matcher.listed)
        unread = unread_in(tokens, reading.used, self.names_a_place)
        is_pinned = has_area & (area_costs < UNFINISHED) & (has_house | (kinds == Kind.OBJECT) & (fit == 0))
        # A village is no answer to words that ask for something in it.
        bearable = np.where(
            is_pinned,
            Unread.WORDS,
            np.where(has_house | (kinds > Kind.UNPLACED_VILLAGE), Unread.REMARKS, Unread.NOTHING),
        )
        doubtful = doubtful[kept] | displaced | listed | (fit >= ALIKE) | (bearable < unread)
        # Half a name needs a house to bear it out, if a number is given.
        doubtful |= (fit >= UNFINISHED) & ~is_misspelt & ~has_house & bool(reading.number)
        # "Wien" alone is not the Wiener Straße, though "Oggau" is Oggau am Neusiedler See.
        is_part = fit >= np.where(kinds <= Kind.UNPLACED_VILLAGE, UNFINISHED, SHORTENED)
        partial = is_part & ~is_misspelt & ~has_house & ((kinds == Kind.COURSE) | (not has_area))
        best = np.argsort(costs)[:limit]
        columns = costs, entries, addresses, doubtful, partial
        for row in zip(*(column[best].tolist() for column in columns), strict=True):
            yield Match._make((*row, reading.number, has_area, reading.used, reading.cost))

    def _named(self, name: Words, category: str) -> tuple[Array, Array, Array]:
        """The entries that fit, how well their names do, and what they cost in all."""
        if (name, category) not in self._names:
            matcher = self._matcher
            if not category:
                entries, fit, costs = self._by_name(name)
                costs = costs + MERE_STOP * matcher.is_stop[entries]
            elif name:
                entries, fit, costs = self._by_name(name)
                costs = costs + matcher.category_costs(category)[matcher.category[entries]]
            else:
                costs = matcher.category_costs(category)[matcher.category]
                entries = np.flatnonzero(costs < np.inf)
                fit, costs = np.full(len(entries), SHORTENED), costs[entries]
            kept, costs = costs < np.inf, costs + bool(category) * matcher.category_doubt[entries]
            costs = costs + fit + matcher.base_costs[entries]
            self._names[name, category] = entries[kept], fit[kept], costs[kept]
        return self._names[name, category]

    def _by_name(self, name: Words) -> tuple[Array, Array, Array]:
        matcher = self._matcher
        if (costs := matcher.names.costs(name)) is None:
            return _NO_ENTRIES
        # A short word at the edge is no slip of the finger: it belongs to the village or the number.
        has_loose_end = len(name) > 1 and (len(name[0]) == 1 or len(name[-1]) <= 2)
        fits = costs < (BY_EAR if has_loose_end else np.inf)
        own, aliases = np.flatnonzero(fits.take(matcher.gazetteer.name)), fits[matcher.alias_name]
        entries = np.concatenate([own, matcher.alias_entry[aliases]])
        fit = costs[np.concatenate([matcher.gazetteer.name[own], matcher.alias_name[aliases]])]
        is_object = matcher.gazetteer.kind[entries] == Kind.OBJECT
        extra = ALIAS * ((np.arange(len(entries)) >= len(own)) & ~is_object)
        if "".join(name) in MEANINGS:
            # The pharmacy that the map calls just "Apotheke" is meant no more than any other.
            return entries[~is_object], fit[~is_object], (extra + OTHER_NAME * (fit > 0))[~is_object]
        return entries, fit, extra

    def _is_area(self, words: Words) -> bool:
        return self._area(words) is not None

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

    def _area_costs(self, reading: Reading, areas: Array) -> tuple[Array, Array]:
        """For each row of areas, how well the reading's villages and postcode fit, and whether in doubt."""
        rows, named = np.arange(len(areas)), []
        total, doubts = np.zeros(len(areas)), np.zeros(len(areas), dtype=bool)
        for costs, doubtful in filter(None, map(self._area, reading.areas)):
            table = costs[areas] + _AREA_COSTS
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
        matcher, metres = self._matcher, np.full(len(entries), np.inf)
        gazetteer, fit = matcher.gazetteer, self._area(area)
        for named in np.flatnonzero(fit[0] < UNFINISHED)[:3] if fit else ():
            for village in matcher.village_points.get(gazetteer.areas[named], ())[:5]:
                plane = Plane(gazetteer.lat[village], gazetteer.lon[village])
                metres = np.minimum(
                    metres, np.hypot(*plane.metres(gazetteer.lat[entries], gazetteer.lon[entries]))
                )
        is_near = (metres <= NEXT_TO_METRES) & (gazetteer.kind[entries] > Kind.UNPLACED_VILLAGE)
        return np.where(is_near, NEXT_TO + EQUAL * metres / NEXT_TO_METRES, np.inf)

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
