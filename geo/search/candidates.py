"""What speaks against the entries that fit a reading: what costs more, what is in doubt, what is partial."""

from typing import NamedTuple

import numpy as np

from geo.geometry.arrays import Array
from geo.search.categories import MEANINGS
from geo.search.doubts import Unread
from geo.search.gazetteer import Kind
from geo.search.names import ALIKE, BY_EAR, SHORTENED, TYPO, UNFINISHED
from geo.search.readings import REMARK, Reading
from geo.search.tokens import Sort, Token

# The typed words are the exact name of something else. "Landstraße 12" is not "Alte Landstraße 12", even
# if only the latter has that number. But a like-sounding street that has it is a rival.
OTHER_NAME, LONGER_NAME, RIVAL = 0.3, 0.8, -0.05
# A mere likeness counts for more if the village has that house.
BORNE_OUT = 0.9
# One who asks for the cinema is better served by the next village's than by the middle of his own.
NO_SUCH_OBJECT = 1.9
# A street near the village that is said comes before that village, and a far one after it.
NO_SUCH_NAME = 1.0
# "Doiber bei Gritsch" is Doiber, and not the Doiberer Straße of Gritsch.
MERELY_LEADS_THERE = 1.2


class Candidates(NamedTuple):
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


def doubts(
    found: Candidates,
    reading: Reading,
    tokens: list[Token],
    unread: Unread,
    is_listed: bool,
    has_village: bool,
) -> Array:
    """`is_listed`: the name is an official village's. `has_village`: one is said, and in full."""
    doubtful = found.is_displaced | (found.fit >= ALIKE)
    if not reading.name:
        # A kind of object without a name is taken only within the very village that is said.
        doubtful |= found.area_cost >= UNFINISHED
    if is_listed:
        doubtful |= found.fit >= UNFINISHED
    is_guessed = (found.fit >= UNFINISHED) & ~found.is_misspelt
    if reading.number or _is_everyday(reading, tokens):
        # Half a name needs a house to bear it out. "Wald bei Gols" is not its Waldgasse.
        doubtful |= is_guessed & ~found.has_house
    if unread:
        is_object = found.kind == Kind.OBJECT
        is_pinned = (
            has_village & (found.area_cost < UNFINISHED) & (found.has_house | is_object & (found.fit == 0))
        )
        # A village is no answer to words that ask for something in it, and the rest may be the name's.
        is_weak = (
            found.is_mere_village | is_guessed | ((found.fit > 0) & ~found.has_house & bool(reading.name))
        )
        doubtful |= is_weak | (np.where(is_pinned, Unread.WORDS, Unread.REMARKS) < unread)
    return doubtful


def surcharges(found: Candidates, reading: Reading, tokens: list[Token], is_place: bool) -> Array:
    """`is_place` says whether the reading's name is also that of a village."""
    of_other = np.where(found.is_misspelt & found.has_house, RIVAL, OTHER_NAME)
    costs = found.is_displaced * np.where(found.fit < UNFINISHED, LONGER_NAME, of_other)
    if reading.has_area:
        costs -= BORNE_OUT * (found.has_house & (found.fit >= ALIKE) & (found.area_cost < ALIKE))
    if is_place and reading.areas:
        costs += MERELY_LEADS_THERE * (found.is_displaced & ~found.has_house)
    if is_place and reading.category:
        # The school in Krems need not be the one with Krems in its name.
        costs += OTHER_NAME * (found.fit > 0)
    if _is_everyday(reading, tokens):
        costs += REMARK * ((found.fit > 0) & ~found.has_house)
    # A village, or something that merely has the village in its name.
    is_evasive = found.is_mere_village | (
        (found.fit > 0) & ~found.has_house & ~found.is_misspelt & bool(reading.name)
    )
    if any(token.word in MEANINGS for i, token in enumerate(tokens) if not reading.used.all >> i & 1):
        costs += NO_SUCH_OBJECT * (is_evasive | (is_place & ~found.has_house))
    elif unknown_words(reading, tokens):
        costs += NO_SUCH_NAME * is_evasive
    if reading.number and any(
        t.sort is Sort.ROAD for i, t in enumerate(tokens) if reading.used.name >> i & 1
    ):
        # "A4 12" is a kilometre, unless that address exists.
        costs[~found.has_house] = np.inf
    return costs


def unknown_words(reading: Reading, tokens: list[Token]) -> list[Token]:
    return [
        t for index, t in enumerate(tokens) if t.sort is Sort.UNKNOWN and not reading.used.all >> index & 1
    ]


def _is_everyday(reading: Reading, tokens: list[Token]) -> bool:
    """Whether the name is made only of words such as "Wald" and "Keller"."""
    sorts = {token.sort for index, token in enumerate(tokens) if reading.used.name >> index & 1}
    return Sort.REMARK in sorts and sorts <= {Sort.REMARK, Sort.FILLER} and not reading.category


def is_partial(found: Candidates, reading: Reading) -> Array:
    """ "Wien" alone is not the Wiener Straße, though "Oggau" is Oggau am Neusiedler See."""
    is_part = found.fit >= np.where(found.kind <= Kind.UNPLACED_VILLAGE, UNFINISHED, SHORTENED)
    is_alone = (found.kind == Kind.COURSE) | (not reading.has_area)
    return is_part & is_alone & ~found.is_misspelt & ~found.has_house
