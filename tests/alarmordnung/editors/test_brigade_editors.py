import pytest

from accounts.roles import Role
from alarmordnung.approval.signing import sign_version
from alarmordnung.in_effect.rulebook_choice import active_rulebook, choose_rulebook
from alarmordnung.orders.week import week_strip
from tests.alarmordnung.steps import alarm, approved, drafted, inputs_of, submit, typed, url


def cell(level, column="work"):
    book = active_rulebook()
    return f"cell-{book.levels.index(book.level(level))}-{column}"


def test_the_grid_is_stored_as_the_planner_reads_it(commander, brigades):
    changes = {cell("B2"): "sa 2 + 2. FW", cell("B2", "weekend"): "", "second_brigade": "b-dorf"}
    submit(commander, url("edit", drafted(commander)), changes)
    content = drafted(commander).content
    assert content["cells"] == {"B2": {"work": "SA2+2FW", "leisure": "F"}}
    assert content["second_brigade"] == brigades["B-Dorf"].pk


@pytest.mark.parametrize(
    ("field", "value", "words"),
    [
        ("cell-1-work", "SMS", "SMS als alleinige Verständigung ist nur in B0, T0, T1, G0, G1 zulässig"),
        ("cell-2-work", "TEL", "telefonische Verständigung ist in B2 nicht zulässig"),
        ("cell-2-work", "SA7", "unbekanntes Signal"),
        ("window-work", "immer", "ist kein Zeitfenster"),
        ("window-work", "x" * 10_000, "120 Zeichen"),
        ("window-work", "Mo\0", "Nullzeichen"),
        ("second_brigade", "A-Dorf", "nicht ihre eigene 2. FW"),
        ("second_brigade", "B-Dorff", "gemeint: „B-Dorf“"),
    ],
)
def test_a_fault_stands_beside_its_field_and_nothing_is_lost_or_saved(commander, field, value, words):
    draft = drafted(commander)
    page = submit(commander, url("edit", draft), {field: value, cell("T2"): "SA3"})
    assert words in page.context["editor"][field].faults[0]
    assert (inputs_of(page)[field], inputs_of(page)[cell("T2")]) == ([value], ["SA3"])
    assert drafted(commander).content == draft.content


def test_typing_checks_and_saves_nothing(login, brigades):
    commander = login(Role.COMMANDER, brigade_id=brigades["C-Dorf"].pk)
    address = url("edit", drafted(commander))
    assert "Rufempfänger" in typed(commander, address, {cell("B1"): "SA1"})[cell("B1")].faults[0]
    assert typed(commander, address, {cell("B1"): "F"}).is_valid()
    assert drafted(commander).content == {}


def test_hours_without_a_window_are_named_but_do_not_block(commander):
    editor = typed(commander, url("edit", drafted(commander)), {"window-weekend": "Sa 00:00-Mo 07:00"})
    assert editor.is_valid()
    assert "Fr 19:00 bis Sa 00:00" in editor.hints["windows"][0]


def test_the_week_strip_gives_friday_evening_to_the_weekend(db):
    assert [str(block) for block in week_strip({}, active_rulebook())["Fr"]] == [
        "00:00-07:00 Werktags Freizeit",
        "07:00-17:00 Werktags Arbeitszeit",
        "17:00-24:00 Wochenende",
    ]


def test_a_cell_that_the_rule_book_fixes_is_locked_and_checked(commander):
    choose_rulebook("Test", "bgld-legacy")
    editor = typed(commander, url("edit", drafted(commander)), {cell("B3"): "SA1"})
    assert editor.fields[cell("B3")].offers == ""
    assert "nicht frei definierbar" in editor[cell("B3")].faults[0]


def test_the_second_editor_sees_what_saving_again_overwrites(commander, deputy):
    address = url("edit", drafted(commander))
    opened = inputs_of(commander.get(address))
    submit(deputy, address, {cell("T2"): "SA4"})
    refused = commander.post(address, opened | {cell("B1"): "SA1"})
    assert [str(change) for change in refused.context["changes"]] == [
        "B1, Werktags Arbeitszeit: – → SA1",
        "T2, Werktags Arbeitszeit: SA4 → –",
    ]
    assert "B1" not in drafted(commander).content["cells"]
    commander.post(address, inputs_of(refused))
    assert set(drafted(commander).content["cells"]) == {"B1", "B2"}


def test_what_was_typed_stays_when_the_draft_was_signed_meanwhile(commander, deputy):
    draft = drafted(commander)
    opened = inputs_of(commander.get(url("edit", draft)))
    sign_version(deputy.user, draft.pk, seen=draft.sha256)
    refused = commander.post(url("edit", draft), opened | {cell("B1"): "SA1"})
    assert "kein Entwurf mehr (Unterschrieben)" in refused.text
    assert inputs_of(refused)[cell("B1")] == ["SA1"]


def test_an_alarm_plan_names_brigades_by_level(commander, lfkdo):
    choose_rulebook("Test", "ooe-2016")
    address = url("edit", drafted(commander))
    places = {level.id: names for level, names in commander.get(address).context["editor"].plans}
    submit(commander, address, {places["Brand-1"][0]: "B-Dorf", places["Brand-2"][3]: "C-Dorf"})
    version = sign_version(commander.user, drafted(commander).pk, seen=drafted(commander).sha256)
    for step in ("section", "district"):
        lfkdo.post(url("approve", version), {"step": step})
    assert list(alarm(level="Brand-1")) == ["A-Dorf", "B-Dorf"]
    assert list(alarm(level="Brand-2")) == ["A-Dorf", "B-Dorf", "C-Dorf"]


def test_special_resources_offer_only_what_the_brigade_has(commander, lfkdo):
    address = url("edit", drafted(commander, kind="special_resources"))
    assert [field.label for field in commander.get(address).context["editor"]] == ["DLK/TMB"]
    assert "Sirene und/oder Pager" in typed(commander, address, {"row-0": "SMS"})["row-0"].faults[0]
    submit(commander, address, {"row-0": "SA4", "row-1": "SA5"})
    assert approved(commander, lfkdo, None, "special_resources").content == {"rows": {"DLK/TMB": "SA4"}}
