from dataclasses import replace

import pytest

from alarmordnung.caller_words.keywords import read_what
from alarmordnung.caller_words.questions import apply_answer, open_questions, questions_for
from alarmordnung.caller_words.reading import Given
from alarmordnung.rulebooks.files import parse_rulebook, shipped_ids, shipped_rulebook, shipped_text
from alarmordnung.rulebooks.rulebook import Keyword
from inputs.refusal import Refusal

BOOK = shipped_rulebook("bgld-2023")


def asked(text, book=BOOK):
    return [question.id for question in open_questions(book, read_what(book, text))]


def answered(text, question_id, key, book=BOOK):
    reading = read_what(book, text)
    question = next(question for question in open_questions(book, reading) if question.id == question_id)
    return read_what(book, text, apply_answer(reading.given, question, key))


def with_question(answers):
    question = f'[[questions]]\nid = "own"\ntext = "Wie?"\nkeywords = ["Ölspur"]\nanswers = [{answers}]\n'
    return parse_rulebook(shipped_text("bgld-2023").replace("[procedure]", question + "[procedure]", 1))


@pytest.mark.parametrize(
    ("text", "questions"),
    [
        ("Zimmerbrand", ["persons", "one-room", "floor"]),
        ("Zimmerbrand 2. OG, alle draußen", ["one-room"]),
        ("VU, niemand eingeklemmt", ["fuel"]),
        ("Wespennest", []),
        ("Guten Morgen", []),
    ],
)
def test_only_what_the_words_leave_open_is_asked(text, questions):
    assert asked(text) == questions


def test_an_answer_changes_people_floor_or_keyword_and_closes_its_question():
    assert answered("PKW-Brand", "persons", "j").best.level.id == "B2"
    assert answered("PKW-Brand, Fahrer daneben", "persons", "n").best.level.id == "B1"
    assert answered("Zimmerbrand", "floor", "3").floor == 3
    tight = answered("Tankwagenunfall", "cargo", "N")
    assert (tight.best.level.id, tight.best.keyword.name) == ("G2", "Tankwagenunfall ohne Stoffaustritt")
    assert "fuel" not in [question.id for question in open_questions(BOOK, answered("VU", "fuel", "n"))]


def test_what_an_answer_adds_sets_the_level_only_if_it_is_worse():
    trapped, leaking = answered("VU", "trapped", "j"), answered("VU eingeklemmt", "fuel", "t")
    assert (trapped.best.level.id, trapped.persons_in_danger) == ("T2", True)
    assert [leaking.best.level.id, *(further.level.id for further in leaking.best.further)] == ["T2", "G1"]
    assert leaking.given.remarks == ("Treibstoff läuft aus",)


def test_a_key_that_is_no_answer_is_refused():
    with pytest.raises(Refusal, match="möglich: j, n"):
        apply_answer(Given(), questions_for(BOOK, read_what(BOOK, "PKW-Brand").best.keyword)[0], "x")


def test_a_catalogue_of_ones_own_gets_the_questions_that_it_can_answer():
    book = replace(BOOK, keywords=(Keyword("Zimmerbrand", "B2", building=True),))
    assert asked("Zimmerbrand", book) == ["persons", "floor"]


@pytest.mark.parametrize("book_id", shipped_ids())
def test_every_answer_of_a_shipped_book_leaves_a_suggestion(book_id):
    book = shipped_rulebook(book_id)
    pairs = [(k, question) for k in book.keywords if k.level for question in questions_for(book, k)]
    assert pairs
    for keyword, question in pairs:
        for answer in question.answers[:4]:
            assert read_what(book, keyword.name, apply_answer(Given(), question, answer.key)).best


def test_a_book_brings_questions_of_its_own():
    book = with_question('{ key = "l", text = "lang", level = "G2" }, { key = "k", text = "kurz" }')
    assert answered("Ölspur", "own", "l", book).best.level.id == "G2"


@pytest.mark.parametrize(
    ("answers", "fault"),
    [
        ('{ key = "j", text = "ja" }', "mindestens zwei Antworten"),
        ('{ key = "ja", text = "ja" }, { key = "n", text = "nein" }', "ein Kleinbuchstabe"),
        ('{ key = "j", text = "ja", keyword = "Nix" }, { key = "n", text = "nein" }', "„Nix“"),
        ('{ key = "j", text = "ja", level = "X9" }, { key = "n", text = "nein" }', "Alarmstufe „X9“"),
    ],
)
def test_a_faulty_question_is_refused(answers, fault):
    with pytest.raises(Refusal, match=fault):
        with_question(answers)
