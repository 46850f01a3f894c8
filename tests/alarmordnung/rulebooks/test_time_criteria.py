from datetime import date, datetime

import pytest

from alarmordnung.rulebooks.files import shipped_rulebook
from alarmordnung.rulebooks.time_criteria import VIENNA, columns_at, parse_window
from inputs.refusal import Refusal


def vienna(text):
    moment = datetime.fromisoformat(text)
    return moment if moment.tzinfo else moment.replace(tzinfo=VIENNA)


@pytest.mark.parametrize(
    ("at", "columns"),
    [
        ("2026-03-09T06:59", ["weekend"]),
        ("2026-03-09T07:00", ["work"]),
        ("2026-03-09T19:00", ["leisure"]),
        ("2026-03-13T06:59", ["leisure"]),
        ("2026-03-13T17:00", ["weekend", "work"]),
        ("2026-10-26T10:00", ["holiday", "work"]),
        ("2026-11-11T10:00", ["work"]),
        ("2026-04-03T10:00", ["work"]),
        ("2026-12-24T10:00", ["work"]),
        ("2026-07-01T05:00Z", ["work"]),
        ("2026-01-14T05:00Z", ["leisure"]),
        ("2026-12-07T23:00Z", ["holiday", "leisure"]),
    ],
)
def test_the_columns_hold_by_the_vienna_wall_clock(at, columns):
    assert columns_at(shipped_rulebook().default_windows, vienna(at)) == columns


def test_a_day_that_the_lfkdo_added_is_a_holiday():
    assert columns_at({}, vienna("2026-11-11T10:00"), {date(2026, 11, 11)}) == ["holiday"]


@pytest.mark.parametrize(
    ("written", "plain"),
    [
        ("Mo. - Fr. von 07:00 Uhr bis 19:00 Uhr", "Mo-Fr 07:00-19:00"),
        ("Fr. von 17:00 Uhr – Mo. 07:00 Uhr", "Fr 17:00-Mo 07:00"),
        ("Mo – So, 00:00 – 24:00", "Mo-So 00:00-24:00"),
        ("sa,so 8-12", "Sa-So 08:00-12:00"),
        ("Mo-Di 7.30-12; Mi 7:30-12:00", "Mo-Mi 07:30-12:00"),
    ],
)
def test_a_window_is_read_as_people_write_it(written, plain):
    assert parse_window(written).stretches == parse_window(plain).stretches


@pytest.mark.parametrize(
    "written", ["", "immer", "Mo-Fr", "Mo-Fr 07:00-25:00", "Mo-Xy 07:00-08:00", "Mo 7:61-9"]
)
def test_what_is_no_window_is_refused_by_name(written):
    with pytest.raises(Refusal, match=f"„{written}“"):
        parse_window(written)
