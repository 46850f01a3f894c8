"""The ways to read typed words as a name, a house number, a postcode, a kind of object and a village.

A reading need not use every word. Each word that it leaves unread makes it cost more.
"""

import math
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import combinations
from typing import NamedTuple

from geo.search.categories import MEANINGS, split_compound
from geo.search.spelling import Words
from geo.search.tokens import Sort, Token, tokens_of
from geo.search.vocabulary import COUNTRIES, SUFFIX_LINKS

__all__ = ["MOST_TOKENS", "Reading", "Token", "readings_of", "tokens_of"]

MOST_TOKENS = 30
_MOST_NUMBERS, _MOST_AREAS, _LONGEST_NAME, _LONGEST_AREA = 4, 12, 7, 5

# On the scale of `geo.search.names`. A remark costs more than the unfinished name that it may be, a number
# more than a house that is missing, and an unknown word more than any name that it resembles.
FILLER, REMARK, UNKNOWN = 0.25, 0.6, 3.0
_UNREAD = {Sort.FILLER: FILLER, Sort.ASIDE: 0.4, Sort.NUMBER: 1.7, Sort.UNKNOWN: UNKNOWN, Sort.ROAD: UNKNOWN}
_NUMBER_APART = 0.1
_POSTCODE = re.compile(r"\d{4,5}")


class Used(NamedTuple):
    """Which tokens a reading uses for what, one bit for each."""

    name: int = 0
    number: int = 0
    postcode: int = 0
    areas: int = 0
    category: int = 0

    @property
    def all(self) -> int:
        return self.name | self.number | self.postcode | self.areas | self.category


@dataclass(frozen=True)
class Reading:
    name: Words  # none if the category is all
    number: str
    postcode: str
    # Each a place or a municipality.
    areas: tuple[Words, ...]
    category: str = ""
    used: Used = field(default_factory=Used)
    cost: float = 0

    @property
    def has_area(self) -> bool:
        return bool(self.areas or self.postcode)


class _Part(NamedTuple):
    """Some tokens in one role. `saves` is what they would cost unread."""

    bits: int = 0
    saves: float = 0
    words: Words = ()
    text: str = ""


class _Frame(NamedTuple):
    """A reading but for its name."""

    saves: float
    bits: int
    number: _Part
    postcode: _Part
    areas: tuple[_Part, ...]


def readings_of(
    tokens: list[Token],
    is_name: Callable[[Words], bool] = bool,
    is_area: Callable[[Words], bool] = bool,
    costs: tuple[float, float] = (-1, math.inf),
) -> Iterator[Reading]:
    """Those that cost more than the first of `costs`, and no more than the second."""
    unread = [unread_cost(tokens, index) for index in range(len(tokens))]
    frames, total = _frames(tokens, unread, is_area), sum(unread)
    for name, category in _names(tokens, unread):
        bits, rest = name.bits | category.bits, total - name.saves - category.saves
        for frame in frames:
            cost = round(rest - frame.saves, 3)
            if frame.bits & bits or cost <= costs[0]:
                continue
            if cost > costs[1] or (name.words and not is_name(name.words)):
                break
            areas = sum(area.bits for area in frame.areas)
            used = Used(name.bits, frame.number.bits, frame.postcode.bits, areas, category.bits)
            if not frame.number.bits or (name.words and _may_be_house(tokens, used)):
                words = tuple(area.words for area in frame.areas)
                cost += _surcharge(tokens, used)
                yield Reading(
                    name.words, frame.number.text, frame.postcode.text, words, category.text, used, cost
                )


def unread_cost(tokens: list[Token], index: int) -> float:
    token = tokens[index]
    if token.word in COUNTRIES:
        return 0
    # At the end, "an" is rather the beginning of Andau.
    is_last = index == len(tokens) - 1
    return REMARK if is_last and token.sort is Sort.FILLER else _UNREAD.get(token.sort, REMARK)


def _runs(tokens: list[Token], unread: list[float], longest: int) -> Iterator[tuple[list[Token], _Part]]:
    for start in range(len(tokens)):
        words: Words = ()
        for stop in range(start + 1, min(start + longest, len(tokens)) + 1):
            if tokens[stop - 1].sort is Sort.ASIDE:
                break
            words += tokens[stop - 1].words
            # No name ends in a filler, unless it is still being typed.
            if stop - start > 1 and stop < len(tokens) and tokens[stop - 1].sort is Sort.FILLER:
                continue
            yield tokens[start:stop], _Part((1 << stop) - (1 << start), sum(unread[start:stop]), words)


