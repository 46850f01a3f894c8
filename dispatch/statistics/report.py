"""The measures, split by time criterion and by brigade."""

from collections.abc import Iterator
from dataclasses import dataclass

from alarmordnung.models import Brigade
from alarmordnung.orders.fleet import Fleet
from alarmordnung.rulebooks.time_criteria import COLUMNS
from dispatch.statistics.charts import Bar, bars
from dispatch.statistics.formatting import duration, percent
from dispatch.statistics.measures import Answers

# An alarm has no column where the brigade's form has no cell for that level and time.
CRITERIA = {**COLUMNS, "": "Ohne Eintrag im Formblatt"}


@dataclass(frozen=True)
class Row:
    label: str
    answers: Answers
    brigade_id: int | None = None

    @property
    def median(self) -> str:
        return duration(self.answers.reports.median)

    @property
    def ninetieth(self) -> str:
        return duration(self.answers.reports.ninetieth)

    @property
    def realarm_share(self) -> str:
        return percent(self.answers.realarm_percent)

    @property
    def criteria(self) -> list["Row"]:
        return [Row(label, self.answers.in_column(column)) for column, label in CRITERIA.items()]


@dataclass(frozen=True)
class Advice:
    brigade: Row
    criterion: Row
    # The levels at which the form in force has "2. FW" in this column already.
    entered_for: list[str]


def brigade_rows(answers: Answers) -> list[Row]:
    """Most re-alarms first."""
    names = dict(Brigade.objects.values_list("id", "name"))
    rows = [Row(names[brigade], own, brigade) for brigade, own in answers.by_brigade().items()]
    return sorted(rows, key=lambda row: (-row.answers.realarms, row.label))


def second_brigade_advice(brigades: list[Row], fleet: Fleet) -> list[Advice]:
    advice = [
        each for brigade in brigades if brigade.answers.realarms for each in _advice_for(brigade, fleet)
    ]
    return sorted(advice, key=lambda each: -(each.criterion.answers.realarm_percent or 0))


def _advice_for(row: Row, fleet: Fleet) -> Iterator[Advice]:
    brigade = fleet.brigades.get(row.brigade_id or 0)
    for column, criterion in zip(CRITERIA, row.criteria, strict=True):
        if brigade and criterion.answers.wants_second_brigade:
            cells = brigade.order.cells.items()
            entered = [level for level, own in cells if column in own and own[column].second_brigade]
            yield Advice(row, criterion, entered)


def report_bars(rows: list[Row]) -> list[Bar]:
    return bars([(row.label, row.answers.reports.median) for row in rows], duration)


def realarm_bars(rows: list[Row]) -> list[Bar]:
    return bars([(row.label, row.answers.realarm_percent) for row in rows], percent)


def advice_bars(advice: list[Advice]) -> list[Bar]:
    return realarm_bars([Row(f"{a.brigade.label}, {a.criterion.label}", a.criterion.answers) for a in advice])
