"""The four columns of the form, and when each holds (DA section 5)."""

import re
from collections.abc import Container, Mapping
from dataclasses import dataclass
from datetime import date, datetime
from functools import lru_cache
from zoneinfo import ZoneInfo

import holidays

from inputs.refusal import Refusal

VIENNA = ZoneInfo("Europe/Vienna")
HOLIDAY = "holiday"
COLUMNS = {
    "work": "Werktags Arbeitszeit",
    "leisure": "Werktags Freizeit",
    "weekend": "Wochenende",
    HOLIDAY: "Feiertags",
}
# Ours: the DA puts Friday 17:00-19:00 into two windows, and does not say which wins.
PRECEDENCE = (HOLIDAY, "weekend", "work", "leisure")

DAYS = ("mo", "di", "mi", "do", "fr", "sa", "so")
DAY_MINUTES = 24 * 60
WEEK_MINUTES = 7 * DAY_MINUTES

_DAY = "(?:" + "|".join(DAYS) + ")"
_TIME = r"(\d{1,2})(?:[:.](\d\d))?"
_ACROSS_DAYS = re.compile(rf"({_DAY}){_TIME}-({_DAY}){_TIME}(?:,|$)")
_EACH_DAY = re.compile(rf"({_DAY}(?:[-,]{_DAY})*)?,?{_TIME}-{_TIME}(?:,|$)")
_FILLER = re.compile(r"\s|von|uhr|feiertage?s?|(?<=[a-z])\.")


@dataclass(frozen=True)
class Window:
    """Wall-clock stretches of the week, as (start, length) in minutes from Monday 00:00."""

    text: str
    stretches: tuple[tuple[int, int], ...]

    def holds_at_minute(self, minute: int) -> bool:
        return any((minute - start) % WEEK_MINUTES < length for start, length in self.stretches)


@lru_cache(maxsize=1024)
def parse_window(text: str) -> Window:
    """Read "Mo-Do 19:00-07:00", "Fr 17:00-Mo 07:00", or several of these with commas between."""
    rest = re.sub("bis|[–—]", "-", _FILLER.sub("", text.lower())).replace(";", ",")
    stretches: list[tuple[int, int]] = []
    days = list(range(7))
    while rest or not stretches:
        if match := _ACROSS_DAYS.match(rest):
            start = DAYS.index(match[1]) * DAY_MINUTES + _minute(match[2], match[3], text)
            end = DAYS.index(match[4]) * DAY_MINUTES + _minute(match[5], match[6], text)
            stretches.append((start, (end - start) % WEEK_MINUTES or WEEK_MINUTES))
        elif match := _EACH_DAY.match(rest):
            days = _days(match[1]) if match[1] else days
            start, end = _minute(match[2], match[3], text), _minute(match[4], match[5], text)
            stretches += [
                (day * DAY_MINUTES + start, (end - start) % DAY_MINUTES or DAY_MINUTES) for day in days
            ]
        else:
            raise Refusal(f"„{text}“ ist kein Zeitfenster (Beispiele: Mo-Fr 07:00-19:00, Fr 17:00-Mo 07:00)")
        rest = rest[match.end() :]
    return Window(text, tuple(stretches))


def _minute(hours: str, minutes: str | None, text: str) -> int:
    minute = int(hours) * 60 + int(minutes or 0)
    if minute > DAY_MINUTES or int(minutes or 0) > 59:
        raise Refusal(f"„{text}“ enthält die unmögliche Uhrzeit {hours}:{minutes or '00'}")
    return minute


def _days(text: str) -> list[int]:
    days = []
    for span in text.split(","):
        first, last = DAYS.index(span[:2]), DAYS.index(span[-2:])
        days += [(first + step) % 7 for step in range((last - first) % 7 + 1)]
    return days


@lru_cache(maxsize=64)
def statutory_holidays(year: int) -> Mapping[date, str]:
    """Without 11 November and Good Friday (ours): neither is a statutory day of rest."""
    return dict(holidays.country_holidays("AT", years=year, language="de"))


def columns_at_minute(windows: Mapping[str, Window], minute: int, holiday: bool = False) -> list[str]:
    """The columns whose window holds, the one that wins first."""

    def holds(column: str) -> bool:
        if column == HOLIDAY:
            return holiday and (column not in windows or windows[column].holds_at_minute(minute))
        return column in windows and windows[column].holds_at_minute(minute)

    return [column for column in PRECEDENCE if holds(column)]


def columns_at(
    windows: Mapping[str, Window], at: datetime, added_holidays: Container[date] = ()
) -> list[str]:
    local = at.astimezone(VIENNA)
    holiday = local.date() in statutory_holidays(local.year) or local.date() in added_holidays
    return columns_at_minute(windows, local.weekday() * DAY_MINUTES + local.hour * 60 + local.minute, holiday)
