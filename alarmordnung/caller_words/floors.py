"""The floors that a text names: "3. OG", "im dritten Stock", "Parterre"."""

import re
from collections.abc import Iterator, Sequence

from alarmordnung.caller_words.language import word_set
from alarmordnung.caller_words.lexicon import plain
from alarmordnung.caller_words.tokens import Token
from alarmordnung.rulebooks.rulebook import HIGHEST_FLOOR, LOWEST_FLOOR

_ORDINALS = plain("erst zweit dritt viert fünft sechst siebt acht neunt zehnt elft zwölft").split()
_ORDINAL = re.compile(rf"({'|'.join(_ORDINALS)})(?:e|en|er|em|es|n)")
_NUMBER = re.compile(r"(\d{1,2})")
_JOINED = re.compile(r"(og|ug)(\d{1,2})")
_ABOVE = word_set("og stock stockwerk stockwerks stockes stocks etage obergeschoß obergeschoßes geschoß")
_BELOW = word_set("ug untergeschoß kellergeschoß")
_GROUND = word_set("eg erdgeschoß parterre ebenerdig hochparterre")
_ORDINAL_ENDINGS = word_set("ten ter te tn st nd rd th")


def floors_in(tokens: Sequence[Token]) -> Iterator[tuple[int, range]]:
    """Each floor with its tokens. 0 is the ground floor."""
    words = [token.text for token in tokens]
    for at, word in enumerate(words):
        if tokens[at].denied or words[max(0, at - 3) : at][:2] == ["nicht", "im"]:
            continue
        if word in _GROUND:
            yield 0, range(at, at + 1)
        elif match := _JOINED.fullmatch(word):
            yield from _floor(int(match[2]), match[1], range(at, at + 1))
        elif word in _ABOVE or word in _BELOW:
            start = at - 1 - (at > 1 and words[at - 1] in _ORDINAL_ENDINGS)
            if start >= 0 and tokens[start].clause == tokens[at].clause and (number := _number(words[start])):
                yield from _floor(number, word, range(start, at + 1))
            elif _is_numbered_behind(tokens, at):
                yield from _floor(int(words[at + 1]), word, range(at, at + 2))


def _floor(number: int, word: str, tokens: range) -> Iterator[tuple[int, range]]:
    floor = -number if word in _BELOW else number
    if LOWEST_FLOOR <= floor <= HIGHEST_FLOOR:
        yield floor, tokens


def _number(word: str) -> int:
    if match := _ORDINAL.fullmatch(word):
        return _ORDINALS.index(match[1]) + 1
    return int(word) if _NUMBER.fullmatch(word) else 0


def _is_numbered_behind(tokens: Sequence[Token], at: int) -> bool:
    """ "OG 3", but not "im OG 3 Personen"."""
    following = [token for token in tokens[at + 1 : at + 3] if token.clause == tokens[at].clause]
    counts = len(following) > 1 and not following[1].is_grammar and following[1].text not in ("brennt", "tur")
    return bool(following and _NUMBER.fullmatch(following[0].text)) and not counts
