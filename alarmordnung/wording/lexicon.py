"""Single words: their inflections, compounds, typos and unfinished beginnings."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate, islice, takewhile

from rapidfuzz import process
from rapidfuzz.distance import OSA, Indel

from inputs.folding import fold

ENDINGS = ("e", "en", "er", "es", "em", "n", "s", "ern")
LONGEST_WORD = 48
MOST_COMPLETIONS = 24
# From so many letters on, a word's correction is trusted, its first letter may be wrong, and two may be.
TRUSTED_TYPO_FROM = 7
WRONG_INITIAL_FROM = 8
TWO_TYPOS_FROM = 10

# How far a reading can be trusted. A word that is known as typed has 1.
LONG_TYPO = 0.9
KNOWN_ENDING = 0.8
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
    def __init__(self, groups: Mapping[str, Iterable[str]], catalogue_words: Iterable[str]) -> None:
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
        self.read = lru_cache(maxsize=4096)(self._read)
        self.meanings = lru_cache(maxsize=4096)(self._meanings)

    def stem_of(self, word: str) -> str | None:
        return self._stems.get(word)

    def knows(self, word: str) -> bool:
        return bool(self._split(word))

    def completions(self, begun: str) -> list[Reading]:
        """What the word may become, each meaning once, and no further than the part that is begun."""
        found = [self._begun_stems(word, begun) for word in self._starting_with(begun)]
        for cut in range(2, min(len(begun), LONGEST_WORD) - 2):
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
        """The likeliest first: a typo, one in half of a compound, an abbreviation, a known end or start."""
        if stems := self._corrected(word):
            yield Reading(stems, LONG_TYPO if len(word) >= TRUSTED_TYPO_FROM else GUESS)
        halves = [(word[:cut], word[cut:]) for cut in range(2, len(word) - 2)]
        for start, end in halves:
            first, second = self._split(start), self._split(end)
            if first and (corrected := self._corrected(end)):
                yield Reading(first + corrected, LONG_TYPO)
            if second and (corrected := self._corrected(start)):
                yield Reading(corrected + second, LONG_TYPO)
        if len(word) >= 4 and (abbreviated := self.completions(word)):
            yield Reading(abbreviated[0].stems, GUESS)
        for start, end in halves:
            if len(start) >= 3 and (stems := self._split(end)) and len("".join(stems)) >= 4:
                yield Reading(stems, KNOWN_ENDING)
        for cut in range(len(word) - 1, 3, -1):
            if (stems := self._split(word[:cut])) and len("".join(stems)) >= 4:
                yield Reading(stems, GUESS)

    def _corrected(self, word: str) -> tuple[str, ...]:
        """Short words are one letter away from too many others: there only a swapped or lost one counts."""
        if len(word) < 4:
            return ()
        spellings = self._spellings.get(word[0], [])
        if len(word) >= WRONG_INITIAL_FROM:
            spellings = spellings + self._sorted
        typos = 2 if len(word) >= TWO_TYPOS_FROM else 1
        near = process.extract(word, spellings, scorer=OSA.distance, score_cutoff=typos)
        for spelling, _, _ in near:
            swapped = sorted(spelling) == sorted(word)
            if len(word) > 4 or swapped or (len(spelling) == 5 and Indel.distance(word, spelling) == 1):
                return self._split(spelling)
        return ()

    def _split(self, word: str) -> tuple[str, ...]:
        """Into as few known words as possible, the longest first, or not at all."""
        if stem := self._stems.get(word):
            return (stem,)
        best: dict[int, tuple[str, ...]] = {0: ()}
        for end in range(2, min(len(word), LONGEST_WORD) + 1):
            ways = [
                (*stems, self._stems[word[start:end]])
                for start, stems in reversed(best.items())
                if end - start >= 2 and word[start:end] in self._stems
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
