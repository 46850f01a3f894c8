"""One reading of a text, held against one phrase."""

from collections import defaultdict
from collections.abc import Set
from dataclasses import dataclass

from alarmordnung.caller_words.lexicon import Lexicon
from alarmordnung.caller_words.mentions import Mention, Place, Sentence

DECISIVE_WEIGHT = 2.5
VAGUE_SHARE = 0.9
QUALIFIER_SHARE = 0.85
IMPLIED_SHARE = 0.8
DENIAL_BONUS = 0.5
GAP_COST = 0.01
# In "Mistkübel brennt, Haus daneben" the fire belongs to the word in its own clause.
OTHER_CLAUSE_COST = 0.25
# Among words that nobody knows, one guessed word is no reason to suggest anything.
LEAST_TRUST = 0.75


@dataclass(frozen=True, eq=False)
class Phrase:
    """Fits a text that mentions all of `needs`, in any order, and none of `excludes`."""

    needs: frozenset[str]
    inside: frozenset[str]
    excludes: frozenset[str]
    vague: bool
    # Those of `excludes` that the text must deny. Silence is not enough.
    denies: frozenset[str] = frozenset()


@dataclass(frozen=True)
class Match:
    score: float
    # For each need, the position of the mention that meets it.
    positions: dict[str, int]


class Heard:
    """One reading of a text, as the words and groups that it mentions."""

    def __init__(self, lexicon: Lexicon, decisive: frozenset[str], sentence: Sentence) -> None:
        self.lexicon, self.decisive = lexicon, decisive
        self.has_unknown_words = sentence.has_unknown_words
        self.mentions: list[Mention] = []
        # By meaning, the weight of each mention that has it.
        self.weights: dict[str, dict[int, float]] = {}
        self.inside: set[str] = set()
        self.trust: dict[str, float] = defaultdict(float)
        self.words: list[dict[str, float]] = []
        self.denied: set[str] = set()
        self._spots: list[int] = []
        self._qualifiers: set[int] = set()
        for mention, following in zip(sentence.mentions, (*sentence.mentions[1:], None), strict=False):
            # The "Haus" of "Hausmüll" counts less, but not that of "Hausbrand".
            qualifies = mention.qualifies_next and following and decisive.isdisjoint(self._of(following))
            self.add(mention, QUALIFIER_SHARE if qualifies else 1)

    @property
    def meanings(self) -> Set[str]:
        return self.weights.keys()

    def add(self, mention: Mention, share: float = 1) -> None:
        position, meanings = len(self.mentions), self._of(mention)
        self.mentions.append(mention)
        if share < 1:
            self._qualifiers.add(position)
        self._spots.append(self._spots[-1] + (not mention.coordinated) if self._spots else 0)
        if mention.denied:
            self.denied |= meanings.keys() - self.meanings
            return
        self.denied -= meanings.keys()
        if not mention.implied:
            self.words.append(meanings)
        for meaning, closeness in meanings.items():
            # A decisive word counts in full wherever it stands.
            standing = DECISIVE_WEIGHT if meaning in self.decisive else mention.place.value * share
            weight = closeness * mention.trust * standing * (IMPLIED_SHARE if mention.implied else 1)
            self.weights.setdefault(meaning, {})[position] = weight
            self.trust[meaning] = max(mention.trust, self.trust[meaning])
            if mention.place is Place.INSIDE:
                self.inside.add(meaning)

    def meanings_at(self, position: int) -> dict[str, float]:
        return self._of(self.mentions[position])

    def holds(self, phrase: Phrase) -> bool:
        return (
            phrase.needs <= self.meanings
            and phrase.inside <= self.inside
            and phrase.denies <= self.denied
            and phrase.excludes.isdisjoint(self.meanings)
            and not (self.has_unknown_words and sum(self.trust[need] for need in phrase.needs) < LEAST_TRUST)
        )

    def allows(self, phrase: Phrase) -> bool:
        return phrase.excludes.isdisjoint(self.meanings) and phrase.needs.isdisjoint(self.denied)

    def score(self, phrase: Phrase) -> float:
        match = self.match(phrase)
        return match.score if match else 0

    def match(self, phrase: Phrase, barred: Set[int] = frozenset()) -> Match | None:
        """The best way to meet a phrase that holds, without the mentions at `barred`."""
        options = {need: self._options(phrase, need, barred) for need in sorted(phrase.needs)}
        if not options or not all(options.values()):
            return None
        leading = [options[need] for need in options if need in self.decisive] or options.values()
        clauses = {self.mentions[at].clause for positions in leading for at in positions}
        return max(
            (self._around(clause, phrase, options) for clause in sorted(clauses)), key=lambda m: m.score
        )

    def subject(self, phrase: Phrase, match: Match) -> tuple[int, int] | None:
        """The positions of a noun and the decisive word right beside it, if they are the whole phrase."""
        if phrase.vague or len(phrase.needs) != 2 or self.decisive.isdisjoint(phrase.needs):
            return None
        noun, verb = (match.positions[need] for need in sorted(phrase.needs, key=self.decisive.__contains__))
        named = self.mentions[noun]
        is_beside = abs(noun - verb) == 1 and named.clause == self.mentions[verb].clause
        is_noun = named.place is Place.NONE and self.decisive.isdisjoint(self._of(named))
        return (noun, verb) if is_beside and is_noun else None

    def _options(self, phrase: Phrase, need: str, barred: Set[int]) -> dict[int, float]:
        return {
            at: weight / (Place.INSIDE.value if need in phrase.inside else 1)
            for at, weight in self.weights.get(need, {}).items()
            if at not in barred and (need not in phrase.inside or self.mentions[at].place is Place.INSIDE)
        }

    def _around(self, clause: int, phrase: Phrase, options: dict[str, dict[int, float]]) -> Match:
        total, positions = 0.0, {}
        for need, weights in options.items():
            weight, at = max(
                (self._seen_from(clause, at, weight, phrase), -at) for at, weight in weights.items()
            )
            total, positions[need] = total + weight, -at
        spots = {self._spots[at] for at in positions.values() if not self.mentions[at].implied} or {0}
        gap = max(spots) - min(spots) + 1 - len(spots)
        total += DENIAL_BONUS * (bool(phrase.excludes & self.denied) + len(phrase.denies)) - GAP_COST * gap
        return Match(total * VAGUE_SHARE if phrase.vague else total, positions)

    def _seen_from(self, clause: int, at: int, weight: float, phrase: Phrase) -> float:
        """Neither "Haus brennt, Kind im Zimmer" nor a burning "Möbelfabrik" is a room fire in a building."""
        mention = self.mentions[at]
        is_elsewhere = mention.clause > clause and mention.place in (Place.INSIDE, Place.NEAR)
        is_far_fetched = at in self._qualifiers and not any(
            self._of(mention).get(n) == 1 for n in phrase.needs
        )
        narrows = len(phrase.needs) > 2 and not self.decisive.isdisjoint(phrase.needs)
        if narrows and (is_elsewhere or is_far_fetched) and self.decisive.isdisjoint(self._of(mention)):
            weight = -GAP_COST
        return weight - OTHER_CLAUSE_COST * (mention.clause != clause)

    def _of(self, mention: Mention) -> dict[str, float]:
        return self.lexicon.meanings(mention.stem)
