"""Single words: their inflections, compounds, typos and unfinished beginnings."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate, groupby, islice, takewhile

from rapidfuzz import process
from rapidfuzz.distance import OSA

from alarmordnung.caller_words.sounds import looks_spoken, sound
from inputs.folding import fold

ENDINGS = ("e", "en", "er", "es", "em", "n", "s", "ern")
LONGEST_WORD = 48
MOST_COMPLETIONS = 24
# From so many letters on, a word's correction is trusted, its first letter may be wrong, and two may be.
TRUSTED_TYPO_FROM = 7
WRONG_INITIAL_FROM = 10
TWO_TYPOS_FROM = 11
ABBREVIATED_FROM = 7
# What follows one of these is no head of a compound: a "Versicherung" is no "Sicherung".
PREFIXES = ("ver", "ent", "zer", "ein", "auf", "aus", "vor", "bei", "hin", "ange", "ausge", "unter", "uber")
NO_PARTS = ("tisch", "tische", "tischen", "eiche", "eichen", "essen", "unter", "gegen", "hohe", "tier")
SHORT_NOUNS = (
    "haus",
    "hauses",
    "auto",
    "raum",
    "feld",
    "mull",
    "hund",
    "ofen",
    "bach",
    "heu",
    "pkw",
    "lkw",
    "bus",
)

# How far a reading can be trusted. A word that is known as typed has 1.
LONG_TYPO = 0.9
KNOWN_ENDING = 0.8
KNOWN_START = 0.72
GUESS = 0.7
UNFINISHED = 0.6
# A word fits its own group a little better than the group above that.
STEP_UP = 0.96


def plain(text: str) -> str:
    """Folded further: "Türe", "Tuere" and "Ture" are one word, and "Bäume" is "Baum" with an ending."""
    return fold(text).replace("ae", "a").replace("oe", "o").replace("ue", "u")


def joined(text: str) -> str:
    return plain(text).replace(" ", "")


@dataclass(frozen=True)
class Reading:
    """The known words that one typed word consists of."""

    stems: tuple[str, ...] = ()
    trust: float = 1.0


class Lexicon:
    def __init__(
        self,
        groups: Mapping[str, Iterable[str]],
        catalogue_words: Iterable[str],
        decisive: Iterable[str] = (),
    ) -> None:
        self._decisive = frozenset(decisive)
        self._stems: dict[str, str] = {}
        self._heads = {joined(head) for head in groups}
        self._groups_of: dict[str, set[str]] = defaultdict(set)
        self._whole: dict[str, tuple[str, ...]] = {}
        for head, members in groups.items():
            self._learn(joined(head))
            for member in map(joined, members):
                self._learn(member)
                self._groups_of[member].add(joined(head))
        for word in sorted(set(catalogue_words), key=lambda word: (len(word), word)):
            self._whole[word] = self._split(word) or self._learn_compound(word)
        # Nobody types the beginning of "geht nicht auf" as one word.
        idioms = {joined(member) for members in groups.values() for member in members if " " in member}
        self._sorted = sorted(self._whole.keys() - idioms)
        self._spellings: dict[str, list[str]] = defaultdict(list)
        for word in self._sorted:
            self._spellings[word[0]] += [word, *(word + e for e in ENDINGS[:3] if word + e in self._stems)]
        self._sounds = {sound(form): self._stems[form] for word in self._sorted for form in self._forms(word)}
        self._sounds.pop("", None)
        self.read = lru_cache(maxsize=4096)(self._read)
        self.meanings = lru_cache(maxsize=4096)(self._meanings)

    def stem_of(self, word: str) -> str | None:
        return self._stems.get(word)

    def knows(self, word: str) -> bool:
        return bool(self._split(word))

    def completions(self, begun: str) -> list[Reading]:
        """What the word may become, each meaning once, and no further than the part that is begun."""
        found = [self._begun_stems(word, begun) for word in self._starting_with(begun)]
        # "Brandverd" is a Brandverdacht, and no fire of Verdünnung.
        is_plain = bool(found) and len(begun) > ABBREVIATED_FROM
        for cut in () if is_plain else range(2, min(len(begun), LONGEST_WORD) - 2):
            if start := self._split(begun[:cut]):
                found += [(*start, word) for word in self._starting_with(begun[cut:]) if word in self._stems]
        # "bra" is "Brand" before it is "Brandnachschau".
        spelt = {"".join(stems) for stems in found}
        found = [stems for stems in found if spelt.isdisjoint(accumulate("".join(stems)[:-1]))]
        by_meaning: dict[object, tuple[str, ...]] = {}
        for stems in sorted(found, key=lambda stems: (stems[-1] not in self._heads, len(stems[-1]))):
            last = stems[-1]
            meaning = last if last in self._heads else frozenset(self._groups_of.get(last, [last]))
            by_meaning.setdefault((stems[:-1], meaning), stems)
        return [Reading(stems, UNFINISHED) for stems in islice(by_meaning.values(), MOST_COMPLETIONS)]

    def _meanings(self, stem: str) -> dict[str, float]:
        """The word itself and every group that it belongs to, with how well each fits."""
        fits = {stem: 1.0}
        closeness = STEP_UP if stem in self._heads else 1.0
        above = self._groups_of.get(stem, set())
        while above := above - fits.keys():
            fits |= dict.fromkeys(above, closeness)
            above = {group for member in above for group in self._groups_of.get(member, ())}
            closeness *= STEP_UP
        return fits

    def _read(self, word: str) -> Reading:
        if stems := self._split(word):
            return Reading(stems)
        if len(word) > LONGEST_WORD or not word.isalpha():
            return Reading()
        return next(self._guesses(word), Reading())

    def _guesses(self, word: str) -> Iterator[Reading]:
        """The likeliest first: dialect, a typo, either in half a compound, a known end or beginning."""
        if stems := self._by_ear(word):
            yield Reading(stems, LONG_TYPO)
        if stems := self._corrected(word, TRUSTED_TYPO_FROM):
            yield Reading(stems, LONG_TYPO if len(word) >= TRUSTED_TYPO_FROM else GUESS)
        halves = [(word[:cut], word[cut:]) for cut in range(2, len(word) - 2)]
        for start, end in halves:
            if (first := self._telling(start)) and (
                second := self._by_ear(end) or self._corrected(end, TRUSTED_TYPO_FROM)
            ):
                yield Reading(first + second, LONG_TYPO)
            if (second := self._telling(end)) and (first := self._mended(start, second)):
                yield Reading(first + second, LONG_TYPO)
        if len(word) >= ABBREVIATED_FROM and (whole := next(self._starting_with(word), "")):
            yield Reading(self._begun_stems(whole, word), GUESS)
        for start, end in halves:
            if len(start) >= 3 and start not in PREFIXES and (stems := self._telling(end)):
                yield Reading(stems, KNOWN_ENDING)
        for start, _ in reversed(halves[1:]):
            if stems := self._telling(start):
                yield Reading(stems, KNOWN_START)

    def _telling(self, part: str) -> tuple[str, ...]:
        """The known part of an unknown word. A short one must head a group: "Student" ends in no duck."""
        stems = () if part in NO_PARTS else self._split(part)
        is_whole = bool(stems) and part.startswith(stems[0])
        is_long = all(len(stem) > 4 or (len(stem) == 4 and stem in self._heads) for stem in stems)
        return stems if is_whole and (is_long or part in SHORT_NOUNS) else ()

    def _mended(self, half: str, other: tuple[str, ...]) -> tuple[str, ...]:
        """Beside "brand", "walt" is a forest. Beside any lesser word a short one is not corrected."""
        vouched = len(other[-1]) > 4 and other[-1] in self._heads
        if len(half) < 5 and not vouched:
            return ()
        return self._by_ear(half) or self._corrected(half, 4 if vouched else TRUSTED_TYPO_FROM)

    def _by_ear(self, word: str) -> tuple[str, ...]:
        darkened = self._stems.get(word.replace("o", "a")) if len(word) >= 4 else None
        swallowed = self._stems.get(f"{word[:-1]}e{word[-1]}") if len(word) > 4 and word[-1] in "nl" else None
        # Before "m" and "n" the east of Austria says "au" for "a": "Flaummen", "Braund".
        nasal = self._stems.get(word.replace("aum", "am").replace("aun", "an")) if len(word) > 5 else None
        stem = darkened or swallowed or nasal
        stem = stem or (self._sounds.get(sound(word)) if looks_spoken(word) else None)
        return (stem,) if stem else ()

    def _forms(self, word: str) -> list[str]:
        return [form for form in (word + "en", word + "n", word) if form in self._stems]

    def _corrected(self, word: str, any_typo_from: int) -> tuple[str, ...]:
        """Short words are one letter away from too many others: most are mended only after a slip."""
        if len(word) < 4:
            return ()
        spellings = self._spellings.get(word[0], [])
        if len(word) >= WRONG_INITIAL_FROM:
            spellings = spellings + self._sorted
        typos = 2 if len(word) >= TWO_TYPOS_FROM else 1
        for spelling, _, _ in process.extract(word, spellings, scorer=OSA.distance, score_cutoff=typos):
            slipped = sorted(spelling) == sorted(word) or undoubled(spelling) == undoubled(word)
            is_weighty = len(spelling) > 4 and self._is_weighty(spelling)
            if len(word) >= any_typo_from or slipped or is_weighty:
                return self._split(spelling)
        return ()

    def _is_weighty(self, spelling: str) -> bool:
        stem = self._stems.get(spelling, "")
        is_decisive = len(stem) > 5 and not self._decisive.isdisjoint(self.meanings(stem))
        return (
            is_decisive or (len(stem) > 4 and stem in self._heads) or len(self._whole.get(spelling, ())) > 1
        )

    def _split(self, word: str) -> tuple[str, ...]:
        """Into as few known words as possible, the longest first, or not at all."""
        if stem := self._stems.get(word):
            return (stem,)
        best: dict[int, tuple[str, ...]] = {0: ()}
        for end in range(2, min(len(word), LONGEST_WORD) + 1):
            ways = [
                (*stems, self._stems[word[start:end]])
                for start, stems in reversed(best.items())
                if word[start:end] in self._stems and _may_be_part(word[start:end], start)
            ]
            if ways:
                best[end] = min(ways, key=len)
        return best.get(len(word), ())

    def _learn(self, stem: str) -> None:
        if not stem:
            return
        self._stems[stem] = stem
        self._whole[stem] = (stem,)
        for ending in ENDINGS if len(stem) > 2 else ():
            self._stems.setdefault(stem + ending, stem)
        if len(stem) > 5 and stem.endswith("e"):
            # "Schulbrand", and "Straßn" as it is spoken.
            self._stems.setdefault(stem[:-1], stem)
            self._stems.setdefault(stem[:-1] + "n", stem)

    def _learn_compound(self, word: str) -> tuple[str, ...]:
        """From "Weingartenbrand" it learns "Weingarten", so that "Weingarten brennt" fits too."""
        for cut in range(4, len(word) - 3):
            if word[cut:] in self._heads:
                self._learn(word[:cut])
                return word[:cut], word[cut:]
        self._learn(word)
        return (word,)

    def _starting_with(self, begun: str) -> Iterator[str]:
        following = islice(self._sorted, bisect_left(self._sorted, begun), None)
        return takewhile(lambda word: word.startswith(begun), following)

    def _begun_stems(self, word: str, begun: str) -> tuple[str, ...]:
        stems = self._whole[word]
        while len(stems) > 1 and word.rfind(stems[-1]) >= len(begun):
            stems = stems[:-1]
        return stems


def _may_be_part(part: str, start: int) -> bool:
    return len(part) > 2 + (part == "str" and start == 0) or (part in ("ol", "vu", "co") and start == 0)


def undoubled(word: str) -> str:
    return "".join(letter for letter, _ in groupby(word))
