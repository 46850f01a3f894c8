from alarmordnung.rulebooks.files import shipped_rulebook
from alarmordnung.rulebooks.rulebook import Need
from dispatch.call_taking.calls import Call, reading_of, understand

BOOK = shipped_rulebook()


def understood(**values):
    level, _, persons = understand(BOOK, Call(where="Au", **values))
    return level.id, persons


def test_a_floor_in_the_words_or_the_note_holds_unless_one_is_given():
    calls = [{"what": "Küchenbrand 3. OG"}, {"note": "2. Stock"}, {"what": "Küchenbrand 3. OG", "floor": 0}]
    assert [reading_of(BOOK, Call(where="Au", **call)).floor for call in calls] == [3, 2, 0]


def test_only_persons_cleared_clears_a_person_who_is_mentioned():
    what = "Auto brennt, Fahrer daneben"
    assert understood(what=what, persons_in_danger=False) == ("B2", True)
    assert understood(what=what, persons_cleared=True) == ("B1", False)


def test_a_given_level_stays_and_its_words_still_tell_of_people():
    assert understood(level="T0", what="Oma hinterm Haus") == ("T0", True)


def test_a_listed_wording_of_two_things_brings_the_needs_of_both_without_a_dispatcher():
    _, keyword, _ = understand(BOOK, Call(where="Au", what="PKW Brand Person eingeklemmt"), exactly=True)
    assert keyword.adds == (Need(2, equipment="hydraulic"),)
