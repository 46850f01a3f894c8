"""The few questions whose answer changes the plan. None is ever in the way of an alarm."""

from dataclasses import replace

from alarmordnung.caller_words.lexicon import joined
from alarmordnung.caller_words.mentions import read_sentence
from alarmordnung.caller_words.phrases import catalogue_of
from alarmordnung.caller_words.reading import Danger, Given, Persons, WhatReading
from alarmordnung.rulebooks.rulebook import Answer, Keyword, Question, RuleBook
from inputs.refusal import Refusal

MOST_QUESTIONS = 3
PERSONS = Question(
    "persons",
    "Sind Personen in Gefahr?",
    (Answer("j", "ja", persons=True), Answer("n", "nein", persons=False)),
)
FLOOR = Question(
    "floor",
    "In welchem Stock?",
    (
        Answer("0", "EG", floor=0),
        *(Answer(str(floor), f"{floor}. OG", floor=floor) for floor in range(1, 10)),
    ),
)


def questions_for(book: RuleBook, keyword: Keyword) -> list[Question]:
    """Those that the book lists for the keyword, and those that follow from the keyword's own keys."""
    names = {other.name for other in book.keywords if other.level} | {""}
    asked = [
        question
        for question in book.questions
        if keyword.name in question.keywords
        # The LFKdo's own catalogue may lack the keyword that an answer leads to.
        and all({answer.keyword, answer.further} <= names for answer in question.answers)
    ]
    people_matter = keyword.level_with_persons or keyword.building
    if people_matter and not keyword.persons_in_danger and not any(map(_asks_for_persons, asked)):
        asked.insert(0, PERSONS)
    if keyword.building and not any(map(_asks_for_floor, asked)):
        asked.append(FLOOR)
    return asked


def open_questions(book: RuleBook, reading: WhatReading) -> list[Question]:
    """For the first suggestion, without those that the words or the dispatcher have answered."""
    if reading.best is None:
        return []
    lexicon = catalogue_of(book).lexicon
    spoken_of = {
        m for said in read_sentence(lexicon, reading.text).mentions for m in lexicon.meanings(said.stem)
    }
    # An assumption is worth the question.
    knows_persons = (
        reading.given.persons is not Persons.UNSAID
        or reading.danger is Danger.KEYWORD
        or bool(reading.all_clear and not reading.people)
    )
    return [
        question
        for question in questions_for(book, reading.best.keyword)
        if question.id not in reading.given.answered
        and spoken_of.isdisjoint(map(joined, question.settled_by))
        and not (knows_persons and _asks_for_persons(question))
        and not (reading.floor is not None and _asks_for_floor(question))
    ][:MOST_QUESTIONS]


def apply_answer(given: Given, question: Question, key: str) -> Given:
    """To read the same words with."""
    answer = next((answer for answer in question.answers if answer.key == key.lower()), None)
    if answer is None:
        keys = ", ".join(answer.key for answer in question.answers)
        raise Refusal(f"„{key[:10]}“ ist keine Antwort auf „{question.text}“ (möglich: {keys}).")
    persons = {None: given.persons, True: Persons.TICKED, False: Persons.CLEARED}[answer.persons]
    return replace(
        given,
        persons=persons,
        floor=given.floor if answer.floor is None else answer.floor,
        keyword=answer.keyword or given.keyword,
        level=answer.level or given.level,
        further=_with(given.further, answer.further),
        answered=_with(given.answered, question.id),
        remarks=_with(given.remarks, answer.remark),
    )


def _with(texts: tuple[str, ...], text: str) -> tuple[str, ...]:
    return (*texts, text) if text and text not in texts else texts


def _asks_for_persons(question: Question) -> bool:
    return any(answer.persons is not None for answer in question.answers)


def _asks_for_floor(question: Question) -> bool:
    return any(answer.floor is not None for answer in question.answers)
