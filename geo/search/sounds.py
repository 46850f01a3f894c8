"""How a name sounds on the telephone, where Parndorf is Barndorf and Müllendorf is Millendorf.

The Kölner Phonetik drops all vowels, which makes Winden and Wenden one village. This keeps them.
"""

import re

# In this order. Each rule gives one spelling to what Austrian speech does not tell apart.
_RULES = [
    (re.compile(pattern), sound)
    for pattern, sound in (
        ("qu", "kw"),
        ("aeu|eu|oi|oy", "Y"),
        ("[ae][iy]", "I"),
        ("au", "U"),
        ("ue|ie|y", "i"),
        ("[ao]e", "e"),
        ("sch", "S"),
        ("chs|x", "ks"),
        ("^ch|c(?!h)", "k"),
        ("ch", "X"),
        ("p[fh]", "f"),
        ("(?<=.)h", ""),
        ("[td]+[sz]", "z"),
        ("([aeiouIUY][^aeiouIUY]+)er(?![aeiouIUY])", r"\1a"),
        ("(?<=..)e(?=[nl]|$)", ""),
    )
]
_SOFT = str.maketrans("ptkvwjz", "bdgffis")
_DOUBLED = re.compile(r"(\D)\1+")


def sound_of(word: str) -> str:
    """Of a word as `geo.search.spelling.words_of` gives it."""
    for pattern, sound in _RULES:
        word = pattern.sub(sound, word)
    return _DOUBLED.sub(lambda found: found[1], word.translate(_SOFT))
