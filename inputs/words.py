"""Single values as people type them, and what they may have meant."""

import re
import unicodedata
from collections.abc import Iterable, Sequence

from rapidfuzz import fuzz, process

from inputs.folding import fold
from inputs.refusal import Refusal

# The last two are no characters at all, and XML that holds one cannot be read.
_INVISIBLE = re.compile("[\u00ad\u200b\u200e\u200f\u2060\ufeff\ufffe\uffff]")
_UNSTORABLE = re.compile("[\x00-\x08\x0e-\x1b\x7f\ud800-\udfff]")
_GARBLED = re.compile("\ufffd|Ã[¤¶¼„–œŸ]")


def tidy(text: str) -> str:
    """On one line, with single spaces, composed umlauts and nothing invisible."""
    return " ".join(unicodedata.normalize("NFC", _INVISIBLE.sub("", text)).split())


def check_text(text: str, longest: int) -> str:
    if _UNSTORABLE.search(text):
        raise Refusal("enthält Steuerzeichen")
    if _GARBLED.search(text):
        raise Refusal(
            f"In {quoted(text)} sind die Umlaute zerstört; bitte ausbessern und als UTF-8 speichern"
        )
    if len(text) > longest:
        raise Refusal(f"ist {len(text)} Zeichen lang, erlaubt sind {longest}")
    return text


def quoted(value: object) -> str:
    text = _UNSTORABLE.sub("?", str(value))
    return f"„{text[:60]}…“" if len(text) > 60 else f"„{text}“"


def nearest(written: str, known: Iterable[str], limit: int = 3) -> list[str]:
    found = process.extract(written, list(known), scorer=_likeness, processor=fold, limit=limit)
    return [name for name, score, _ in found if score >= max(70, found[0][1] - 10)]


def _likeness(one: str, other: str, **_: object) -> float:
    """Alike letter by letter, or one is the other with more words: "Neusiedl" and "Neusiedl am See"."""
    return max(fuzz.ratio(one, other), 0.9 * fuzz.token_set_ratio(one, other))


def suggestion(written: str, known: Iterable[str]) -> str:
    """To append to a message: the nearest names or, of a few, all."""
    names = list(known)
    if close := nearest(written, names):
        return f" (gemeint: {' oder '.join(map(quoted, close))}?)"
    return f" (möglich: {', '.join(names)})" if 0 < len(names) <= 20 else ""


def counted(number: int, one: str, many: str) -> str:
    return f"{number} {one if number == 1 else many}"


def spelled_out(value: object, empty: str = "–") -> str:
    """A stored value for people: "ja" for True, a list of texts with commas between."""
    if isinstance(value, bool):
        return "ja" if value else "nein"
    if isinstance(value, list | tuple):
        value = ", ".join(value)
    return empty if value in (None, "") else str(value)


def some_of(names: Sequence[str], most: int = 8) -> str:
    return ", ".join(names[:most]) + (f" und {len(names) - most} weitere" if len(names) > most else "")
