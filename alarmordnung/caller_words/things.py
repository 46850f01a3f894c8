"""The several things that one call names: "Auto brennt, Fahrer eingeklemmt" is a fire and a rescue."""

from alarmordnung.caller_words.heard import Match, Phrase
from alarmordnung.caller_words.mentions import Place
from alarmordnung.caller_words.phrases import Catalogue, Hearing

MOST_THINGS = 4


def things_named(catalogue: Catalogue, hearing: Hearing, best: Phrase) -> list[int]:
    """Their keywords, that of `best` first."""
    cover = _Cover(catalogue, hearing)
    cover.take(best, hearing.matches[best])
    while len(cover.keywords) < MOST_THINGS and (further := cover.next_thing()):
        cover.take(*further)
    return cover.keywords


class _Cover:
    """A further thing may share the car with an earlier one, not the fire, and needs a word of its own."""

    def __init__(self, catalogue: Catalogue, hearing: Hearing) -> None:
        self._catalogue, self._heard, self._held = catalogue, hearing.heard, hearing.matches
        self.keywords: list[int] = []
        # By position, how closely an earlier thing has understood the mention.
        self._used: dict[int, float] = {}
        self._barred: set[int] = set()
        self._needs: set[str] = set()

    def take(self, phrase: Phrase, match: Match) -> None:
        heard, keyword = self._heard, self._catalogue.owners[phrase]
        self.keywords.append(keyword)
        named = self._catalogue.name_phrases[keyword].needs & heard.decisive
        clauses = {heard.mentions[at].clause for at in match.positions.values()}
        for need, chosen in match.positions.items():
            is_decisive = need in heard.decisive
            if is_decisive and named and named.isdisjoint(heard.meanings_at(chosen)):
                # The trapped driver in a wording of "PKW-Brand" is still a thing of his own.
                continue
            self._needs.add(need)
            # "gelöscht" is said of the fire before it, but not of one that is named afterwards.
            reaches_back = is_decisive and len(phrase.needs.intersection(heard.meanings_at(chosen))) > 1
            for at in heard.weights[need]:
                clause = heard.mentions[at].clause
                # The "Nachschau" after "Fettbrand gelöscht" says the same again, and is no second fire.
                repeats = (
                    is_decisive and len(phrase.needs) > 1 and phrase.needs <= heard.meanings_at(at).keys()
                )
                if (
                    at == chosen
                    or repeats
                    or (is_decisive and clause in clauses)
                    or (reaches_back and clause < max(clauses))
                ):
                    self._used[at] = max(heard.meanings_at(at)[need], self._used.get(at, 0))
                    if is_decisive:
                        self._barred.add(at)

    def next_thing(self) -> tuple[Phrase, Match] | None:
        found = [
            (phrase, match)
            for phrase in self._held
            if self._catalogue.owners[phrase] not in self.keywords
            and (match := self._heard.match(phrase, self._barred))
            and self._stands_alone(phrase, match)
        ]
        return max(found, key=lambda thing: self._catalogue.score(*thing), default=None)

    def _stands_alone(self, phrase: Phrase, match: Match) -> bool:
        heard, ordinary = self._heard, self._catalogue.ordinary
        own = {
            need: heard.mentions[at]
            for need, at in match.positions.items()
            if heard.meanings_at(at)[need] > self._used.get(at, 0) and heard.mentions[at].trust >= 0.8
        }
        if not heard.decisive.isdisjoint(own):
            return not (phrase.vague and phrase.needs <= self._needs)
        if phrase.vague and (not ordinary or phrase.needs - self._needs <= ordinary):
            return False
        is_said = any(m.place is Place.NONE and not (m.implied or m.qualifies_next) for m in own.values())
        clauses = {heard.mentions[at].clause for at in match.positions.values()}
        return is_said and (
            len(clauses) == 1 or (len(own) == len(phrase.needs) and phrase.needs - ordinary != set())
        )
