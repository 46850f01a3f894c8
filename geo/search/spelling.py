"""One spelling for all the ways to type a name."""

import re

from inputs.folding import fold
from inputs.words import tidy

_WORD = re.compile(r"[a-z]+|\d+")
_DOTLESS = str.maketrans("äöüÄÖÜ", "aouAOU")
_LONG_UMLAUTS = str.maketrans("őűŐŰ", "öüÖÜ")
_UMLAUT_E = re.compile(r"(?<=[aou])e")
_SAME_WORDS = {"st": "sankt", "dr": "doktor", "prof": "professor", "bgm": "burgermeister", "wr": "wiener"}
_SAME_WORDS |= {long: short for short, long in _SAME_WORDS.items()}
# Shortened by those who type. Unlike the above, they do not make two names the same.
_SHORT_WORDS = {
    "deutsch": "dt",
    "gros": "gr",
    "klein": "kl",
    "burgenland": "bgld",
    "volkschule": "vs",
    "gasthaus": "gh",
    "kroatisch": "kr",
    "heiligen": "hl",
}
_SHORT_LINKS = {"am": "a", "an": "a", "im": "i", "in": "i", "bei": "b", "der": "d", "dem": "d"}
_SUFFIXED = re.compile(r"(.+?) (?:am|an|bei|im|in|ob) ")

Words = tuple[str, ...]


def printable(text: str) -> str:
    """One line that a label can carry."""
    line = tidy(text)
    return line if line.isprintable() else tidy("".join(c if c.isprintable() else " " for c in line))


def words_of(text: str) -> Words:
    """As typed, but with one letter for an umlaut and for "ss", so that one slip is one wrong letter."""
    return _words(text.translate(_DOTLESS))


def spellings_of(text: str) -> set[Words]:
    """What `words_of` may give for a name: Mühle and Muehle, Äule and Aeule, "St." and "Sankt"."""
    words = words_of(text)
    spellings = {words, tuple(_UMLAUT_E.sub("", word) for word in words)}
    if not text.isascii():
        spellings.add(_words(text.translate(_LONG_UMLAUTS)))
    spellings |= {tuple(_SAME_WORDS.get(word, word) for word in spelling) for spelling in spellings}
    spellings |= set(map(_abbreviated, spellings))
    return spellings - {()}


def without_suffix(village: str) -> str:
    """The "Neusiedl" of "Neusiedl am See", or "" for a name that has no such ending."""
    return found[1] if (found := _SUFFIXED.match(village)) else ""


def key_of(text: str) -> str:
    """The same for all spellings of a name."""
    return key_of_words(words_of(text))


def key_of_words(words: Words) -> str:
    plain = [_UMLAUT_E.sub("", word) for word in words]
    return "".join(min(word, _SAME_WORDS.get(word, word), key=len) for word in plain)


def number_key(number: str) -> str:
    return "".join(number.lower().split())


def _abbreviated(words: Words) -> Words:
    """ "Dt. Jahrndorf", "Neusiedl a. See". An "A" in front would be taken for a house number's letter."""
    if len(words) < 2:
        return words
    linked = (words[0], *(_SHORT_LINKS.get(word, word) for word in words[1:]))
    return tuple(_SHORT_WORDS.get(word, word) for word in linked)


def _words(text: str) -> Words:
    words = _WORD.findall(fold(text))
    return tuple((word + "ase" if word.endswith("str") else word).replace("ss", "s") for word in words)