def _names(tokens: list[Token], unread: list[float]) -> Iterator[tuple[_Part, _Part]]:
    """With the word for its kind, if any: "Hotel Krone", "Laurentiuskirche", or just "Kino"."""
    kinds = [
        _Part(1 << index, unread[index], text=token.word)
        for index, token in enumerate(tokens)
        if token.word in MEANINGS and token.sort is not Sort.ASIDE
    ][:3]
    yield from ((_Part(), kind) for kind in kinds)
    for run, name in _runs(tokens, unread, _LONGEST_NAME):
        is_mere_filler = all(token.sort is Sort.FILLER for token in run) and run[-1] is not tokens[-1]
        if is_mere_filler or "".join(name.words).isdigit() or (len(run) == 1 and run[0].word in MEANINGS):
            # A village may be called Burg.
            yield from [(name, _Part())] * (run[0].word in MEANINGS)
            continue
        yield name, _Part()
        yield from ((name, kind) for kind in kinds if not kind.bits & name.bits)
        stem, kind = split_compound(name.words[-1])
        if kind and (stem or len(run[-1].words) > 1):
            yield name._replace(words=(*name.words[:-1], *filter(None, [stem]))), _Part(text=kind)


def _frames(tokens: list[Token], unread: list[float], is_area: Callable[[Words], bool]) -> list[_Frame]:
    """Those that read most come first."""
    areas = [
        area
        for run, area in _runs(tokens, unread, _LONGEST_AREA)
        if _may_be_area(run, tokens) and is_area(area.words)
    ]
    areas = sorted(areas, key=lambda area: -area.saves)[:_MOST_AREAS]
    pairs = [pair for pair in combinations(areas, 2) if not pair[0].bits & pair[1].bits]
    postcodes = [
        _Part(1 << i, unread[i], text=t.number) for i, t in enumerate(tokens) if _POSTCODE.fullmatch(t.number)
    ]
    frames = []
    for number in _numbers(tokens, unread):
        for postcode in [_Part(), *[part for part in postcodes if part.bits != number.bits][:1]]:
            for named in [(), *zip(areas), *pairs]:
                parts = number, postcode, *named
                bits = [part.bits for part in parts]
                if not number.bits & sum(bits[1:]):
                    frames.append(
                        _Frame(sum(part.saves for part in parts), sum(bits), number, postcode, named)
                    )
    return sorted(frames, key=lambda frame: -frame.saves)


def _may_be_area(run: list[Token], tokens: list[Token]) -> bool:
    if any(token.sort in (Sort.NUMBER, Sort.ROAD, Sort.KILOMETRE) for token in run):
        return False
    if all(token.sort in (Sort.FILLER, Sort.REMARK) for token in run):
        # "hinten im Hof" is not in the village of Hof.
        before = [token for token in tokens if token.start < run[0].start][-1:]
        has_article = any(
            token.word in ("im", "am", "dem", "der", "beim", "vom") for token in [*before, *run[:-1]]
        )
        return not has_article and (run[-1] is tokens[-1] or run[-1].sort is Sort.REMARK)
    return True


def _numbers(tokens: list[Token], unread: list[float]) -> Iterator[_Part]:
    """A number may also be part of a name, as in "Straße des 17. Juni 5"."""
    yield _Part()
    for index, token in [item for item in enumerate(tokens) if item[1].number][:_MOST_NUMBERS]:
        yield _Part(1 << index, unread[index], text=token.number)
        if token.lettered:
            stop = index + token.lettered_tokens
            yield _Part((1 << stop) - (1 << index), sum(unread[index:stop]), text=token.lettered)


def _may_be_house(tokens: list[Token], used: Used) -> bool:
    """Not if it follows a word that was not understood, for it is that street's number."""
    index = (used.number & -used.number).bit_length() - 1
    is_after_unknown = index and not used.all >> (index - 1) & 1 and tokens[index - 1].sort is Sort.UNKNOWN
    return not is_after_unknown or tokens[index].after_pause


def _surcharge(tokens: list[Token], used: Used) -> float:
    is_apart = used.number and not used.name & (used.number >> 1 | used.number << 1)
    return _NUMBER_APART * bool(is_apart) + UNKNOWN / 2 * _reads_only_the_suffix(tokens, used)


def _reads_only_the_suffix(tokens: list[Token], used: Used) -> bool:
    """In "Weiden bei Güssing" the scene is in Weiden."""
    return any(
        tokens[index].word in SUFFIX_LINKS
        and used.areas >> (index + 1) & 1
        and tokens[index - 1].sort is Sort.UNKNOWN
        and not (used.all >> (index - 1) & 1 or tokens[index].after_pause)
        for index in range(1, len(tokens) - 1)
    )
