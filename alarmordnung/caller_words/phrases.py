"""How well a text fits each keyword of a catalogue."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache

from alarmordnung.caller_words.denials import read_tokens
from alarmordnung.caller_words.heard import Heard, Match, Phrase
from alarmordnung.caller_words.language import Kind
from alarmordnung.caller_words.lexicon import KNOWN_ENDING, KNOWN_START, Lexicon, Reading, joined
from alarmordnung.caller_words.meaning import PERSON, as_meant, is_enquiry
from alarmordnung.caller_words.mentions import (
    Mention,
    Place,
    Sentence,
    content_words,
    read_sentence,
    unfinished_word,
)
from alarmordnung.caller_words.people import People, read_people
from alarmordnung.rulebooks.rulebook import Keyword, RuleBook

# A listed word that ends in this suggests its keyword, but is too vague to name it.
VAGUE = "?"
_NEEDS_DENIAL = re.compile(r"\bkein\w* (\S+)", re.IGNORECASE)

DANGER_BONUS = 1.0
# Up to so many letters, an unfinished word does not count while the rest of the text fits a phrase.
SHORT_BEGINNING = 4
# A text of more words is a sentence, and no longer the beginning of a keyword.
LONGEST_BEGINNING = 3
# After so many words, the last one is not tried in every way that it might end.
LONGEST_COMPLETED = 4


@dataclass(frozen=True)
class Fit:
    """A phrase that is there in full beats any that the text is only a part of."""

    complete: bool
    score: float
    persons_in_danger: bool = False
    hearing: "Hearing | None" = field(default=None, compare=False)
    phrase: Phrase | None = field(default=None, compare=False)

    def order(self) -> tuple[bool, float, bool]:
        """Where an unfinished word may or may not become one of danger, it is none yet."""
        return self.complete, self.score, not self.persons_in_danger


@dataclass(frozen=True)
class Hearing:
    """One reading of a text, with every phrase that it holds."""

    said: Sentence
    heard: Heard
    matches: dict[Phrase, Match]
    # The tokens that hold one of the vocabulary's wordings of danger.
    danger: frozenset[int]


class Catalogue:
    """Keywords are known by their index in `keywords`."""

    def __init__(self, book: RuleBook) -> None:
        vocabulary = book.vocabulary
        self.keywords = [keyword for keyword in book.keywords if keyword.level]
        written = [(i, text) for i, keyword in enumerate(self.keywords) for text in _wordings(keyword)]
        implying = [(joined(group), text) for group, texts in vocabulary.implied.items() for text in texts]
        texts = [*(text for _, text in (*written, *implying)), *vocabulary.danger]
        self._decisive = frozenset(map(joined, vocabulary.decisive))
        words = (word for text in texts for word in content_words(text))
        self.lexicon = Lexicon(vocabulary.groups, words, self._decisive)
        self.names = [joined(keyword.name) for keyword in self.keywords]
        self.name_phrases = [self._phrase(keyword.name, is_name=True) for keyword in self.keywords]
        self.ordinary = frozenset(map(joined, vocabulary.ordinary))
        self.owners: dict[Phrase, int] = {}
        self._ranks = [book.level(keyword.level).rank for keyword in self.keywords]
        self._danger = [phrase for phrase in map(self._phrase, vocabulary.danger) if phrase.needs]
        self._implying = [(group, self._phrase(text)) for group, text in implying]
        self._needing: dict[str, set[Phrase]] = defaultdict(set)
        self._named: dict[str, set[int]] = defaultdict(set)
        for index, text in written:
            phrase = self.name_phrases[index] if text == self.keywords[index].name else self._phrase(text)
            self.owners[phrase] = index
            for need in phrase.needs:
                self._needing[need].add(phrase)
            if not phrase.vague and joined(text):
                self._named[joined(text)].add(index)
        self._turn = {phrase: turn for turn, phrase in enumerate(self.owners)}

    def named_by(self, text: str) -> set[int]:
        return self._named.get(joined(text), set())

    def speaks_of_danger(self, text: str) -> bool:
        people = read_people(read_tokens(text))
        return bool(people.endangered or self.hear(text, read_sentence(self.lexicon, text), people).danger)

    def fits(self, text: str, people: People | None = None) -> dict[int, Fit]:
        people = people or read_people(read_tokens(text))
        is_other_matter = any(token.affirms(Kind.UNRELATED, Kind.ENQUIRY) for token in read_tokens(text))
        may_go_on = len(text.split()) <= LONGEST_BEGINNING and not is_other_matter
        best: dict[int, Fit] = {}
        continued: set[Phrase] = set()
        for sentence in self._readings(text, people):
            hearing = self.hear(text, sentence, people)
            for index, fit in self._fits(hearing, may_go_on, continued):
                best[index] = max(fit, best.get(index, fit), key=Fit.order)
        return best

    def hear(self, text: str, sentence: Sentence, people: People) -> Hearing:
        tokens = read_tokens(text)
        heard = Heard(self.lexicon, self._decisive, as_meant(self.lexicon, sentence, tokens, people))
        self._conclude(heard)
        unrelated = any(token.affirms(Kind.UNRELATED) for token in tokens)
        enquiry = is_enquiry(tokens, people)
        matches = self._matches(heard, unrelated, enquiry)
        danger = [match for phrase in self._danger if heard.holds(phrase) and (match := heard.match(phrase))]
        if people.in_distress and not (matches or unrelated):
            # Somebody is in trouble, in words that no keyword lists.
            heard.add(Mention(joined("Notlage"), implied=True))
            matches = self._matches(heard, unrelated, enquiry)
        said = (heard.mentions[at] for match in danger for at in match.positions.values())
        return Hearing(sentence, heard, matches, frozenset(at for mention in said for at in mention.tokens))

    def score(self, phrase: Phrase, match: Match) -> float:
        return match.score + DANGER_BONUS * self.keywords[self.owners[phrase]].persons_in_danger

    def _conclude(self, heard: Heard) -> None:
        """ "Auto gegen Baum" is an accident, unless the caller says that it was none."""
        for group, phrase in self._implying:
            is_open = group not in heard.meanings and group not in heard.denied
            if is_open and heard.holds(phrase) and (match := heard.match(phrase)):
                last = heard.mentions[max(match.positions.values())]
                heard.add(Mention(group, clause=last.clause, implied=True))

    def _matches(self, heard: Heard, unrelated: bool, enquiry: bool) -> dict[Phrase, Match]:
        held = sorted(filter(heard.holds, self._touching(heard.meanings)), key=self._turn.__getitem__)
        telling = (phrase for phrase in held if not self._is_beside_the_point(phrase, unrelated, enquiry))
        matches = {phrase: match for phrase in telling if (match := heard.match(phrase))}
        subjects = {phrase: met for phrase, match in matches.items() if (met := heard.subject(phrase, match))}
        passing = {
            phrase
            for subject, (noun, verb) in subjects.items()
            for phrase in matches.keys() - subjects.keys()
            if self._passes_over(phrase, subject)
            and {noun, verb} & {*matches[phrase].positions.values()} == {verb}
        }
        return {phrase: match for phrase, match in matches.items() if phrase not in passing}

    def _is_beside_the_point(self, phrase: Phrase, unrelated: bool, enquiry: bool) -> bool:
        """Beside a matter for doctor or police, a door is just a door. So is a detector in an enquiry."""
        is_one_thing = len(phrase.needs - {PERSON}) < 2 and phrase.needs <= self.ordinary
        return (enquiry and (phrase.vague or is_one_thing)) or (unrelated and phrase.vague and is_one_thing)

    def _passes_over(self, phrase: Phrase, subject: Phrase) -> bool:
        """In "Haus brennt, Gastank im Garten" the house burns. No lesser thing takes the fire from it."""
        is_lesser = self._ranks[self.owners[phrase]] <= self._ranks[self.owners[subject]]
        says_people = self.keywords[self.owners[phrase]].persons_in_danger
        return (
            is_lesser
            and not says_people
            and phrase.needs & self._decisive == subject.needs & self._decisive != phrase.needs
        )

    def _readings(self, text: str, people: People) -> list[Sentence]:
        begun, tokens = unfinished_word(self.lexicon, text), read_tokens(text)
        is_whole = len(begun) < 2 or self.lexicon.knows(begun) or tokens[-1].kinds
        if is_whole or not (endings := self.lexicon.completions(begun)):
            return [read_sentence(self.lexicon, text)]
        # "Zimmerbrand Na" must not turn into a "Nachschau" on its way to "Nachbarhaus".
        if len(begun) <= SHORT_BEGINNING:
            so_far = read_sentence(self.lexicon, text, Reading())
            is_sentence = len(tokens) > LONGEST_COMPLETED
            if is_sentence or any(not phrase.vague for phrase in self.hear(text, so_far, people).matches):
                return [so_far]
        tried = endings[:2] if len(tokens) > LONGEST_COMPLETED else endings
        return [read_sentence(self.lexicon, text, ending) for ending in tried]

    def _touching(self, meanings: Iterable[str]) -> set[Phrase]:
        return set().union(*(self._needing.get(meaning, ()) for meaning in meanings))

    def _fits(self, hearing: Hearing, may_go_on: bool, continued: set[Phrase]) -> Iterator[tuple[int, Fit]]:
        """`continued` are the best phrases of earlier readings, whose continuations are known already."""
        heard, danger = hearing.heard, bool(hearing.danger)
        scores = {phrase: self.score(phrase, match) for phrase, match in hearing.matches.items()}
        best = max(scores, key=scores.__getitem__, default=None)
        for phrase, score in scores.items():
            if not (best and phrase.vague and phrase.needs < best.needs):
                yield self.owners[phrase], Fit(True, round(score, 3), danger, hearing, phrase)
        is_sure = all(mention.trust not in (KNOWN_START, KNOWN_ENDING) for mention in heard.mentions)
        if best not in continued and (best or (may_go_on and is_sure and not heard.has_unknown_words)):
            continued.update([best] if best else [])
            for phrase in filter(heard.allows, self._begun(heard, best) - scores.keys()):
                weights = (max(heard.weights[need].values()) for need in phrase.needs & heard.meanings)
                share = sum(min(1, weight) for weight in weights) / len(phrase.needs)
                yield self.owners[phrase], Fit(False, round(share, 3), danger, hearing)

    def _begun(self, heard: Heard, best: Phrase | None) -> set[Phrase]:
        """What the text may still turn out to be: a "Tankwagenunfall", one "mit Stoffaustritt"."""
        words = [word for word in heard.words if not (best and best.needs.isdisjoint(word))]
        begun = set.intersection(*map(self._touching, words)) if words else set()
        return begun.intersection(self.name_phrases) if best and not best.vague else begun

    def _phrase(self, text: str, is_name: bool = False) -> Phrase:
        """A name goes out to the crew, so it may say "ohne" only of what the caller has denied."""
        mentions = read_sentence(self.lexicon, text).mentions
        needs = frozenset(mention.stem for mention in mentions if not mention.denied)
        excludes = frozenset(mention.stem for mention in mentions if mention.denied) - needs
        denied = read_sentence(self.lexicon, " ".join(_NEEDS_DENIAL.findall(text))).mentions
        return Phrase(
            needs=needs,
            inside=needs & {mention.stem for mention in mentions if mention.place is Place.INSIDE},
            excludes=excludes,
            vague=text.endswith(VAGUE),
            denies=excludes if is_name else excludes & {mention.stem for mention in denied},
        )


@lru_cache(maxsize=8)
def catalogue_of(book: RuleBook) -> Catalogue:
    return Catalogue(book)


def _wordings(keyword: Keyword) -> tuple[str, ...]:
    return keyword.name, *keyword.words
