"""How well a text fits each keyword of a catalogue."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache

from alarmordnung.rulebook import Keyword, RuleBook
from alarmordnung.wording.heard import Heard, Phrase
from alarmordnung.wording.lexicon import Lexicon, Reading, joined
from alarmordnung.wording.mentions import Place, Sentence, content_words, read_sentence, unfinished_word

# A listed word that ends in this suggests its keyword, but is too vague to name it.
VAGUE = "?"

DANGER_BONUS = 1.0
# Up to so many letters, an unfinished word does not count while the rest of the text fits a phrase.
SHORT_BEGINNING = 4


@dataclass(frozen=True)
class Fit:
    """A phrase that is there in full beats any that the text is only a part of."""

    complete: bool
    score: float
    persons_in_danger: bool = False

    def order(self) -> tuple[bool, float, bool]:
        """Where an unfinished word may or may not become one of danger, it is none yet."""
        return self.complete, self.score, not self.persons_in_danger


class Catalogue:
    """Keywords are known by their index in `keywords`."""

    def __init__(self, book: RuleBook) -> None:
        self.keywords = [keyword for keyword in book.keywords if keyword.level]
        written = [(i, text) for i, keyword in enumerate(self.keywords) for text in _wordings(keyword)]
        texts = [*(text for _, text in written), *book.vocabulary.danger]
        self.lexicon = Lexicon(book.vocabulary.groups, (w for text in texts for w in content_words(text)))
        self.names = [joined(keyword.name) for keyword in self.keywords]
        self._decisive = frozenset(map(joined, book.vocabulary.decisive))
        self._danger = [phrase for phrase in map(self._phrase, book.vocabulary.danger) if phrase.needs]
        self._owners: dict[Phrase, int] = {}
        self._name_phrases: set[Phrase] = set()
        self._needing: dict[str, set[Phrase]] = defaultdict(set)
        self._named: dict[str, set[int]] = defaultdict(set)
        for index, text in written:
            phrase = self._phrase(text)
            self._owners[phrase] = index
            if text == self.keywords[index].name:
                self._name_phrases.add(phrase)
            for need in phrase.needs:
                self._needing[need].add(phrase)
            if not phrase.vague and joined(text):
                self._named[joined(text)].add(index)

    def named_by(self, text: str) -> set[int]:
        return self._named.get(joined(text), set())

    def speaks_of_danger(self, text: str) -> bool:
        return any(map(self._heard(read_sentence(self.lexicon, text)).holds, self._danger))

    def fits(self, text: str) -> dict[int, Fit]:
        best: dict[int, Fit] = {}
        for sentence in self._readings(text):
            for index, fit in self._fits(self._heard(sentence)):
                best[index] = max(fit, best.get(index, fit), key=Fit.order)
        return best

    def _readings(self, text: str) -> list[Sentence]:
        begun = unfinished_word(self.lexicon, text)
        if len(begun) < 2 or self.lexicon.knows(begun) or not (endings := self.lexicon.completions(begun)):
            return [read_sentence(self.lexicon, text)]
        # "Zimmerbrand Na" must not turn into a "Nachschau" on its way to "Nachbarhaus".
        if len(begun) <= SHORT_BEGINNING:
            so_far = read_sentence(self.lexicon, text, Reading())
            if any(not phrase.vague for phrase in self._held(self._heard(so_far))):
                return [so_far]
        return [read_sentence(self.lexicon, text, ending) for ending in endings]

    def _held(self, heard: Heard) -> Iterator[Phrase]:
        return filter(heard.holds, self._touching(heard.meanings))

    def _touching(self, meanings: Iterable[str]) -> set[Phrase]:
        return set().union(*(self._needing.get(meaning, ()) for meaning in meanings))

    def _fits(self, heard: Heard) -> Iterator[tuple[int, Fit]]:
        danger = any(map(heard.holds, self._danger))
        scores = {phrase: self._score(heard, phrase) for phrase in self._held(heard)}
        best = max(scores, key=lambda phrase: (scores[phrase], sorted(phrase.needs)), default=None)
        for phrase, score in scores.items():
            if not (best and phrase.vague and phrase.needs < best.needs):
                yield self._owners[phrase], Fit(True, round(score, 3), danger)
        for phrase in filter(heard.allows, self._begun(heard, best) - scores.keys()):
            share = sum(min(1, heard.weights.get(need, 0)) for need in phrase.needs) / len(phrase.needs)
            yield self._owners[phrase], Fit(False, round(share, 3), danger)

    def _begun(self, heard: Heard, best: Phrase | None) -> set[Phrase]:
        """What the text may still turn out to be: a "Tankwagenunfall", one "mit Stoffaustritt"."""
        if best:
            words = [word for word in heard.words if not best.needs.isdisjoint(word)]
        else:
            words = [] if heard.has_unknown_words else heard.words
        begun = set.intersection(*map(self._touching, words)) if words else set()
        return begun & self._name_phrases if best and not best.vague else begun

    def _score(self, heard: Heard, phrase: Phrase) -> float:
        return heard.score(phrase) + DANGER_BONUS * self.keywords[self._owners[phrase]].persons_in_danger

    def _heard(self, sentence: Sentence) -> Heard:
        return Heard(self.lexicon, self._decisive, sentence)

    def _phrase(self, text: str) -> Phrase:
        mentions = read_sentence(self.lexicon, text).mentions
        needs = frozenset(mention.stem for mention in mentions if not mention.denied)
        return Phrase(
            needs=needs,
            inside=needs & {mention.stem for mention in mentions if mention.place is Place.INSIDE},
            excludes=frozenset(mention.stem for mention in mentions if mention.denied) - needs,
            vague=text.endswith(VAGUE),
        )


@lru_cache(maxsize=8)
def catalogue_of(book: RuleBook) -> Catalogue:
    return Catalogue(book)


def _wordings(keyword: Keyword) -> tuple[str, ...]:
    return keyword.name, *keyword.words
