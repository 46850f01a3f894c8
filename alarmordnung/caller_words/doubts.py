"""Rank 0 is a telephone call and no alarm, so it needs a call that is well understood (ours)."""

from collections.abc import Sequence

from alarmordnung.caller_words.language import Kind
from alarmordnung.caller_words.phrases import Fit
from alarmordnung.caller_words.tokens import Token

SHORTEST_TELLING = 4
# One strange word among known ones is mostly a place: "Wespen in der Pergola".
MOST_UNKNOWN = 1


def is_in_doubt(tokens: Sequence[Token], fit: Fit) -> bool:
    """Whether the words may tell of something worse than the keyword that they fit."""
    if not (fit.hearing and fit.phrase):
        return False
    heard = fit.hearing.heard
    explained = {
        at
        for position, mention in enumerate(heard.mentions)
        if not fit.phrase.needs.isdisjoint(heard.meanings_at(position))
        for at in mention.tokens
    }
    known = {at for mention in fit.hearing.said.mentions for at in mention.tokens}
    return _names_hazard(tokens, explained) or _is_half_understood(tokens, known)


def _names_hazard(tokens: Sequence[Token], explained: set[int]) -> bool:
    """The petrol of a leaking moped is the keyword's own, and "Öltank ist nicht betroffen" is no warning."""
    ruled_out = {token.clause for token in tokens if token.denied and token.text == "betroffen"}
    return any(
        token.affirms(Kind.HAZARD) and at not in explained and token.clause not in ruled_out
        for at, token in enumerate(tokens)
    )


def _is_half_understood(tokens: Sequence[Token], known: set[int]) -> bool:
    """Several unknown words, or a sentence of its own in which no word names anything known."""
    unknown = [token for at, token in enumerate(tokens) if at not in known and _may_tell(token)]
    understood = {tokens[at].clause for at in known}
    return len(unknown) > MOST_UNKNOWN or any(
        token.clause not in understood and sum(other.clause == token.clause for other in tokens) > 1
        for token in unknown
    )


def _may_tell(token: Token) -> bool:
    is_word = token.text.isalpha() and len(token.text) >= SHORTEST_TELLING
    return is_word and not (token.kinds or token.is_grammar)
