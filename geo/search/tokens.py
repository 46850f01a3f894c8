"""Typed text as words and numbers, each of which knows where it stands."""

import re
from dataclasses import dataclass
from enum import Enum, auto

from geo.search.categories import MEANINGS
from geo.search.spelling import Words, words_of
from geo.search.vocabulary import COUNTRIES, FILLERS, REMARKS

_LETTER = r"[^\W\d_]"
_WORD = rf"{_LETTER}+(?:-{_LETTER}+)*"
_SUFFIX = rf"[a-z](?!{_LETTER}|-{_LETTER}{{2}})"
_DOOR_WORD = r"(?:top|tür|tuer|stiege|stg|haus|whg|wohnung)\b\.? ?(?:nr\.? ?)?"
_FLOOR = r"\d{1,2}\.? ?(?:stock(?:werk)?|etage|[ou]g|obergescho(?:ß|ss))\b"
_DISTANCE = r"\d+(?:[.,]\d+)? ?(?:m|meter|metern)\b"
_HOUSE = rf"\d+(?:{_SUFFIX})?"
_JOINT = rf"\s*[-/+]\s*|(?: [a-z])?[ ,/]*\b{_DOOR_WORD}(?=\d)| (?:und|bis) (?=\d)"
_NUMBER = rf"{_HOUSE}(?:(?:{_JOINT})(?!{_FLOOR})(?:{_HOUSE}|{_SUFFIX}))*"
# "km 43, 5", and the road builders' "km 43+500".
_KM = r"\d{1,3}(?:[.,]\d{1,3}|, \d\b|\+\d{3})?(?!\d)"
_ROAD = rf"(?:[abslkp]|st)[ -]?\d{{1,4}}(?:{_SUFFIX})?(?!\d)"
_TOKEN = re.compile(
    rf"(?P<remark>{_FLOOR}|{_DISTANCE}|\b(?:top|tür|stiege|stg|halle|tor|block|gleis)\.? ?(?:[a-z] ?)?\d+\b)"
    rf"|(?:at?|d|fl|li|ch)-(?P<postcode>\d{{4,5}})\b"
    rf"|(?:str\.?-?)?(?:km|kilometer)\.? ?(?P<km>{_KM})|(?P<km_first>{_KM}) ?km\b(?!\.? ?\d)"
    rf"|(?<!\w)(?P<road>{_ROAD})"
    # A letter after a space may belong to the number, unless it starts a name such as "B-Dorf".
    rf"|(?P<number>{_NUMBER})(?=(?P<letter> +{_SUFFIX}(?:[-/](?:\d+|{_SUFFIX}))*)?)|{_WORD}",
    re.IGNORECASE,
)
_DECIMAL = re.compile(r"(?P<km>\d{1,3}[.,]\d{1,3})(?!\d)(?: ?km\b)?", re.IGNORECASE)
_DOOR = re.compile(rf"[ ,/]*\b{_DOOR_WORD}", re.IGNORECASE)
_PAUSE = re.compile(r"[,;:()]| [-–] ")


class Sort(Enum):
    """What a token is when it is not part of a name."""

    UNKNOWN = auto()
    FILLER = auto()
    REMARK = auto()
    NUMBER = auto()
    ROAD = auto()
    KILOMETRE = auto()
    # A direction or a district. It names a place, but not that of the scene.
    ASIDE = auto()


@dataclass(frozen=True)
class Token:
    text: str
    words: Words
    number: str = ""
    # The number together with the letter that follows it, and how many tokens that takes.
    lettered: str = ""
    lettered_tokens: int = 0
    sort: Sort = Sort.UNKNOWN
    start: int = 0
    gap: str = ""  # what stands between it and the token before
    km: float | None = None

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    @property
    def after_pause(self) -> bool:
        return bool(_PAUSE.search(self.gap))

    @property
    def word(self) -> str:
        return "".join(self.words)


def tokens_of(text: str) -> list[Token]:
    tokens: list[Token] = []
    position = 0
    while found := _TOKEN.search(text, position):
        if any(token.sort is Sort.ROAD for token in tokens):
            found = _DECIMAL.match(text, found.start()) or found
        if found.lastgroup == "road" and " " in found[0] and tokens and tokens[-1].lettered:
            # "12 A 7400", "12 b 3": the letter is the house's.
            found = _TOKEN.match(text, found.start(), found.start() + 1) or found
        gap, position = text[position : found.start()], found.end()
        if words := words_of(found[0]):
            tokens.append(_token(found, words, gap))
    return tokens


def _token(found: re.Match[str], words: Words, gap: str) -> Token:
    groups = found.groupdict()
    number, letter = _number(groups.get("number") or groups.get("postcode") or ""), groups.get("letter") or ""
    lettered = number + letter.strip().lower() if letter else ""
    typed_km = groups["km"] or groups.get("km_first")
    km = float(re.sub("[,+] ?", ".", typed_km)) if typed_km else None
    sort = Sort.KILOMETRE if typed_km else Sort.NUMBER if number else _sort_of("".join(words), groups)
    taken = 1 + len(_TOKEN.findall(letter))
    return Token(found[0], words, number, lettered, taken, sort, found.start(), gap, km)


def _number(typed: str) -> str:
    """ "30 Stiege 2 Tür 5" is written "30/2/5"."""
    return "".join(_DOOR.sub("/", typed).lower().replace(" und ", "+").replace(" bis ", "-").split())


def _sort_of(word: str, groups: dict[str, str]) -> Sort:
    if groups["road"]:
        return Sort.ROAD
    if word in FILLERS or word in COUNTRIES:
        return Sort.FILLER
    return Sort.REMARK if groups["remark"] or word in REMARKS or word in MEANINGS else Sort.UNKNOWN
