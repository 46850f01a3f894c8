"""A call's sentence as the catalogue should hear it: its people as people, and no figures of speech."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from alarmordnung.caller_words.floors import floors_in
from alarmordnung.caller_words.language import Kind, word_set
from alarmordnung.caller_words.lexicon import KNOWN_START, Lexicon, joined
from alarmordnung.caller_words.mentions import PREPOSITIONS, Mention, Place, Sentence
from alarmordnung.caller_words.people import People
from alarmordnung.caller_words.tokens import DENIALS, Token

PERSON = "person"
FLOOR = "stock"
FIRE = "brand"
PUT_OUT = "geloscht"
# Stands for a burning thing that no group lists.
UNLISTED = "dings"
_BEFORE_NOUN = word_set("der die das ein eine mein meine unser unsere im beim")
_EVENTS = ("brand", "feuer", "unfall", "verkehrsunfall")
_BURNS = ("brennt", "brennen", "brannte", "gebrannt")


def as_meant(lexicon: Lexicon, sentence: Sentence, tokens: Sequence[Token], people: People) -> Sentence:
    unmeant = _figurative(tokens) | _asked(tokens, people)
    mentions = [
        mention
        for mention in sentence.mentions
        if unmeant.isdisjoint(mention.tokens) and not _misleads(lexicon, mention, tokens, people)
    ]
    # Neither is "alle draußen" a fire in the open, nor "3. Etage" one of a whole storey.
    spent = {at for at in people.cleared if tokens[at].text in ("draussen", "freien")}
    floors = [span for _, span in floors_in(tokens)]
    mentions = [mention for mention in mentions if not spent.union(*floors).issuperset(mention.tokens)]
    mentions += [Mention(FLOOR, clause=tokens[span[0]].clause, implied=True) for span in floors[:1]]
    mentions = [mention for mention in mentions if not _is_narrowed(lexicon, mention, mentions)]
    mentions = [replace(m, stem=FIRE) if _burns_on(lexicon, m, tokens) else m for m in mentions]
    smoky = _only_smoky(lexicon, mentions, tokens)
    mentions = [replace(m, place=Place.NEAR) if m.clause in smoky else m for m in mentions]
    mentions += [*_unlisted(lexicon, mentions, tokens), *_burning_too(lexicon, mentions, tokens)]
    return replace(sentence, mentions=(*mentions, *_implied(lexicon, mentions, tokens, people)))


def is_enquiry(tokens: Sequence[Token], people: People) -> bool:
    """A booking or a test. One word of alarm outweighs any number of those."""
    return any(token.affirms(Kind.ENQUIRY) for token in tokens) and not _is_alarming(tokens, people)


def _is_alarming(tokens: Sequence[Token], people: People) -> bool:
    figurative = _figurative(tokens)
    said = (token for at, token in enumerate(tokens) if at not in figurative)
    # "Bestätigung für den Brand vom Vorjahr". A verb such as "brennt" is of today all the same.
    is_past = any(token.means(Kind.PAST) for token in tokens)
    said = (token for token in said if not (is_past and token.text in _EVENTS))
    return people.in_distress or any(token.affirms(Kind.ALARMING) for token in said)


def _asked(tokens: Sequence[Token], people: People) -> set[int]:
    """What follows "wann" or "darf" in its clause. "Keller unter Wasser, wann kommt ihr" keeps its cellar."""
    starts = {
        token.clause: at for at, token in reversed(list(enumerate(tokens))) if token.means(Kind.QUESTION)
    }
    if not starts or _is_alarming(tokens, people):
        return set()
    return {at for at, token in enumerate(tokens) if at >= starts.get(token.clause, len(tokens))}


def _figurative(tokens: Sequence[Token]) -> set[int]:
    """The verb of "das Licht brennt", where no other word speaks of fire."""
    if any(token.affirms(Kind.ALARMING) and token.text not in _BURNS for token in tokens):
        return set()
    return {at for at, token in enumerate(tokens) if token.text in _BURNS and _only_glows(tokens, at)}


def _only_glows(tokens: Sequence[Token], verb: int) -> bool:
    """In "Küche brennt kein Licht mehr" and "Auto brennt in der Sonne" it is not the light that burns."""
    said = [
        at for at, token in enumerate(tokens) if token.clause == tokens[verb].clause and not token.is_grammar
    ]
    nouns = [at for at in said if at != verb and not _follows_preposition(tokens, at)]
    subjects = [at for at in nouns if at < verb][-1:] or [*nouns[:1], *nouns[-1:]]
    return any(tokens[at].means(Kind.GLOWING) for at in subjects)


def _follows_preposition(tokens: Sequence[Token], at: int) -> bool:
    before = [token for token in tokens[max(0, at - 2) : at] if token.is_grammar or token is tokens[at - 1]]
    is_grammar = bool(before) and before[-1].is_grammar
    return is_grammar and any(token.text in ("im", "in", "beim", "bei", "am") for token in before)


def _burns_on(lexicon: Lexicon, mention: Mention, tokens: Sequence[Token]) -> bool:
    """ "war gelöscht, brennt aber wieder"."""
    return PUT_OUT in lexicon.meanings(mention.stem) and any(
        token.text in ("brennt", "brennts", "brennen") and token.affirms(Kind.ALARMING)
        for token in tokens[mention.tokens[-1] + 1 :]
    )


def _burning(lexicon: Lexicon, mentions: list[Mention]) -> set[int]:
    return {m.clause for m in mentions if not m.denied and FIRE in lexicon.meanings(m.stem)}


def _unlisted(lexicon: Lexicon, mentions: list[Mention], tokens: Sequence[Token]) -> list[Mention]:
    """A noun that burns, or that it burns in. It counts little, so that any known one goes first."""
    burning = _burning(lexicon, mentions)
    known = {at for m in mentions if m.trust != KNOWN_START for at in m.tokens}
    for at, token in enumerate(tokens[1:] if burning else (), 1):
        is_noun = tokens[at - 1].text in _BEFORE_NOUN and not (token.is_grammar or token.means(Kind.PERSON))
        place = PREPOSITIONS.get(tokens[at - 2].text, Place.INSIDE) if at > 1 else Place.INSIDE
        if is_noun and place is Place.INSIDE and token.clause in burning and at not in known:
            return [Mention(UNLISTED, place=Place.NEAR, clause=token.clause, implied=True)]
    return []


def _burning_too(lexicon: Lexicon, mentions: list[Mention], tokens: Sequence[Token]) -> Iterator[Mention]:
    """ "Garage brennt, das Haus auch": a clause of one noun and "auch" borrows the fire before it."""
    burning = _burning(lexicon, [m for m in mentions if PUT_OUT not in lexicon.meanings(m.stem)])
    for clause in sorted({token.clause for token in tokens if token.text == "auch"} - burning):
        own = [token for token in tokens if token.clause == clause]
        said = [t for t in own if not t.is_grammar or t.text in DENIALS or t.text in PREPOSITIONS]
        if clause - 1 in burning and len(said) == 1 and not said[0].means(Kind.PERSON, Kind.SMOKE):
            yield Mention(FIRE, clause=clause, implied=True)


def _only_smoky(lexicon: Lexicon, mentions: list[Mention], tokens: Sequence[Token]) -> set[int]:
    """Clauses that say where a fire's smoke is: "Haus brennt, Stiegenhaus verraucht" is no room fire."""
    burning = _burning(lexicon, mentions)
    smoky = {token.clause for token in tokens if token.affirms(Kind.SMOKE)} - burning
    return {clause for clause in smoky if burning and clause > min(burning)}


