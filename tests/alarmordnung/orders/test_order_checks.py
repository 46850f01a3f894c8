import pytest

from alarmordnung.orders.checks import check_order, check_special_resources
from alarmordnung.rulebooks.files import shipped_rulebook


def findings(content, book="bgld-2023", has_pagers=True):
    return check_order(content, shipped_rulebook(book), brigade_id=1, has_pagers=has_pagers)


def cell(level, text):
    return {"cells": {level: {"work": text}}}


def test_sms_alone_is_allowed_in_exactly_five_levels():
    levels = [level.id for level in shipped_rulebook().levels]
    assert {level for level in levels if not findings(cell(level, "SMS"))} == {"B0", "T0", "T1", "G0", "G1"}


@pytest.mark.parametrize(
    ("content", "book", "words"),
    [
        (cell("B3", "SA1"), "bgld-legacy", "nicht frei definierbar"),
        (cell("B0", "F"), "bgld-legacy", "nicht frei definierbar"),
        (cell("T1", "SMS"), "bgld-legacy", "SMS als alleinige"),
        (cell("BMA", "F+2FW"), "bgld-legacy", "2. FW"),
        (cell("B1", "TEL"), "bgld-2023", "telefonische"),
        (cell("B1", "SA7"), "bgld-2023", "SA7"),
        (cell("B9", "F"), "bgld-2023", "B9"),
        ({"cells": {"B1": {"night": "F"}}}, "bgld-2023", "Zeitkriterium"),
        ({"second_brigade": 1}, "bgld-2023", "eigene 2. FW"),
    ],
)
def test_what_the_regulation_forbids_blocks_the_form(content, book, words):
    [finding] = findings(content, book)
    assert finding.blocking
    assert words in str(finding)


def test_a_pager_signal_needs_pagers():
    assert "Rufempfänger" in str(findings(cell("B1", "F+SA2"), has_pagers=False)[0])


def test_hours_without_a_window_are_named_but_do_not_block():
    [finding] = findings({"windows": {"work": "Mo-Sa 00:00-24:00", "weekend": "So 00:00-18:00"}})
    assert not finding.blocking
    assert "So 18:00 bis Mo 00:00" in finding.message


def test_sondereinsatzmittel_is_only_for_what_the_brigade_has():
    content = {"rows": {"DLK/TMB": "SA4", "Boot": "F"}}
    [finding] = check_special_resources(content, shipped_rulebook(), owned=["DLK/TMB"], has_pagers=True)
    assert finding.path == ("rows", "Boot")
