"""The week strip: which column of the Alarmierungsordnung holds when."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import groupby, pairwise
from typing import Any

from alarmordnung.orders.order import AlarmOrder
from alarmordnung.rulebooks.rulebook import RuleBook
from alarmordnung.rulebooks.time_criteria import (
    COLUMNS,
    DAY_MINUTES,
    DAYS,
    WEEK_MINUTES,
    Window,
    columns_at_minute,
)

UNCOVERED = "kein Zeitfenster"
MINUTES_A_LETTER = 36


@dataclass(frozen=True)
class Block:
    """Minutes from the day's midnight. An empty column means that no window covers them."""

    column: str
    start: int
    length: int

    @property
    def left(self) -> float:
        """In percent of the day, as is the width."""
        return round(100 * self.start / DAY_MINUTES, 2)

    @property
    def width(self) -> float:
        return round(100 * self.length / DAY_MINUTES, 2)

    @property
    def caption(self) -> str:
        """Only where it fits on a phone."""
        word = COLUMNS[self.column].split()[-1] if self.column else "Lücke"
        return word if self.length >= MINUTES_A_LETTER * len(word) else ""

    def __str__(self) -> str:
        hours = f"{clock_time(self.start)}-{clock_time(self.start + self.length)}"
        return f"{hours} {COLUMNS.get(self.column, UNCOVERED)}"


def clock_time(minute: int) -> str:
    return f"{minute // 60:02}:{minute % 60:02}"


def week_pieces(windows: Iterable[Window]) -> list[tuple[int, int]]:
    """The week cut at each midnight and wherever a window begins or ends, as (first, past-last) minutes."""
    edges = set(range(0, WEEK_MINUTES + 1, DAY_MINUTES))
    for start, length in (stretch for window in windows for stretch in window.stretches):
        edges |= {start % WEEK_MINUTES, (start + length) % WEEK_MINUTES}
    return list(pairwise(sorted(edges)))


def week_strip(content: Mapping[str, Any], book: RuleBook) -> dict[str, list[Block]]:
    windows = AlarmOrder.from_content(content).windows or book.default_windows

    def day_and_column(piece: tuple[int, int]) -> tuple[int, str]:
        return piece[0] // DAY_MINUTES, next(iter(columns_at_minute(windows, piece[0])), "")

    strip: dict[str, list[Block]] = {day.title(): [] for day in DAYS}
    for (day, column), run in groupby(week_pieces(windows.values()), day_and_column):
        pieces = list(run)
        start, end = pieces[0][0], pieces[-1][1]
        strip[DAYS[day].title()].append(Block(column, start % DAY_MINUTES, end - start))
    return strip
