"""Sentences: which known words a text mentions, which of them it denies, and which only say where."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum

from alarmordnung.caller_words.denials import read_tokens
from alarmordnung.caller_words.language import Kind, kinds_of, word_set
from alarmordnung.caller_words.lexicon import Lexicon, Reading, plain
from alarmordnung.caller_words.tokens import DENIALS, Token

LONGEST_IDIOM = 5
_ADJECTIVE = ("rten", "kten", "zten", "eten", "nden", "enen", "kleinen", "grossen")
_ROAD_NUMBER = re.compile(r"[abls]\d{1,4}")


class Place(Enum):
    """In "Auto brennt neben dem Haus" the house does not burn."""

    NONE = 1.0
    INSIDE = 0.9
    ON = 0.88
    NEAR = 0.5


PREPOSITIONS = {
    **dict.fromkeys(word_set("in im ins"), Place.INSIDE),
    **dict.fromkeys(word_set("auf am an ans aufs aufm über übers aus mit von vom des"), Place.ON),
    **dict.fromkeys(
        word_set("vor vorm neben hinter hinterm bei beim nahe nähe gegenüber richtung für"), Place.NEAR
    ),
}


@dataclass(frozen=True)
class Mention:
    stem: str
    trust: float = 1.0
    place: Place = Place.NONE
    denied: bool = False
    # The "Haus" of "Hausmüll".
    qualifies_next: bool = False
    clause: int = 0
    # The tokens that say it.
    tokens: tuple[int, ...] = ()
    # Concluded from other words, and not said itself.
    implied: bool = False
    # The "Garage" of "Haus und Garage": it stands as near to the verb as the house does.
    coordinated: bool = False


@dataclass(frozen=True)
class Sentence:
    mentions: tuple[Mention, ...]
    has_unknown_words: bool


def content_words(text: str) -> list[str]:
    return [token.text for token in read_tokens(text) if not token.is_grammar]


def read_sentence(lexicon: Lexicon, text: str, last_word: Reading | None = None) -> Sentence:
    """`last_word` stands in for the text's last word, which is still being typed."""
    tokens = read_tokens(text)
    mentions: list[Mention] = []
    place, unknown = Place.NONE, False
    for span in _with_idioms(lexicon, tokens):
        first, word = tokens[span[0]], "".join(tokens[at].text for at in span)
        before = tokens[span[0] - 1] if span[0] else first
        if first.clause != before.clause:
            place = Place.NONE
        if len(span) == 1 and first.is_grammar:
            place = PREPOSITIONS.get(word, place)
            continue
        reading = last_word if last_word and span.stop == len(tokens) else _reading(lexicon, word, place)
        unknown |= reading is not last_word and not reading.stems and len(word) > 2 and word.isalpha()
        # The denial in "brennt nicht mehr" belongs to the idiom, and does not deny it.
        denied = any(tokens[at].denied for at in span) and DENIALS.isdisjoint(tokens[at].text for at in span)
        coordinated = before.text == "und" and span[0] > 1 and tokens[span[0] - 2].clause == first.clause
        for at, stem in enumerate(reading.stems, 1):
            qualifies = at < len(reading.stems)
            mentions.append(
                Mention(
                    stem,
                    reading.trust,
                    place,
                    denied,
                    qualifies,
                    first.clause,
                    tuple(span),
                    False,
                    coordinated,
                )
            )
        # The place of "im versperrten Auto" is the car's.
        if reading.stems and not (word.endswith(_ADJECTIVE) and reading.stems[-1] + "en" == word):
            place = Place.NONE
    return Sentence(tuple(mentions), unknown)


def unfinished_word(lexicon: Lexicon, text: str) -> str:
    """The last word, unless a space or a mark has ended it. A full stop may only cut it short: "Fahrb."."""
    tokens = read_tokens(text)
    if not tokens or not text.removesuffix(".")[-1:].isalpha():
        return ""
    *_, span = _with_idioms(lexicon, tokens)
    return "" if len(span) == 1 and tokens[-1].is_grammar else "".join(tokens[at].text for at in span)


def _reading(lexicon: Lexicon, word: str, place: Place) -> Reading:
    if place is Place.ON and _ROAD_NUMBER.fullmatch(word):
        return Reading((plain("Straße"),))
    return Reading() if Kind.PLAIN in kinds_of(word) and not lexicon.stem_of(word) else lexicon.read(word)


def _with_idioms(lexicon: Lexicon, tokens: Sequence[Token]) -> Iterator[range]:
    """Joins "Rauch Fang" and "kommt nicht raus". "Feuer aus" is one only where no "dem Fenster" follows."""
    start = 0
    while start < len(tokens):
        ends = range(min(len(tokens), start + LONGEST_IDIOM), start + 1, -1)
        end = next((end for end in ends if _is_idiom(lexicon, tokens, start, end)), start + 1)
        yield range(start, end)
        start = end


def _is_idiom(lexicon: Lexicon, tokens: Sequence[Token], start: int, end: int) -> bool:
    last = tokens[end - 1]
    spelt = "".join(token.text for token in tokens[start:end])
    if last.clause != tokens[start].clause or (stem := lexicon.stem_of(spelt)) is None:
        return False
    reaches_last_word = len(stem) > len(spelt) - len(last.text) + last.is_grammar
    ends_clause = end == len(tokens) or tokens[end].clause != last.clause
    return reaches_last_word and (ends_clause or last.text not in PREPOSITIONS)
