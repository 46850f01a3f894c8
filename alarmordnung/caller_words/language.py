"""What words mean under any catalogue: who is a person, what clears one, what is a hazard."""

import tomllib
from collections import defaultdict
from enum import StrEnum, auto
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from rapidfuzz import process
from rapidfuzz.distance import OSA

from alarmordnung.caller_words.lexicon import ENDINGS, LONGEST_WORD, joined, plain, undoubled
from alarmordnung.caller_words.sounds import looks_spoken, sound

SHORTEST_GUESS = 5
ANY_TYPO_FROM = 11


class Kind(StrEnum):
    """data/german.toml explains each."""

    FILLER = auto()
    MUTE = auto()
    PLAIN = auto()
    PERSON = auto()
    SPEAKER = auto()
    EVERYBODY = auto()
    ANIMAL = auto()
    THING = auto()
    PERIL = auto()
    PLIGHT = auto()
    BODY = auto()
    INSIDE = auto()
    SAFE = auto()
    DEAD = auto()
    EXIT = auto()
    RESPONSE = auto()
    UNSURE = auto()
    REPORT = auto()
    HAZARD = auto()
    SUBSTANCE = auto()
    LEAK = auto()
    UNRELATED = auto()
    QUESTION = auto()
    ENQUIRY = auto()
    ALARMING = auto()
    SMOKE = auto()
    PAST = auto()
    GLOWING = auto()


@cache
def language_file(name: str) -> dict[str, Any]:
    return tomllib.loads((Path(__file__).with_name("data") / f"{name}.toml").read_text(encoding="utf-8"))


def word_set(text: str) -> frozenset[str]:
    return frozenset(plain(text).split())


@lru_cache(maxsize=8192)
def kinds_of(word: str) -> frozenset[Kind]:
    """Of a plain word: as listed, by the end or start of a compound, by its sound, or with one typo."""
    words = _words()
    listed = words.listed.get(word, set())
    if listed & {Kind.FILLER, Kind.PLAIN} or len(word) > LONGEST_WORD:
        return frozenset(listed)
    ends = (words.ends.get(word[cut:]) for cut in range(3, len(word) - 2))
    starts = (words.starts.get(word[:cut]) for cut in range(len(word) - 2, 2, -1))
    found = listed | next(filter(None, ends), set()) | next(filter(None, starts), set())
    if found or len(word) < SHORTEST_GUESS:
        return frozenset(found)
    return frozenset(words.listed.get(words.meant_by(word), ()))


@cache
def synonyms() -> dict[str, str]:
    """Words that tell a crew no more than the first of their row."""
    rows = [list(map(joined, row.split(","))) for row in language_file("german")["synonyms"]]
    return {word: row[0] for row in rows for word in row}


class _Words:
    def __init__(self) -> None:
        self.listed: dict[str, set[Kind]] = defaultdict(set)
        self.ends: dict[str, set[Kind]] = defaultdict(set)
        self.starts: dict[str, set[Kind]] = defaultdict(set)
        inflected: dict[str, set[Kind]] = defaultdict(set)
        for kind in Kind:
            for entry in language_file("german")["kinds"][kind].split():
                self.listed[joined(entry)].add(kind)
                if entry.endswith("-"):
                    self.starts[joined(entry)].add(kind)
                for form in _forms(joined(entry), kind):
                    inflected[form].add(kind)
                    if entry.startswith("-"):
                        self.ends[form].add(kind)
        # Overlooking these costs most, so they are also known by ear and when mistyped.
        vital = {Kind.PERSON, Kind.PERIL}
        self.listed = {**inflected, **self.listed}
        self.vital = [w for w, kinds in self.listed.items() if kinds & vital and len(w) >= SHORTEST_GUESS]
        self.sounds = {key: word for word in self.vital if len(key := sound(word)) > SHORTEST_GUESS}

    def meant_by(self, word: str) -> str:
        """One wrong letter turns "schlagen" into "schlafen", so only a long word may have that."""
        for near, _, _ in process.extract(word, self.vital, scorer=OSA.distance, score_cutoff=1):
            is_slip = sorted(near) == sorted(word) or undoubled(near) == undoubled(word)
            is_slip |= near.startswith("person")
            if near[0] == word[0] and (is_slip or len(near) >= ANY_TYPO_FROM):
                return near
        return self.sounds.get(sound(word), "") if looks_spoken(word) else ""


def _forms(word: str, kind: Kind) -> list[str]:
    if (
        kind in (Kind.FILLER, Kind.MUTE, Kind.PLAIN, Kind.SPEAKER, Kind.UNSURE, Kind.EXIT)
        or len(word) < 3
        or word == "wer"
    ):
        return [word]
    feminine = ("in", "innen") if kind is Kind.PERSON and len(word) > 4 else ()
    return [*(word + e for e in ("", *ENDINGS)), *(word.removesuffix("e") + e for e in feminine)]


@cache
def _words() -> _Words:
    return _Words()