def _is_narrowed(lexicon: Lexicon, mention: Mention, mentions: list[Mention]) -> bool:
    """The "Fahrzeug" of "Fahrzeugbrand - LKW" is the lorry."""
    return mention.qualifies_next and any(
        other.stem != mention.stem and mention.stem in lexicon.meanings(other.stem)
        for other in mentions
        if other.place is Place.NONE and not other.denied and other.tokens != mention.tokens
    )


def _misleads(lexicon: Lexicon, mention: Mention, tokens: Sequence[Token], people: People) -> bool:
    """An owner, somebody who is safe, the "Kinder" of "Kinderwagen", and the "Rad" of "Radfahrer"."""
    token = tokens[mention.tokens[-1]]
    if PERSON not in lexicon.meanings(mention.stem):
        return len(mention.tokens) == 1 and token.means(Kind.PERSON) and mention.trust < 1
    if mention.denied or people.endangered.intersection(mention.tokens):
        return False
    is_dead = any(other.affirms(Kind.DEAD) for other in tokens)
    return not is_dead or not people.bystanders.isdisjoint(mention.tokens)


def _implied(
    lexicon: Lexicon, said: list[Mention], tokens: Sequence[Token], people: People
) -> Iterator[Mention]:
    def mention(word: str, at: int, denied: bool = False) -> Mention:
        return Mention(joined(word), denied=denied, clause=tokens[at].clause, tokens=(at,), implied=True)

    known = {at for m in said if PERSON in lexicon.meanings(m.stem) for at in m.tokens}
    named = {at for at in people.endangered if tokens[at].means(Kind.PERSON)}
    yield from (mention(PERSON, at) for at in sorted((named or people.endangered) - known))
    yield from (mention(word, at) for word, at in people.implied)
    if people.cleared and not people.endangered:
        yield mention(PERSON, min(people.cleared), denied=True)
