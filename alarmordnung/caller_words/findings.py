"""What any free text says of people, floors and hazards: Was, the leftover of Wo, or a note."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from alarmordnung.caller_words.denials import read_tokens
from alarmordnung.caller_words.floors import floors_in
from alarmordnung.caller_words.language import Kind
from alarmordnung.caller_words.people import read_people
from alarmordnung.caller_words.tokens import Token

# A longer text is a remark. This much of it is read, so that a keystroke stays quick.
LONGEST_TEXT = 1000


@dataclass(frozen=True)
class Findings:
    """Words are given as typed."""

    # The words that put somebody in danger. Without any, nobody is.
    people: tuple[str, ...] = ()
    all_clear: tuple[str, ...] = ()
    # The highest that is named, since that one needs the ladder.
    floor: int | None = None
    hazards: tuple[str, ...] = ()


def find_in(text: str) -> Findings:
    tokens = read_tokens(text[:LONGEST_TEXT])
    people = read_people(tokens)
    return Findings(
        people=as_typed(text, tokens, people.endangered),
        all_clear=as_typed(text, tokens, people.cleared),
        floor=max((floor for floor, _ in floors_in(tokens)), default=None),
        hazards=as_typed(text, tokens, (at for at, token in enumerate(tokens) if token.affirms(Kind.HAZARD))),
    )


def as_typed(text: str, tokens: Sequence[Token], chosen: Iterable[int]) -> tuple[str, ...]:
    typed = text.split()
    indexes = sorted({word for at in chosen for word in tokens[at].words})
    return tuple(typed[index].strip(",;:!?()") for index in indexes)
