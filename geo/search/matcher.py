"""The gazetteer, indexed in memory: which entries a name, a kind of object or a house number may mean."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from geo.geometry.arrays import Array, Plane
from geo.search.categories import BORROW_NAMES, FIRM, MEANINGS, category_of, says
from geo.search.directions import SIGNPOSTED
from geo.search.gazetteer import Gazetteer, Kind, Texts
from geo.search.names import BY_EAR, SHORTENED, NameIndex
from geo.search.numbers import NumberIndex
from geo.search.spelling import Words, key_of, key_of_words, without_suffix, words_of
from geo.search.vocabulary import STATES

# Costs on top of those of `geo.search.names`.
MISSING_NUMBER = 0.8
# Today's Schulgasse comes before the street that once had that name, and a church before its bus stop.
ALIAS, MERE_STOP, LESS_LIKELY_CATEGORY = 0.21, 0.3, 0.09
_KIND_COSTS = np.array([0, 0.02, 0.25, 0.22, 0.3, 0.32])
# Of two churches, "the church in Gols" is rather the one in its middle. What orders the objects of one
# kind adds up to less than `geo.search.matching.EQUAL`, so that they stay a choice.
_OUTLYING, _OUTLYING_METRES = 0.05, 3000


class Named(NamedTuple):
    """Entries, how well their names fit, and what they cost in all."""

    entries: Array
    fit: Array
    costs: Array

    def where(self, kept: Array) -> "Named":
        return Named(self.entries[kept], self.fit[kept], self.costs[kept])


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
        self.first_words = {word for area in self.localities for word in words_of(gazetteer.areas[area])[:1]}
        self.short_keys = np.array([key_of(without_suffix(area)) for area in gazetteer.areas])
        self._villages: dict[str, list[int]] = defaultdict(list)
        for entry in np.flatnonzero(gazetteer.kind <= Kind.HAMLET).tolist():
            self._villages[gazetteer.names[gazetteer.name[entry]]].append(entry)
        # Among equals, the street with more houses comes first.
        houses = np.bincount(gazetteer.address_entry, minlength=len(gazetteer.kind))
        self.base_costs = _KIND_COSTS[gazetteer.kind] + 0.01 / (1 + houses)
        self._index_objects(np.flatnonzero(gazetteer.kind >= Kind.OBJECT))

    def names_a_place(self, words: Words) -> bool:
        return bool(words) and key_of_words(words) in self._place_keys

    def named(self, name: Words, category: str) -> Named:
        """`category` is the typed word for a kind of object. One of the two may be empty."""
        if name:
            entries, fit, costs = self._by_name(name)
        else:
            entries, fit, costs = self._objects, np.full(len(self._objects), SHORTENED), np.zeros(1)
        if category:
            costs = (
                costs
                + self._category_costs(category, bool(name))[self.category[entries]]
                + self._category_doubt[entries]
            )
        else:
            costs = costs + MERE_STOP * self._borrows_name[self.category[entries]]
        return Named(entries, fit, costs + fit + self.base_costs[entries]).where(costs < np.inf)

    def addresses(self, entries: Array, number: str) -> tuple[Array, Array]:
        """For each entry the row of its house with that number or -1, and the cost."""
        keys, gazetteer = self.address_keys, self.gazetteer
        addresses, kinds = np.full(len(entries), -1), gazetteer.kind[entries]
        # A number that is not there speaks less against a street than against a village. Objects have none.
        costs = np.where(kinds == Kind.STREET, MISSING_NUMBER, MISSING_NUMBER + 0.45)
        costs[kinds >= Kind.OBJECT] = np.inf
        for index, cost in reversed(self.numbers.fits(number) if len(keys) else []):
            wanted = entries * len(gazetteer.numbers) + index
            rows = np.minimum(np.searchsorted(keys, wanted), len(keys) - 1)
            there = keys[rows] == wanted
            addresses[there], costs[there] = rows[there], cost
        return addresses, costs

    def metres_from(self, area: int, entries: Array) -> Array:
        """From the nearest village of that name; infinite if there is none."""
        gazetteer, metres = self.gazetteer, np.full(len(entries), np.inf)
        for village in self._villages.get(gazetteer.areas[area], ())[:5]:
            plane = Plane(gazetteer.lat[village], gazetteer.lon[village])
            metres = np.minimum(
                metres, np.hypot(*plane.metres(gazetteer.lat[entries], gazetteer.lon[entries]))
            )
        return metres

    def _index_objects(self, objects: Array) -> None:
        gazetteer, mapped = self.gazetteer, dict(self.gazetteer.categories)
        self._objects, self.categories = objects, Texts()
        self.category = np.zeros(len(gazetteer.kind), dtype=int)
        self._category_doubt = np.zeros(len(gazetteer.kind))
        for entry in objects.tolist():
            name = gazetteer.names[gazetteer.name[entry]]
            self.category[entry] = self.categories[category := category_of(name, mapped.get(entry, ""))]
            # Surest is what both the map and the name say.
            self._category_doubt[entry] = 0.04 * (entry not in mapped) + 0.01 * (not says(name, category))
        self._borrows_name = np.isin(list(self.categories), BORROW_NAMES)
        for place in np.unique(gazetteer.place[objects]):
            own = objects[gazetteer.place[objects] == place]
            metres = np.nan_to_num(self.metres_from(place, own), posinf=0)
            self._category_doubt[own] += _OUTLYING * np.minimum(metres / _OUTLYING_METRES, 1)

    def _category_costs(self, word: str, is_named: bool) -> Array:
        """For each category, and infinite for those that the word does not mean."""
        # With its name, any object may be called a firm.
        is_any = is_named and MEANINGS[word][0] == FIRM
        costs = np.where(is_any & ~self._borrows_name, LESS_LIKELY_CATEGORY, np.inf)
        for rank, category in enumerate(MEANINGS[word]):
            if category in self.categories:
                costs[self.categories[category]] = min(rank, 1) * LESS_LIKELY_CATEGORY
        return costs

    def _by_name(self, name: Words) -> Named:
        gazetteer = self.gazetteer
        if (costs := self.names.costs(name)) is None:
            return Named(np.zeros(0, dtype=int), np.zeros(0), np.zeros(0))
        # A short word at the edge is no slip of the finger: it belongs to the village or the number.
        has_loose_end = len(name) > 1 and (len(name[0]) == 1 or len(name[-1]) <= 2)
        fits = costs < (BY_EAR if has_loose_end else np.inf)
        own, aliases = np.flatnonzero(fits.take(gazetteer.name)), fits[self.alias_name]
        entries = np.concatenate([own, self.alias_entry[aliases]])
        fit = costs[np.concatenate([gazetteer.name[own], self.alias_name[aliases]])]
        is_object = gazetteer.kind[entries] == Kind.OBJECT
        found = Named(entries, fit, ALIAS * ((np.arange(len(entries)) >= len(own)) & ~is_object))
        # The pharmacy that the map calls just "Apotheke" is meant no more than any other.
        return found.where(~is_object) if "".join(name) in MEANINGS else found


def _contested_short_names(gazetteer: Gazetteer) -> dict[str, str]:
    """Neusiedl am See goes by "Neusiedl" no less than the Ortsteil that has just that name.

    Only a Gemeinde keeps its name to itself, for there would be no other way to say it.
    """
    villages = {gazetteer.areas[place] for place in gazetteer.place[gazetteer.kind <= Kind.UNPLACED_VILLAGE]}
    parts = villages - {gazetteer.areas[area] for area in np.unique(gazetteer.municipality)} - {""}
    return {village: short for village in villages if (short := without_suffix(village)) in parts}


def _numbered(texts: list[str], others: dict[str, str]) -> list[tuple[int, str]]:
    return [(number, others[text]) for number, text in enumerate(texts) if text in others]
