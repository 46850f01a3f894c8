"""Sentences: which known words a text mentions, which of them it denies, and which only say where."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import Enum

from alarmordnung.wording.lexicon import Lexicon, Reading, plain

LONGEST_IDIOM = 5
_CLAUSE_END = re.compile(r"[,;:!?()\n]|\.(?=\s|$)|\s[-–]\s")
_ABBREVIATED = re.compile(r"\b(landw|eingekl|pers|od|bzw|evtl|ca)\.", re.IGNORECASE)
_ROAD_NUMBER = re.compile(r"[abls]\d{1,4}")


class Place(Enum):
    """In "Auto brennt neben dem Haus" the house does not burn."""

    NONE = 1.0
    INSIDE = 0.9
    ON = 0.88
    NEAR = 0.5


def _words(text: str) -> frozenset[str]:
    return frozenset(plain(text).split())


PREPOSITIONS = {
    **dict.fromkeys(_words("in im ins"), Place.INSIDE),
    **dict.fromkeys(_words("auf am an ans aufs aufm über übers aus mit"), Place.ON),
    **dict.fromkeys(
        _words("vor vorm neben hinter hinterm bei beim nahe nähe gegenüber richtung"), Place.NEAR
    ),
}
DENIALS = _words(
    "ohne kein keine keinen keinem keiner keines keinerlei nicht nichts nix niemand niemanden weder"
)
# "keine Person eingeklemmt": past these the denial reaches one word further.
PEOPLE = _words("person personen pers mensch menschen insasse insassen leute weitere weiteren offene offenen")
BREAKS = _words("aber sondern nur jedoch ob dass weil und sicher klar bekannt ausgeschlossen auszuschließen")
FILLERS = _words(
    """der die das den dem des ein eine einen einem einer eines es er sie wir ich man mein meine meinem
    meiner meinen unser unsere unserem unserer unseren sein seine seinem ihr ihre ihrem uns mir mich sich
    ist sind war waren wird werden wurde wurden hat haben habe hab hatte kann können muss müssen soll gibt
    kommt kommen steht stehen liegt liegen von vom zu zum zur nach für durch wegen oder od bzw etc z b wie
    so da dort hier jetzt gerade noch schon bereits mehr sehr ganz auch bitte schnell sofort dringend hallo
    guten tag grüß gott ja vermutlich wahrscheinlich möglicherweise anscheinend angeblich offenbar eventuell
    evtl laut ca etwa fest weg ab um los her hin raus rein zwei alle voll nun dann mal wo was wer unten
    oben"""
)
GRAMMAR = frozenset(PREPOSITIONS) | DENIALS | BREAKS | FILLERS


@dataclass(frozen=True)
class Mention:
    stem: str
    trust: float = 1.0
    place: Place = Place.NONE
    denied: bool = False
    # The "Haus" of "Hausmüll".
    qualifies_next: bool = False


@dataclass(frozen=True)
class Sentence:
    mentions: tuple[Mention, ...]
    has_unknown_words: bool


def content_words(text: str) -> list[str]:
    return [word for word in plain(text).split() if word not in GRAMMAR]


def read_sentence(lexicon: Lexicon, text: str, last_word: Reading | None = None) -> Sentence:
    """`last_word` stands in for the text's last word, which is still being typed."""
    clauses = [list(_with_idioms(lexicon, plain(clause).split())) for clause in _clauses(text)]
    read = [[(word, _reading(lexicon, word)) for word in clause] for clause in clauses if clause]
    if last_word and read:
        read[-1][-1] = ("", last_word)
    unknown = any(
        len(word) > 2 and word.isalpha() and word not in GRAMMAR and not reading.stems
        for clause in read
        for word, reading in clause
    )
    return Sentence(tuple(mention for clause in read for mention in _mentions(clause)), unknown)


def unfinished_word(lexicon: Lexicon, text: str) -> str:
    """The last word, unless a space or a mark has ended it."""
    words = list(_with_idioms(lexicon, plain(_clauses(text)[-1]).split()))
    return words[-1] if words and text[-1].isalpha() and words[-1] not in GRAMMAR else ""


def _clauses(text: str) -> list[str]:
    return _CLAUSE_END.split(_ABBREVIATED.sub(r"\1 ", text))


def _reading(lexicon: Lexicon, word: str) -> Reading:
    return Reading() if word in GRAMMAR else lexicon.read(word)


def _with_idioms(lexicon: Lexicon, words: list[str]) -> Iterator[str]:
    """Joins "Rauch Fang" and "kommt nicht raus". "Feuer aus" is one only where no "dem Fenster" follows."""
    start = 0
    while start < len(words):
        ends = range(min(len(words), start + LONGEST_IDIOM), start + 1, -1)
        end = next(
            (end for end in ends if _is_idiom(lexicon, words[start:end], end == len(words))), start + 1
        )
        yield "".join(words[start:end])
        start = end


def _is_idiom(lexicon: Lexicon, words: list[str], ends_clause: bool) -> bool:
    stem = lexicon.stem_of("".join(words))
    reaches_last_word = stem is not None and len(stem) > len("".join(words[:-1])) + (words[-1] in GRAMMAR)
    return reaches_last_word and (ends_clause or words[-1] not in PREPOSITIONS)


def _mentions(clause: list[tuple[str, Reading]]) -> list[Mention]:
    said: list[list[Mention]] = []
    place, denying, denies_backwards = Place.NONE, False, False
    for index, (word, reading) in enumerate(clause):
        if word in DENIALS:
            denying = denies_backwards = True
        elif word in BREAKS:
            place, denying, denies_backwards = Place.NONE, False, False
        elif word in PREPOSITIONS and index + 1 < len(clause):
            # In "niemand im Auto" there is a car, but nobody in it.
            place, denying, denies_backwards = Place.ON if denying else PREPOSITIONS[word], False, False
        elif word in ("oder", "noch") and said and any(mention.denied for mention in said[-1]):
            denying = True
        elif place is Place.ON and _ROAD_NUMBER.fullmatch(word):
            said.append([Mention(plain("Straße"), place=place)])
        elif word not in GRAMMAR:
            last = len(reading.stems) - 1
            stems = enumerate(reading.stems)
            said.append([Mention(stem, reading.trust, place, denying, at < last) for at, stem in stems])
            denying, denies_backwards = denying and word in PEOPLE, False
            if reading.stems:
                place = Place.NONE
    if denies_backwards and said:
        # "brennt nicht", "eingeklemmt ist niemand"
        said[-1] = [replace(mention, denied=True) for mention in said[-1]]
    return [mention for word in said for mention in word]
