"""A text as plain German words, each knowing the typed words that it came from and its clause."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from alarmordnung.caller_words.language import Kind, kinds_of, word_set
from alarmordnung.caller_words.lexicon import plain
from alarmordnung.caller_words.translation import is_shorthand, translated

DENIALS = word_set(
    "ohne kein keine keinen keinem keiner keines keinerlei nicht nichts niemand niemanden weder"
)
CONJUNCTIONS = word_set("aber sondern nur jedoch ob dass weil außer obwohl während")
_COUNTS = word_set("zwei drei vier fünf mehrere einige")
# Not "liegen" or "stehen", which trees and cars do too.
_SAID_OF_SEVERAL = word_set("hängen sitzen fehlen winken rufen schwimmen klammern")
_PIECE = re.compile(r"\d+(?=[^\W\d_]{2})|[^\W_]+|[,;!?().]")


@dataclass(frozen=True)
class Token:
    text: str
    # Indexes into `text.split()`.
    words: tuple[int, ...]
    clause: int
    kinds: frozenset[Kind]
    denied: bool = False

    def means(self, *kinds: Kind) -> bool:
        return not self.kinds.isdisjoint(kinds)

    def affirms(self, *kinds: Kind) -> bool:
        return not self.denied and self.means(*kinds)

    @property
    def is_grammar(self) -> bool:
        return Kind.FILLER in self.kinds or self.text in DENIALS or self.text in CONJUNCTIONS


def tokens_of(text: str) -> list[Token]:
    pieces = list(_pieces(text))
    plains, clauses = [piece[0] for piece in pieces], [piece[2] for piece in pieces]
    german = list(translated(plains, clauses))
    tokens: list[Token] = []
    breaks = 0
    for index, (word, source) in enumerate(german):
        following = [
            later for later, at in german[index + 1 : index + 4] if clauses[at[0]] == clauses[source[0]]
        ]
        breaks += _opens_clause(word, tokens, following)
        typed = tuple(dict.fromkeys(pieces[at][1] for at in source))
        kinds = frozenset([Kind.PERSON]) if _is_somebody(word, following) else kinds_of(word)
        tokens.append(Token(word, typed, clauses[source[0]] + breaks, kinds))
    return tokens


def clauses_of(tokens: Iterable[Token]) -> list[list[Token]]:
    return [list(clause) for _, clause in groupby(tokens, key=lambda token: token.clause)]


def _pieces(text: str) -> Iterator[tuple[str, int, int]]:
    """Each plain word, the index of its typed word, and its clause by the punctuation."""
    lines = ((number, typed) for number, line in enumerate(text.splitlines()) for typed in line.split())
    marks, last = 0, ""
    for index, (line, typed) in enumerate(lines):
        marks += typed in ("-", "–")
        for piece in _PIECE.findall(unicodedata.normalize("NFC", typed)):
            if piece[0].isalnum():
                for last in plain(piece).split():
                    yield last, index, line + marks
            elif piece != "." or not (last.isdigit() or len(last) == 1 or is_shorthand(last)):
                marks += 1


def _is_somebody(word: str, following: list[str]) -> bool:
    """ "einer fehlt" and "zwei hängen am Boot", where no noun follows."""
    if word in _COUNTS:
        return bool(following) and following[0] in _SAID_OF_SEVERAL
    verbs = {Kind.FILLER, Kind.PLIGHT, Kind.INSIDE}
    is_noun = bool(following) and (verbs.isdisjoint(kinds_of(following[0])) or following[0].endswith("e"))
    return word == "einer" and not is_noun and following[:1] not in (["der"], ["von"], ["meiner"])


def _opens_clause(word: str, before: Sequence[Token], following: list[str]) -> bool:
    if word == "und":
        # "Haus und Garage brennen" is one clause, "Haus brennt und Oma schläft" two.
        said = [token for token in before[-8:] if token.clause == before[-1].clause and not token.is_grammar]
        if any(token.text == "zwischen" for token in before[-3:]):
            return False
        return len(said) > 1 or any(token.means(Kind.ALARMING) for token in said)
    if Kind.PERSON in kinds_of(word) and len(before) > 1 and before[-1].text in ("brennt", "brennen"):
        return not before[-2].is_grammar
    denies_only = bool(following) and following[-1] in DENIALS and set(following[:-1]) <= {"noch"}
    # "brennt aber nicht"
    return word in CONJUNCTIONS and not (word == "aber" and denies_only)
