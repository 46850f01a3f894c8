"""Reading a vehicle's type as brigades write it: "TLFA 2000", "RLFA2000", "DLK 23-12"."""

import re
from collections.abc import Iterator
from functools import lru_cache

from inputs.folding import fold, squeeze

# What people say for a type on the radio and the phone, each with the types that it may mean.
_SPOKEN = {
    "tank tanker tankwagen tanklöschfahrzeug": ("TLF", "GTLF", "ULF", "RLF", "HLF"),
    "rüstlösch rüstlöschfahrzeug": ("RLF", "HLF"),
    "rüst rüstwagen rüstfahrzeug": ("RF", "KRF", "SRF", "RLF", "RW"),
    "pumpe löschfahrzeug lösch": ("LF", "KLF", "LFB", "KLF-W", "HLF"),
    "kleinlöschfahrzeug": ("KLF", "KLF-W"),
    "leiter drehleiter": ("DLK", "DL", "TMB"),
    "steiger hubsteiger teleskopmastbühne bühne hubrettung hubrettungsgerät": ("TMB", "DLK", "DL"),
    "kommando kommandofahrzeug": ("KDO", "KDOF", "KDTF", "ELF", "ELW"),
    "bus mannschaftstransporter": ("MTF", "MTW"),
    "kran kranwagen": ("KRAN", "KF", "SRF"),
    "schweresrüstfahrzeug": ("SRF",),
    "gefahrstofffahrzeug schadstofffahrzeug": ("GSF", "KSF"),
    "ölfahrzeug": ("VF-OEL",),
}
_TYPES_BY_WORD = {squeeze(word): types for words, types in _SPOKEN.items() for word in words.split()}


def types_meant(spoken: str) -> tuple[str, ...]:
    """For a whole word such as "Drehleiter", the likeliest first."""
    return _TYPES_BY_WORD.get(squeeze(spoken), ())


@lru_cache(maxsize=4096)
def base_type(written: str, known: frozenset[str]) -> str | None:
    """The known type that is meant, whatever its size and its "A" for all-wheel drive."""
    by_letters = {squeeze(name): name for name in known}
    return next((by_letters[reading] for reading in _readings(written) if reading in by_letters), None)


def is_same_type(wanted: str, written: str) -> bool:
    """A size counts only if one is wanted: "ULF" fits any ULF, "ULF2000" a "ULFA 2000" but no "ULF 4000"."""
    wanted_name, wanted_size = _name_and_size(wanted)
    name, size = _name_and_size(written)
    same_name = {wanted_name, *_without_an_a(wanted_name)} & {name, *_without_an_a(name)}
    return bool(same_name) and wanted_size in ("", size)


def _readings(written: str) -> Iterator[str]:
    """From the most to the least literal, so that KRAN is no KRN and KLF-W no plain KLF."""
    yield squeeze(written)
    first_word = re.split(r"[\d ]", fold(written))[0]
    for name in (_name_and_size(written)[0], first_word):
        yield name
        yield from _without_an_a(name)


def _name_and_size(written: str) -> tuple[str, str]:
    letters = squeeze(written)
    name = re.split(r"\d", letters)[0]
    return name, letters[len(name) :]


def _without_an_a(name: str) -> list[str]:
    return [name[:index] + name[index + 1 :] for index, letter in enumerate(name) if letter == "a" and index]
