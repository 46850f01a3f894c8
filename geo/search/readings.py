"""The ways to read typed text as a name, a house number, a postcode and the words of a village."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from geo.search.spelling import Words, words_of

MOST_TOKENS = 14
_MOST_NUMBERS = 4

_LETTER = r"[^\W\d_]"
_WORD = rf"{_LETTER}+(?:-{_LETTER}+)*"
_SUFFIX = rf"[a-z](?!{_LETTER}|-{_LETTER}{{2}})"
_NUMBER = rf"\d+(?:{_SUFFIX})?(?:\s*[-/]\s*(?:\d+(?:{_SUFFIX})?|{_SUFFIX}))*"
# A letter after a space may belong to the number, unless it starts a name such as "B-Dorf".
_TOKEN = re.compile(
    rf"(?P<number>{_NUMBER})(?=(?P<letter> +{_SUFFIX}(?:[-/](?:\d+|{_SUFFIX}))*)?)|{_WORD}", re.IGNORECASE
)
_DOOR = re.compile(r"(\d ?[a-z]?)[ ,/]*\b(?:top|tür|tuer|stiege|stg|haus)\b\.? ?(?=\d)", re.IGNORECASE)
_FILLER = re.compile(
    r"\b(?:nr|nummer|hnr|hausnr|hausnummer)\b\.?(?= ?\d)|\b(?:at?|d|fl|ch)-(?=\d{4})"
    r"|(?:, ?burgenland|[, ]+österreich|, ?austria) *$",
    re.IGNORECASE,
)
_POSTCODE = re.compile(r"\d{4,5}")


@dataclass(frozen=True)
class Token:
    text: str
    words: Words
    number: str = ""
    # The number together with the letter that follows it, and how many tokens that takes.
    lettered: str = ""
    lettered_tokens: int = 0


@dataclass(frozen=True)
class Reading:
    name: Words
    number: str
    postcode: str
    # What stands before and after the name: each a place, a municipality or both.
    areas: tuple[Words, ...]


def tokens_of(text: str) -> list[Token]:
    text = _FILLER.sub(" ", _DOOR.sub(r"\1/", _DOOR.sub(r"\1/", text)))
    tokens = []
    for found in _TOKEN.finditer(text):
        number, letter = "".join((found["number"] or "").lower().split()), found["letter"] or ""
        lettered = number + letter.strip().lower() if letter else ""
        if words := words_of(found[0]):
            tokens.append(Token(found[0], words, number, lettered, 1 + len(_TOKEN.findall(letter))))
    return tokens


def readings_of(tokens: list[Token]) -> Iterator[Reading]:
    for number, rest in _with_number(tokens):
        postcode = next((token for token in rest if _POSTCODE.fullmatch(token.number)), None)
        words = [token.words for token in rest if token is not postcode]
        for start in range(len(words)):
            for stop in range(start + 1, len(words) + 1):
                areas = tuple(sum(side, ()) for side in (words[:start], words[stop:]) if side)
                yield Reading(sum(words[start:stop], ()), number, postcode.number if postcode else "", areas)


def _with_number(tokens: list[Token]) -> Iterator[tuple[str, list[Token]]]:
    """A number may also be part of a name, as in "Straße des 17. Juni 5"."""
    yield "", tokens
    for index, token in [item for item in enumerate(tokens) if item[1].number][:_MOST_NUMBERS]:
        yield token.number, tokens[:index] + tokens[index + 1 :]
        if token.lettered:
            yield token.lettered, tokens[:index] + tokens[index + token.lettered_tokens :]
