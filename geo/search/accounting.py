"""Which typed words a location accounts for. The leftover is all the rest, so no word can get lost."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from geo.geometry.values import Location, Meaning, Phrase
from geo.search.spelling import words_of
from geo.search.tokens import Sort, Token
from geo.search.vocabulary import BESIDE, COUNTRIES

_PUNCTUATION = " ,;:.-–/()[]\"'„“&+"
_DISTANCE = re.compile(r"\d ?(?:k?m|metern?)\b", re.IGNORECASE)


class Span(NamedTuple):
    """Characters of the typed text, and what they were understood as."""

    start: int
    end: int
    meaning: Meaning


def spans_of(tokens: Iterable[Token], meaning: Meaning) -> tuple[Span, ...]:
    return tuple(Span(token.start, token.end, meaning) for token in tokens)


def accounted(location: Location, text: str, tokens: list[Token], spans: Iterable[Span]) -> Location:
    phrases = tuple(_phrases(text, _with_fillers(tokens, list(spans))))
    leftover = " ".join(words for words, meaning in phrases if meaning is Meaning.LEFTOVER)
    is_beside = bool(leftover and (BESIDE.intersection(words_of(leftover)) or _DISTANCE.search(leftover)))
    return replace(
        location, leftover=leftover, phrases=phrases, approximate=location.approximate or is_beside
    )


def _with_fillers(tokens: list[Token], spans: list[Span]) -> list[Span]:
    """A filler belongs to the words after it, unless it completes a remark: "gegenüber vom"."""
    starts = {span.start for span in spans}
    waiting: list[Token] = []
    in_remark = False
    for token in tokens:
        in_remark &= not token.after_pause
        if any(span.start <= token.start < span.end for span in spans):
            spans += spans_of(waiting if token.start in starts else [], Meaning.FILLER)
            waiting, in_remark = [], False
        elif token.word in COUNTRIES:
            spans += spans_of([*waiting, token], Meaning.FILLER)
            waiting = []
        elif token.sort is not Sort.FILLER:
            waiting, in_remark = [], token.word in BESIDE or token.word in ("vor", "uber", "unter")
        elif not in_remark:
            waiting.append(token)
    return sorted(spans)


def _phrases(text: str, spans: list[Span]) -> Iterator[Phrase]:
    joined: list[Span] = []
    position = 0
    for span in [*spans, Span(len(text), len(text), Meaning.LEFTOVER)]:
        if text[position : span.start].strip(_PUNCTUATION):
            joined.append(Span(position, span.start, Meaning.LEFTOVER))
        if joined and joined[-1].meaning is span.meaning:
            joined[-1] = joined[-1]._replace(end=span.end)
        else:
            joined.append(span._replace(start=max(position, span.start)))
        position = max(position, span.end)
    for start, end, meaning in joined:
        if words := text[start:end].lstrip(" ,;:./").rstrip(" ,;:/"):
            yield Phrase(words, meaning)
