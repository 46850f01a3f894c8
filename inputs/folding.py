"""Comparing words as people type them."""

import re
import unicodedata

_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "đ": "d", "ł": "l", "ø": "oe"})
_NOT_A_WORD = re.compile(r"[^a-z0-9]+")


def fold(text: str) -> str:
    """Lower-case ASCII words: "Großhöflein-Süd" becomes "grosshoeflein sued"."""
    plain = unicodedata.normalize("NFKD", unicodedata.normalize("NFC", text).casefold().translate(_UMLAUTS))
    return _NOT_A_WORD.sub(" ", "".join(c for c in plain if not unicodedata.combining(c))).strip()


def squeeze(text: str) -> str:
    """Folded and without spaces, for short codes: "B 2" and "b2" are the same."""
    return fold(text).replace(" ", "")
