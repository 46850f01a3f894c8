"""Dialect has no spelling. Words that sound alike in Austria get the same key."""

import re

# Shorter keys belong to too many words.
SHORTEST_KEY = 4
_FOLDS = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"^(?:zusammen|zsamm?|zamm?)", "zam"),
        (r"^ein(?=ge?)", "ei"),
        (r"^(ei|um|aus|ab|an|auf|zu|zam|uber|durch|)ge(?=[^aeiou])", r"\1g"),
        (r"oi", "al"),
        (r"ui", "ul"),
        (r"oa", "ei"),
        (r"ua", "u"),
        (r"i[ae]", "i"),
        (r"(?<=[aeiou])h", ""),
        (r"c?k", "g"),
        (r"tz", "z"),
        (r"(.)\1", r"\1"),
        (r"e?r?l$", "l"),
        (r"e(?=n|$)", ""),
        (r"er(?![aeiou])", "a"),
    )
]
_SPOKEN = re.compile(
    r"oi|ui|ua|oa|ia|[^aeiourhl][nl]$|^(?:ei|um|aus|o|ob|zam+)?g[bdfghkmpstwz]|^zs?am|^uba|^unta|...[^aeiou]a$"
)
_SOFTENED = str.maketrans("optvy", "abdfi")


def looks_spoken(word: str) -> bool:
    """Standard German is never read by ear: "Folge" is no "Falke"."""
    return bool(_SPOKEN.search(word))


def sound(word: str) -> str:
    """Of a plain word: "Stodl" and "Stadel" are both "sdadl". Empty where too little is left."""
    for pattern, replacement in _FOLDS:
        word = pattern.sub(replacement, word)
    return word.translate(_SOFTENED) if len(word) >= SHORTEST_KEY else ""
