"""How far "nicht", "kein", "ohne" and "niemand" reach."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from alarmordnung.caller_words.language import Kind, word_set
from alarmordnung.caller_words.tokens import DENIALS, Token, clauses_of, tokens_of

NOBODY = word_set("niemand niemanden keiner")
PREPOSITIONS = word_set("in im ins auf am an aus mit vor neben hinter bei beim")
# A denial reaches past these: "kein offenes Feuer".
_QUALIFIERS = word_set(
    """weitere weiteren weiterer offene offenen offenes sichtbare sichtbaren sichtbarer sichtbares akute
    akuter unmittelbare erkennbarer erkennbare selbst selber allein alleine ernsthaft einzige wirklich"""
)
# What a person does or suffers. These take a denial even where they are mere grammar otherwise.
_SAID_OF_PEOPLE = (Kind.PERIL, Kind.INSIDE, Kind.EXIT, Kind.RESPONSE, Kind.SAFE, Kind.DEAD, Kind.EVERYBODY)
# "kommt nicht aus dem Zimmer"
_MOVING = word_set("kommt komme kommen kann können kriegen bekommen")
_WAYS_OUT = word_set("aus durch ans vom über")
_NO_DENIAL = word_set("ausgeschlossen auszuschließen ausschließen bekannt sicher klar")


@lru_cache(maxsize=2048)
def read_tokens(text: str) -> tuple[Token, ...]:
    tokens: list[Token] = []
    for clause in clauses_of(tokens_of(text)):
        denied = {
            at for index, token in enumerate(clause) if token.text in DENIALS for at in _reach(clause, index)
        }
        tokens += (_denied(token) if at in denied else token for at, token in enumerate(clause))
    return tuple(tokens)


def _denied(token: Token) -> Token:
    return replace(
        token, denied=True, kinds=token.kinds | {Kind.EXIT} if token.text in _WAYS_OUT else token.kinds
    )


def _reach(clause: list[Token], denial: int) -> Iterator[int]:
    word, target = clause[denial].text, _target(clause, denial)
    if target is not None:
        yield target
        yield from _alternatives(clause, target)
        if (
            target + 1 < len(clause)
            and _is_attribute(clause[target])
            and clause[target + 1].means(Kind.PERSON)
        ):
            yield target + 1
    aimed_at = clause[denial if target is None else target]
    if word in NOBODY or (word != "nicht" and aimed_at.means(Kind.PERSON)):
        yield from _said_of_nobody(clause, denial if target is None else max(denial, target))
    if word == "nichts" or (word.startswith("kein") and aimed_at.means(Kind.SUBSTANCE)):
        # "es läuft kein Öl aus"
        near = range(max(0, denial - 2), min(len(clause), denial + 4))
        yield from (at for at in near if clause[at].means(Kind.LEAK))


def _is_attribute(token: Token) -> bool:
    """ "ohne eingeklemmte Person". The "verletzt" of "niemand verletzt Kind im Auto" has no ending."""
    return token.means(Kind.PERIL) and token.text.endswith(("te", "ten", "ter", "ne", "nen"))


def _target(clause: list[Token], denial: int) -> int | None:
    word = clause[denial].text
    for at in range(denial + 1, len(clause)):
        token = clause[at]
        if token.text in DENIALS:
            return None
        if token.means(Kind.PERSON) and (word == "nicht" or clause[at - 1].text in ("zu", "zur", "zum")):
            # "weiß nicht wo die Oma ist", "niemand kommt zur Oma"
            return None
        if token.text in _WAYS_OUT and word == "nicht" and any(t.text in _MOVING for t in clause[:denial]):
            return at
        if token.text in PREPOSITIONS and at + 1 < len(clause):
            # In "niemand im Auto" there is a car. In "nicht in Gefahr" there is no danger.
            is_state = clause[at + 1].text in ("gefahr", "sicherheit", "brand", "flammen")
            return at + 1 if is_state else None
        if token.means(*_SAID_OF_PEOPLE) or not (token.is_grammar or token.text in _QUALIFIERS):
            # "niemand da Küche brennt": the kitchen is nothing that a person could be.
            return (
                at if word not in NOBODY or token.means(Kind.PERSON, Kind.PLIGHT, *_SAID_OF_PEOPLE) else None
            )
    return _backwards(clause, denial)


def _backwards(clause: list[Token], denial: int) -> int | None:
    """ "brennt nicht", "eingeklemmt ist niemand". But "Oma kann nicht" does not deny the grandmother."""
    word = clause[denial].text
    said = [at for at in range(denial) if not clause[at].is_grammar or clause[at].means(*_SAID_OF_PEOPLE)]
    if not said or word in ("ohne", "weder", "kein"):
        return None
    last = clause[said[-1]]
    if word in ("nicht", "nichts"):
        # While "brennt nicht" stand together, "Haus brennt ich kann nicht" do not.
        apart = any(token.means(Kind.SPEAKER, Kind.UNSURE) for token in clause[said[-1] + 1 : denial])
        return None if last.means(Kind.PERSON) or apart else said[-1]
    if word in NOBODY:
        return said[-1] if last.means(*_SAID_OF_PEOPLE) else None
    return None if last.means(Kind.ALARMING) and not last.means(Kind.PERIL) else said[-1]


def _alternatives(clause: list[Token], target: int) -> Iterator[int]:
    """ "weder verletzt noch eingeklemmt", but not "kein Feuer noch Kinder drin"."""
    joints = ("oder", "noch") if any(token.text == "weder" for token in clause) else ("oder",)
    while target + 2 < len(clause) and clause[target + 1].text in joints:
        target += 2
        yield target


def _said_of_nobody(clause: list[Token], start: int) -> Iterator[int]:
    """ "niemand im Auto eingeklemmt", up to the next person, of whom something else may be true."""
    for at in range(start + 1, len(clause)):
        if clause[at].means(Kind.PERSON, Kind.SPEAKER, Kind.EVERYBODY) or clause[at].text in _NO_DENIAL:
            return
        if clause[at].means(*_SAID_OF_PEOPLE):
            yield at
