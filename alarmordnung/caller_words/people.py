"""A person who is mentioned is in danger until cleared (ours). No list foresees every verb."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from alarmordnung.caller_words.denials import NOBODY
from alarmordnung.caller_words.language import Kind, word_set
from alarmordnung.caller_words.tokens import Token

_SUBJECTS = (Kind.PERSON, Kind.SPEAKER, Kind.EVERYBODY)
_OWNING = word_set("vom von bei beim des laut hier für")
_GENITIVE = word_set("meiner meines unserer unseres seiner seines ihrer ihres eines")
_HAVING = word_set(
    "hat haben habe hatte hatten braucht brauchen brauche benötigt benötigen bräuchten hätten möchten"
)
_OTHERS = word_set("sonst andere anderen weitere weiteren übrigen restlichen rest")
# Denied, these clear a person. That somebody "schläft nicht" does not.
_HARM = ("verletz", "eingeklemm", "eingeschloss", "vermisst", "abgangig", "verschutt", "person", "gefahr")
_FIRE = ("brennt", "brennen", "brand")
_BENEATH = word_set("darunter unter")
# Things fall on these. On a head or a knee one falls oneself.
_LIMBS = word_set("bein beine fuß füße brust haxn")
# "unter Wasser" pins nobody.
_NO_WEIGHT = word_set("wasser schock strom spannung eis dach brücke drogen alkohol uns mir anderem")


@dataclass
class People:
    """Tokens are known by their index."""

    endangered: set[int] = field(default_factory=set)
    cleared: set[int] = field(default_factory=set)
    # Owners and callers.
    bystanders: set[int] = field(default_factory=set)
    # The words tell of a plight, and do more than mention somebody.
    in_distress: bool = False
    # What a sentence says in other words, with the token that says it: "liegt drunter" is "eingeklemmt".
    implied: list[tuple[str, int]] = field(default_factory=list)


def read_people(tokens: Sequence[Token]) -> People:
    people = People()
    merely_mentioned: set[int] = set()
    for stretch in _stretches(tokens):
        said = _Stretch(tokens, stretch)
        people.implied += said.implied()
        if signs := said.signs():
            people.endangered |= {*signs, *said.persons}
            people.in_distress = True
        elif all_clear := said.all_clear():
            people.cleared |= {*all_clear, *said.persons}
            if not (said.persons or said.is_of_others()):
                # "alle draußen" speaks of those before it, but not of one who is named afterwards.
                people.endangered -= merely_mentioned
                people.cleared |= merely_mentioned
        else:
            bystanders = set(filter(said.is_bystander, said.persons))
            people.bystanders |= bystanders
            mentioned = set(said.persons) - bystanders
            people.endangered |= mentioned
            if mentioned and said.has(Kind.PLIGHT):
                people.in_distress = True
            else:
                merely_mentioned |= mentioned
    if people.endangered:
        people.implied += _pinned(tokens, people.endangered)
    return people


def _stretches(tokens: Sequence[Token]) -> Iterator[list[int]]:
    """Clauses, cut again before each new subject, since dispatchers type no commas."""
    stretch: list[int] = []
    has_subject = has_predicate = False
    for at, token in enumerate(tokens):
        is_subject = token.means(*_SUBJECTS) or token.text in NOBODY
        if stretch and (token.clause != tokens[at - 1].clause or (is_subject and has_predicate)):
            yield stretch
            stretch, has_subject, has_predicate = [], False, False
        stretch.append(at)
        has_subject |= is_subject
        is_said = not token.is_grammar or token.means(Kind.SAFE, Kind.INSIDE)
        has_predicate |= not is_subject and ((has_subject and is_said) or (token.denied and is_said))
    if stretch:
        yield stretch


class _Stretch:
    def __init__(self, tokens: Sequence[Token], indexes: list[int]) -> None:
        self._all = tokens
        self._own = {at: tokens[at] for at in indexes}
        self._clause = [token for token in tokens if token.clause == tokens[indexes[0]].clause]
        self.persons = [at for at, token in self._own.items() if token.affirms(Kind.PERSON)]
        if self.has(Kind.PLIGHT) and not (self.persons or self.has(Kind.THING, Kind.ANIMAL)):
            self.persons = [at for at, token in self._own.items() if token.affirms(Kind.SPEAKER)]
        self._has_subject = bool(self.persons) or any(
            token.affirms(Kind.SPEAKER) or token.text in NOBODY for token in self._own.values()
        )

    def has(self, *kinds: Kind) -> bool:
        return any(token.affirms(*kinds) for token in self._own.values())

    def is_of_others(self) -> bool:
        return any(token.text in _OTHERS for token in self._clause)

    def signs(self) -> list[int]:
        """Words that tell of somebody in danger, even where nobody is named."""
        if self._is_of_an_animal() or (self.has(Kind.DEAD) and not self.has(Kind.PERIL, Kind.UNSURE)):
            return []
        return [at for at, token in self._own.items() if self._is_sign(token)]

    def all_clear(self) -> list[int]:
        if self._is_of_an_animal():
            return []
        found = [at for at, token in self._own.items() if self._denies_danger(at, token)]
        if self.has(Kind.PLIGHT) and self.persons:
            return [at for at, token in self._own.items() if token.affirms(Kind.DEAD)]
        if self.has(Kind.UNSURE):
            return [] if self.persons else found
        is_of_people = self._has_subject or self.has(Kind.EVERYBODY) or self._is_one_word()
        safe = [at for at, token in self._own.items() if token.affirms(Kind.SAFE, Kind.DEAD) and is_of_people]
        everybody = [at for at, token in self._own.items() if token.affirms(Kind.EVERYBODY) and safe]
        return found + safe + everybody

    def implied(self) -> Iterator[tuple[str, int]]:
        for at, token in self._own.items():
            if token.denied and self._is_sign(token):
                if token.means(Kind.EXIT):
                    yield "eingeschlossen", at
                elif token.means(Kind.RESPONSE):
                    yield "Notlage", at

    def is_bystander(self, at: int) -> bool:
        """Who only owns the thing, or is calling."""
        token = self._all[at]
        before = [t for t in self._all[max(0, at - 3) : at] if t.clause == token.clause]
        after = [t for t in self._all[at + 1 : at + 6] if t.clause == token.clause]
        said_next = [t for t in after if not t.is_grammar]
        if token.means(Kind.REPORT) and not self.has(Kind.PLIGHT):
            return True
        is_first = token is next(t for t in self._clause if t.means(Kind.PERSON, Kind.SPEAKER))
        if is_first and _reports([t for t in self._all[at + 1 :] if t.clause == token.clause]):
            return True
        # "vom Paddler keine Spur"
        is_gone = any(t.text == "spur" and t.denied for t in after)
        if _names_owner(before, token, after) and not is_gone:
            return True
        # "wir haben unterm Dach Wespen"
        has_animal = token.means(Kind.SPEAKER) and any(t.means(Kind.ANIMAL) for t in self._clause)
        if self.has(Kind.PLIGHT) and not (has_animal or (said_next and said_next[0].means(Kind.THING))):
            return False
        has = any(t.text in _HAVING for t in (*before[-1:], *after[:1]))
        owns = token.means(Kind.SPEAKER) or (
            any(t.means(Kind.THING, Kind.ANIMAL) for t in said_next[:1])
            and not any(t.text in ("sich", "im", "in", "mit") for t in after[:3])
        )
        return has and owns

    def _is_one_word(self) -> bool:
        return all(token.is_grammar or token.means(Kind.SAFE, Kind.DEAD) for token in self._own.values())

    def _is_sign(self, token: Token) -> bool:
        is_of_people = self._has_subject or self.has(Kind.EVERYBODY)
        if token.denied:
            if token.means(Kind.RESPONSE):
                return is_of_people or not self._names(Kind.THING)
            if token.means(Kind.EXIT):
                return is_of_people or not self._names(Kind.THING, Kind.SUBSTANCE, Kind.LEAK)
            return token.means(Kind.EVERYBODY) or (token.means(Kind.SAFE) and is_of_people)
        if token.means(Kind.INSIDE):
            return is_of_people or not self._names(Kind.THING, Kind.SUBSTANCE, Kind.HAZARD, Kind.ALARMING)
        if token.text.startswith(("verschutt", "eingeschlossen", "vermisst")) and not is_of_people:
            return not any(t.means(Kind.SUBSTANCE) or t.text in ("strasse", "weg") for t in self._clause)
        if token.means(Kind.SAFE):
            # "weiß nicht, ob alle draußen sind"
            return self.has(Kind.UNSURE) and (is_of_people or token.text == "evakuiert")
        if token.text in _BENEATH:
            words = {t.text for t in self._own.values()}
            is_weight = token.text == "darunter" or words.isdisjoint(_NO_WEIGHT)
            return is_weight and not words.isdisjoint(("er", "sie"))
        if token.means(Kind.BODY):
            return self.has(Kind.PLIGHT) or any(t.text in ("in", "im", "ins") for t in self._own.values())
        return token.means(Kind.PERIL)

    def _denies_danger(self, at: int, token: Token) -> bool:
        if token.denied:
            return token.means(Kind.PERSON, Kind.INSIDE) or token.text.startswith(_HARM)
        following = [t.text for t in self._all[at + 1 : at + 4] if t.text != "mehr"]
        is_elsewhere = token.text == "nicht" and bool(self.persons) and following[:1] in (["im"], ["in"])
        if self.persons and not {"zu", "zur", "zum"}.isdisjoint(following):
            # "niemand kommt zur Oma"
            return False
        return token.text in NOBODY or (is_elsewhere and not {"garten", "freien"} & set(following))

    def _names(self, *kinds: Kind) -> bool:
        """As the subject, so not in "steckt im Auto drin", nor the "Keller" of "Keller brennt noch drin"."""
        tokens = list(self._own.values())
        last_alarm = max((i for i, t in enumerate(tokens[:-2]) if t.text.endswith(_FIRE)), default=-1)
        return any(
            token.means(*kinds) and not any(t.text in ("im", "in", "aus") for t in tokens[max(0, i - 2) : i])
            for i, token in enumerate(tokens)
            if i > last_alarm
        )

    def _is_of_an_animal(self) -> bool:
        """ "Katze eingeklemmt", and "Katze am Baum, kommt nicht runter". A deer that was hit is not."""
        if self.persons or self.has(Kind.SPEAKER):
            return False
        earlier = self._all[: max(self._own) + 1]
        for at in reversed(range(len(earlier))):
            if earlier[at].affirms(Kind.PERSON):
                return False
            if earlier[at].means(Kind.ANIMAL):
                return not any(t.text in ("mit", "gegen") for t in earlier[max(0, at - 2) : at])
        return False


def _reports(after: list[Token]) -> bool:
    """ "Frau Huber meldet", "Nachbar hat Rauch gesehen". In "Kind gesehen" it is the child that was seen."""
    if after and after[0].text in _HAVING:
        return any(token.affirms(Kind.REPORT) for token in (*after[:5], after[-1]))
    return any(
        t.affirms(Kind.REPORT) and not t.text.startswith(("ge", "bemerkt", "entdeckt")) for t in after[:2]
    )


def _names_owner(before: list[Token], person: Token, after: list[Token]) -> bool:
    """ "Garage meiner Tante", "beim Nachbarn", "Omas Keller". Not "meiner Frau ist übel"."""
    if person.text in ("omas", "opas", "mamas", "papas", "mutters", "vaters", "nachbars") and after:
        return not after[0].is_grammar
    words = [token.text for token in before]
    if words and (
        words[-1] in _OWNING or (len(words) > 1 and words[-2] in _OWNING and before[-1].is_grammar)
    ):
        return True
    follows_noun = len(before) > 1 and not before[-2].is_grammar and not before[-2].means(Kind.ALARMING)
    is_feminine = person.text.endswith(("in", "oma", "mutter", "familie", "eltern", "nachbarn", "tante"))
    return follows_noun and (words[-1] in _GENITIVE or (words[-1] in ("der", "einer") and is_feminine))


def _pinned(tokens: Sequence[Token], endangered: set[int]) -> Iterator[tuple[str, int]]:
    """ "Ast auf Kind", "ein Mann liegt darunter"."""
    clauses = {tokens[at].clause for at in endangered}
    for at, token in enumerate(tokens):
        is_theirs = token.clause in clauses or (token.text == "darunter" and at > min(endangered))
        if not is_theirs or token.denied or token.text not in (*_BENEATH, "auf", "zwischen"):
            continue
        clause = [other for other in tokens if other.clause == token.clause]
        after = range(at + 1, min(len(tokens), at + 4))
        said = next((i for i in after if tokens[i].clause == token.clause and not tokens[i].is_grammar), None)
        if token.text == "auf":
            is_light = any(t.means(Kind.SUBSTANCE, Kind.HAZARD) or t.text == "verdacht" for t in clause)
            is_hit = said in endangered and (tokens[said].means(Kind.PERSON) or tokens[said].text in _LIMBS)
            if is_hit and not is_light and tokens[at] is not clause[0]:
                yield "eingeklemmt", at
        elif token.text == "zwischen":
            if any(other.text in ("geraten", "gekommen", "gedruckt") for other in clause):
                yield "eingeklemmt", at
        elif token.text == "darunter":
            # "fünf Verletzte, darunter zwei Kinder"
            if not any(t.affirms(Kind.PERIL) for t in tokens[:at]):
                yield "eingeklemmt", at
        elif said is not None and tokens[said].text not in _NO_WEIGHT:
            yield "eingeklemmt", at
