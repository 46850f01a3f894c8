"""Whether the words that a reading leaves unread could put the scene somewhere else."""

from collections.abc import Callable, Iterator
from enum import IntEnum

from geo.search.readings import Used
from geo.search.spelling import Words
from geo.search.tokens import Sort, Token
from geo.search.vocabulary import SUFFIX_LINKS


class Unread(IntEnum):
    NOTHING = 0
    REMARKS = 1  # "hinten im Hof"
    WORDS = 2  # "Familie Huber": harmless beside a house and its village
    ELSEWHERE = 3  # another place, or more of a name


def unread_in(tokens: list[Token], used: Used, names_a_place: Callable[[Words], bool]) -> Unread:
    rest = [i for i, token in enumerate(tokens) if not used.all >> i & 1 and token.sort is not Sort.FILLER]
    unknown = [i for i in rest if tokens[i].sort in (Sort.UNKNOWN, Sort.ROAD)]
    # "Hof" may be the village, "im Hof" is not.
    bare = [i for i in rest if not used.areas and tokens[i].sort is Sort.REMARK and _stands_alone(tokens, i)]
    if any(names_a_place(words) for i in [*unknown, *bare] for words in _phrases_from(tokens, used, i)):
        return Unread.ELSEWHERE
    if any(_prolongs_a_name(tokens, used, index) for index in unknown):
        return Unread.ELSEWHERE
    if unknown or any(tokens[index].sort is Sort.NUMBER for index in rest):
        return Unread.WORDS
    return Unread.REMARKS if rest else Unread.NOTHING


def _stands_alone(tokens: list[Token], index: int) -> bool:
    leads_up = (
        index and tokens[index - 1].sort in (Sort.FILLER, Sort.REMARK) and tokens[index - 1].word != "in"
    )
    return not leads_up and all(token.after_pause for token in tokens[index + 1 : index + 2])


def _phrases_from(tokens: list[Token], used: Used, start: int) -> Iterator[Words]:
    if start and tokens[start - 1].word in ("familie", "fam", "herr", "frau", "firma", "beim"):
        return
    words: Words = ()
    for index in range(start, min(start + 3, len(tokens))):
        if used.all >> index & 1:
            return
        words += tokens[index].words
        yield words


def _prolongs_a_name(tokens: list[Token], used: Used, index: int) -> bool:
    """ "Wiener Neudorf" is not Neudorf, and "Rust im Tullnerfeld" is not Rust."""
    if (used.name | used.areas) >> (index + 1) & 1 and not tokens[index + 1].after_pause:
        return True
    start = index
    while start and (
        tokens[start - 1].sort is Sort.FILLER or tokens[start - 1].word in ("a", "i", "b", "d", "ob")
    ):
        start -= 1
    is_linked = "/" in tokens[index].gap or any(token.word in SUFFIX_LINKS for token in tokens[start:index])
    follows_area = bool(start and used.areas >> (start - 1) & 1)
    return follows_area and is_linked and not tokens[start].after_pause
