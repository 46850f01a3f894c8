"""Text in the few characters that pagers and SMS can show."""

import re
import string
import unicodedata

from inputs.words import tidy

# DIN 66003: a seven-bit pager shows German letters where ASCII has these signs.
_PAGER_CODES = dict(zip("ÄÖÜäöüß§", "[\\]{|}~@", strict=True))
_PAGER = {*map(chr, range(32, 127)), *_PAGER_CODES} - set(_PAGER_CODES.values())
# GSM 03.38. The signs of its extension table count twice.
_GSM_EXTENSION = set("^{}\\[~]|€")
_GSM = {
    *string.ascii_letters,
    *string.digits,
    *" !\"#%&'()*+,-./:;<=>?@_£$¥¤§¡¿èéùìòàÇØøÅåÆæÉÄÖÑÜäöñüßΔΦΓΛΩΠΨΣΘΞ",
    *_GSM_EXTENSION,
}
_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_UNSEEN = ("Mn", "Cf")
_STAND_INS = {
    **dict.fromkeys("[{", "("),
    **dict.fromkeys("]}", ")"),
    **dict.fromkeys("„“”«»", '"'),
    **dict.fromkeys("‚‘’‹›`´", "'"),
    **dict.fromkeys("–—‐‑−~|\\·•/\N{DIVISION SLASH}\N{FRACTION SLASH}", "-"),
    **{"@": "(at)", "€": "EUR", "°": " Grad", "×": "x", "ẞ": "SS", "đ": "d", "Đ": "D", "ł": "l", "Ł": "L"},
    **{"ő": "ö", "Ő": "Ö", "ű": "ü", "Ű": "Ü", "ø": "ö", "Ø": "Ö"},
}


def one_line(text: str) -> str:
    """Line breaks and control characters become single spaces."""
    return tidy(_CONTROLS.sub(" ", text))


def for_pager(text: str) -> str:
    """What the pager shows."""
    return _spelled_with(_PAGER, text)


def pager_codes(shown: str) -> str:
    """The seven-bit characters that make a pager show this text."""
    return "".join(_PAGER_CODES.get(character, character) for character in shown)


def shown_by_pager(codes: str) -> str:
    return codes.translate({ord(code): letter for letter, code in _PAGER_CODES.items()})


def for_sms(text: str) -> str:
    return _spelled_with(_GSM, text)


def sms_length(text: str) -> int:
    return len(text) + sum(character in _GSM_EXTENSION for character in text)


def _spelled_with(alphabet: set[str], text: str) -> str:
    return "".join(c if c in alphabet else _stand_in(alphabet, c) for c in one_line(text))


def _stand_in(alphabet: set[str], character: str) -> str:
    if character in _STAND_INS:
        return _STAND_INS[character]
    # A part may be a slash ("½", "℅"), which must not become a new field.
    parts = [
        part for part in unicodedata.normalize("NFKD", character) if unicodedata.category(part) not in _UNSEEN
    ]
    return "".join(_STAND_INS.get(part, part if part in alphabet else "?") for part in parts)
