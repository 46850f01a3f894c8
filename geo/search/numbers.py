"""House numbers: "12a", "12 A", "12/3", "5-7", "30a-g"."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from geo.search.spelling import number_key

WITHIN_RANGE = 0.1
WITH_DOOR = 0.12
_NUMBER_RANGE = re.compile(r"(\d{1,5})([a-z]?)-(\d{1,5})([a-z]?)")
_LETTER_RANGE = re.compile(r"(\d+)([a-z])-([a-z])")
_LAST_PART = re.compile(r"[-/+][^-/+]*$")
_PAIR = re.compile(r"(\w+)[-+](\w+)")
_LEADING = re.compile(r"\d{1,9}")
_LONGEST_RANGE = 60


class NumberIndex:
    def __init__(self, numbers: Sequence[str]) -> None:
        self.leading = np.array([leading_number(number) for number in numbers])
        self._fits: dict[str, list[tuple[int, float]]] = defaultdict(list)
        for index, key in enumerate(map(number_key, numbers)):
            self._fits[key].append((index, 0))
            for member in _members(key):
                self._fits[member].append((index, WITHIN_RANGE))

    def fits(self, typed: str) -> list[tuple[int, float]]:
        """The numbers that the typed one may mean, best first. "12/3" is also door 3 of number 12.

        A double number such as "12-14" is either of its houses, and may be mapped as "12+14" or "12/14".
        """
        found = list(self._fits.get(typed, ()))
        if (house := _LAST_PART.sub("", typed)) != typed:
            found += [(index, cost + WITH_DOOR) for index, cost in self.fits(house)]
        if pair := _PAIR.fullmatch(typed):
            found += [(index, cost + 2 * WITH_DOOR) for index, cost in self._fits.get(pair[2], ())]
            found += [
                (index, WITHIN_RANGE)
                for sign in "-+/"
                for index, cost in self._fits.get(sign.join(pair.groups()), ())
                if not cost
            ]
        return sorted(found, key=lambda fit: fit[1])


def leading_number(number: str) -> int:
    return int(found[0]) if (found := _LEADING.search(number)) else 0


def _members(key: str) -> Iterator[str]:
    if found := _NUMBER_RANGE.fullmatch(key):
        low, high = int(found[1]), int(found[3])
        yield from (found[1] + found[2], found[3] + found[4])
        if high - low <= _LONGEST_RANGE:
            yield from map(str, range(low, high, 1 if (high - low) % 2 else 2))
    elif "+" in key:
        yield from key.split("+")
    elif found := _LETTER_RANGE.fullmatch(key):
        yield from (found[1] + chr(letter) for letter in range(ord(found[2]), ord(found[3]) + 1))
