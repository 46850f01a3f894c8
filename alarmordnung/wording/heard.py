"""One reading of a text, held against one phrase."""

from collections import defaultdict
from dataclasses import dataclass

from alarmordnung.wording.lexicon import Lexicon
from alarmordnung.wording.mentions import Mention, Place, Sentence

DECISIVE_WEIGHT = 2.5
VAGUE_SHARE = 0.9
QUALIFIER_SHARE = 0.85
DENIAL_BONUS = 0.5
GAP_COST = 0.01
# Among words that nobody knows, one guessed word is no reason to suggest anything.
LEAST_TRUST = 0.75


@dataclass(frozen=True, eq=False)
class Phrase:
    """Fits a text that mentions all of `needs`, in any order, and none of `excludes`."""

    needs: frozenset[str]
    inside: frozenset[str]
    excludes: frozenset[str]
    vague: bool


class Heard:
    """One reading of a text, as the words and groups that it mentions."""

    def __init__(self, lexicon: Lexicon, decisive: frozenset[str], sentence: Sentence) -> None:
        self.has_unknown_words = sentence.has_unknown_words
        self.weights: dict[str, float] = {}
        self.inside: dict[str, float] = {}
        self.trust: dict[str, float] = defaultdict(float)
        self.positions: dict[str, list[int]] = defaultdict(list)
        self.words = [lexicon.meanings(m.stem) for m in sentence.mentions if not m.denied]
        for position, mention in enumerate(sentence.mentions):
            if not mention.denied:
                following = mention.qualifies_next and lexicon.meanings(sentence.mentions[position + 1].stem)
                # The "Haus" of "Hausmüll" counts less, but not that of "Hausbrand".
                share = QUALIFIER_SHARE if following and decisive.isdisjoint(following) else 1
                for meaning, closeness in lexicon.meanings(mention.stem).items():
                    self._weigh(meaning, mention, closeness, share, is_decisive=meaning in decisive)
                    self.positions[meaning].append(position)
        denied = {meaning for m in sentence.mentions if m.denied for meaning in lexicon.meanings(m.stem)}
        self.meanings = frozenset(self.weights)
        self.denied = denied - self.meanings

    def _weigh(
        self, meaning: str, mention: Mention, closeness: float, share: float, is_decisive: bool
    ) -> None:
        """A decisive word counts in full wherever it stands."""
        weight = closeness * mention.trust * (DECISIVE_WEIGHT if is_decisive else 1)
        if mention.place is Place.INSIDE:
            self.inside[meaning] = weight
        if not is_decisive:
            weight = weight * mention.place.value * share
        self.weights[meaning] = max(weight, self.weights.get(meaning, 0))
        self.trust[meaning] = max(mention.trust, self.trust[meaning])

    def holds(self, phrase: Phrase) -> bool:
        return (
            phrase.needs <= self.meanings
            and phrase.inside <= self.inside.keys()
            and phrase.excludes.isdisjoint(self.meanings)
            and not (self.has_unknown_words and sum(self.trust[need] for need in phrase.needs) < LEAST_TRUST)
        )

    def allows(self, phrase: Phrase) -> bool:
        return phrase.excludes.isdisjoint(self.meanings) and phrase.needs.isdisjoint(self.denied)

    def score(self, phrase: Phrase) -> float:
        total = sum((self.inside if need in phrase.inside else self.weights)[need] for need in phrase.needs)
        places = [self.positions[need] for need in phrase.needs]
        gap = max(0, max(map(min, places)) - min(map(max, places)) + 1 - len(places))
        total += DENIAL_BONUS * bool(phrase.excludes & self.denied) - GAP_COST * gap
        return total * VAGUE_SHARE if phrase.vague else total
