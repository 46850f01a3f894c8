"""Which typed words a keyword accounts for. All others go out to the crew, so in doubt a word is leftover."""

import re
from collections import defaultdict
from collections.abc import Sequence

from alarmordnung.caller_words.denials import PREPOSITIONS, read_tokens
from alarmordnung.caller_words.findings import LONGEST_TEXT
from alarmordnung.caller_words.floors import floors_in
from alarmordnung.caller_words.language import Kind, synonyms, word_set
from alarmordnung.caller_words.lexicon import LONG_TYPO, UNFINISHED, Lexicon, joined
from alarmordnung.caller_words.mentions import Mention, read_sentence
from alarmordnung.caller_words.people import People
from alarmordnung.caller_words.reading import Role, Word
from alarmordnung.caller_words.tokens import DENIALS, Token, clauses_of

# A word with anything else in it, be that a question mark or another script, says more than its tokens.
_READABLE = re.compile(r"[0-9A-Za-zÀ-ž.,;:!()'’/–-]+")
_NEED_A_NOUN = PREPOSITIONS | word_set("nach von vom zum zur für wegen durch")
_TELLING_FIRST = [
    Role.FLOOR,
    Role.ALL_CLEAR,
    Role.NEGATION,
    Role.PEOPLE,
    Role.HAZARD,
    Role.KEYWORD,
    Role.UNKNOWN,
]


class TypedWords:
    def __init__(self, text: str, people: People, floor: int | None) -> None:
        self._typed = text.split()
        self._tokens = read_tokens(text[:LONGEST_TEXT])
        # The word that the limit cuts in two is not read whole.
        self._read = len(text[:LONGEST_TEXT].split()) - (len(text) > LONGEST_TEXT)
        self._people = people
        floors = list(floors_in(self._tokens))
        self._floors = {at for _, span in floors for at in span}
        self._floor_is_sent = {number for number, _ in floors} == {floor}

    def unaccounted(self) -> tuple[Word, ...]:
        """Without a keyword the text goes out whole."""
        roles = [self._role(at, token, is_known=False) for at, token in enumerate(self._tokens)]
        return tuple(Word(word.text, word.role, True) for word in self._words(roles, set()))

    def under(self, name: str, lexicon: Lexicon, said: Sequence[Mention], used: set[int]) -> tuple[Word, ...]:
        """`used` are the tokens that led to the keyword of this name."""
        in_name = self._in_name(name, lexicon, said)
        roles = [self._role(at, token, at in used or at in in_name) for at, token in enumerate(self._tokens)]
        roles = [Role.KEYWORD if at in in_name else role for at, role in enumerate(roles)]
        sent = in_name | (self._floors if self._floor_is_sent else set())
        # "3 PKW" is read as "mehrere Fahrzeuge", and still tells more.
        sent -= {at for at in in_name if any(self._typed[word].isdigit() for word in self._tokens[at].words)}
        return self._words(roles, self._going_out(sent, in_name))

    def _in_name(self, name: str, lexicon: Lexicon, mentions: Sequence[Mention]) -> set[int]:
        spelt = joined("".join(token.text for token in self._tokens))
        if spelt and joined("".join(token.text for token in read_tokens(name))).startswith(spelt):
            return set(range(len(self._tokens)))
        same = synonyms()
        told = {same.get(m.stem, m.stem) for m in read_sentence(lexicon, name).mentions if not m.denied}
        parts: dict[int, list[bool]] = defaultdict(list)
        for mention in mentions:
            # A word that is known only by its end, like "Lithiumzimmer", has a beginning that tells more.
            is_whole = mention.trust >= LONG_TYPO or mention.trust == UNFINISHED
            is_told = is_whole and not mention.denied and same.get(mention.stem, mention.stem) in told
            for at in mention.tokens:
                parts[at].append(is_told)
        found = {at for at, are_told in parts.items() if all(are_told)}
        links = {token.text for token in read_tokens(name) if token.means(Kind.FILLER)}
        return found | {
            at for at, token in enumerate(self._tokens) if token.text in links and at + 1 in found
        }

    def _role(self, at: int, token: Token, is_known: bool) -> Role:
        roles = {
            Role.FLOOR: at in self._floors,
            Role.ALL_CLEAR: at in self._people.cleared,
            Role.PEOPLE: at in self._people.endangered,
            Role.NEGATION: token.denied or token.text in DENIALS,
            Role.HAZARD: token.means(Kind.HAZARD),
            Role.KEYWORD: is_known,
            Role.FILLER: token.means(Kind.MUTE),
        }
        return next((role for role, holds in roles.items() if holds), Role.UNKNOWN)

    def _going_out(self, sent: set[int], in_name: set[int]) -> set[int]:
        """Runs of words stay whole, so that they still read as they were meant."""
        going: set[int] = set()
        start = 0
        for clause in clauses_of(self._tokens):
            span = range(start, start := start + len(clause))
            telling = [at for at in span if at not in sent and not self._tokens[at].means(Kind.MUTE)]
            if not telling:
                continue
            names_keyword = bool(in_name) and min(in_name) in span
            is_denied = any(self._tokens[at].text == "nicht" for at in span)
            if not names_keyword or is_denied:
                going.update(span)
                continue
            first, last = telling[0], telling[-1]
            lead = range(max(span.start, first - 2), first)
            first = next(
                (at for at in lead if self._tokens[at].text in PREPOSITIONS and at not in sent), first
            )
            dangles = self._tokens[last].text in _NEED_A_NOUN
            if dangles or any(
                self._tokens[at].means(Kind.PERSON) or self._tokens[at].text in DENIALS for at in telling
            ):
                # The "im Keller" of "Kellerbrand Kind im Keller" says where the child is.
                last = span.stop - 1
            going.update(range(first, last + 1))
        return going

    def _words(self, roles: list[Role], going: set[int]) -> tuple[Word, ...]:
        tokens: dict[int, list[int]] = defaultdict(list)
        for at, token in enumerate(self._tokens):
            for word in token.words:
                tokens[word].append(at)
        words = []
        for index, text in enumerate(self._typed):
            found = {roles[at] for at in tokens[index]}
            is_read = index < self._read and bool(_READABLE.fullmatch(text))
            is_read &= bool(found) or not any(map(str.isalnum, text))
            role = next(
                (role for role in _TELLING_FIRST if role in found), Role.FILLER if is_read else Role.UNKNOWN
            )
            words.append(Word(text, role, not is_read or not going.isdisjoint(tokens[index])))
        return tuple(words)
