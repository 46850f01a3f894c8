"""Was as the console has it: the words, with the dispatcher's ticks and the answers to the questions."""

from contextlib import suppress
from dataclasses import dataclass, replace

from alarmordnung.caller_words.findings import find_in
from alarmordnung.caller_words.keywords import read_what
from alarmordnung.caller_words.questions import apply_answer, open_questions, questions_for
from alarmordnung.caller_words.reading import Given, Persons, WhatReading
from alarmordnung.rulebooks.rulebook import Answer, Question, RuleBook
from dispatch.call_taking.scenes import SUGGESTIONS
from dispatch.console.call_form import Typed
from inputs.refusal import Refusal


@dataclass(frozen=True)
class Asked:
    reading: WhatReading
    open: list[Question]
    answered: list[tuple[Question, Answer]]


def ask(book: RuleBook, typed: Typed, unread_where: str) -> Asked:
    what = typed.within_limit("what")

    def read(given: Given) -> WhatReading:
        return read_what(book, what, given, beside=(typed.cut("note"), unread_where), limit=SUGGESTIONS)

    by_hand = Given(
        typed.persons, _floor(typed), typed["keyword"], typed["level"] and book.level(typed["level"]).id
    )
    reading, answered = read(by_hand), []
    # An answer holds for as long as its question fits the keyword.
    for name, key in typed.answers.items():
        fitting = questions_for(book, reading.best.keyword) if reading.best else []
        for question in (question for question in fitting if question.id == name):
            # Words that name a floor were typed after the answer, or the question had not been asked.
            if reading.floor is not None and any(answer.floor is not None for answer in question.answers):
                continue
            with suppress(Refusal):
                reading = read(_overruled(apply_answer(reading.given, question, key), by_hand))
                answered += [(question, answer) for answer in question.answers if answer.key == key]
    if reading.given.persons is Persons.CLEARED and not typed.cleared >= set(reading.people):
        # Somebody has been mentioned since.
        answered = [(question, answer) for question, answer in answered if answer.persons is not False]
        still = tuple(question.id for question, _ in answered)
        reading = read(replace(reading.given, persons=Persons.UNSAID, answered=still))
    asks = not typed.incident_id or typed.changed("what", "keyword")
    return Asked(reading, open_questions(book, reading) if asks else [], answered)


def _floor(typed: Typed) -> int | None:
    """New words about an incident count for more than the floor that it was loaded with."""
    if typed.incident_id and not typed.changed("floor"):
        said = (find_in(typed[name]).floor for name in ("what", "note") if typed.changed(name))
        if any(floor is not None for floor in said):
            return None
    with suppress(Refusal):
        return typed.floor
    return None


def _overruled(given: Given, by_hand: Given) -> Given:
    return replace(
        given,
        persons=given.persons if by_hand.persons is Persons.UNSAID else by_hand.persons,
        floor=given.floor if by_hand.floor is None else by_hand.floor,
        level=by_hand.level or given.level,
    )
