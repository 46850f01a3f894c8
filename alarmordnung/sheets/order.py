"""The form "Alarmierungsordnung" (DA section 5)."""

from collections.abc import Mapping
from typing import Any

from alarmordnung.models import FormVersion
from alarmordnung.orders.checks import Finding, check_order
from alarmordnung.rulebooks.rulebook import Level, RuleBook
from alarmordnung.rulebooks.signals import PHONE, SECOND_BRIGADE, Cell
from alarmordnung.rulebooks.time_criteria import COLUMNS, HOLIDAY
from alarmordnung.sheets.layout import Table
from alarmordnung.sheets.references import brigade_names, brigade_of, check_named_brigades

WHOLE_HOLIDAY = "00:00-24:00"
NEAREST = "die nächstgelegene einsatzbereite"
LEGEND = (
    "F = Sirenensignal Feuer, SA = Stiller Alarm, Tel. = telefonische Verständigung, 2. FW = zweite "
    "Feuerwehr sofort mitalarmieren. Es gilt die erste ausgefüllte Spalte, deren Zeitfenster zutrifft, in "
    "der Reihenfolge Feiertags, Wochenende, Arbeitszeit, Freizeit; sonst das Signal der Stufe (in Klammern)."
)


def in_words(cell: object) -> str:
    """A cell as the paper form has it: "SA1+2FW" becomes "SA1 + 2. FW"."""
    return (
        str(cell).replace(SECOND_BRIGADE, "2.\N{NO-BREAK SPACE}FW").replace(PHONE, "Tel.").replace("+", " + ")
    )


def planned_levels(book: RuleBook) -> list[Level]:
    """The levels for which a brigade's alarm plan names brigades."""
    named = {level_id for level in book.levels for level_id in level.named_plans}
    return [level for level in book.levels if level.id in named]


def check(version: FormVersion, book: RuleBook) -> list[Finding]:
    content, brigade = version.content, brigade_of(version)
    named: dict[tuple[str, ...], int | None] = {("second_brigade",): content.get("second_brigade")}
    for level, brigades in content.get("plans", {}).items():
        named |= {("plans", level, str(place)): pk for place, pk in enumerate(brigades, 1)}
    return [
        *check_order(content, book, brigade_id=brigade.pk, has_pagers=brigade.has_pagers),
        *check_named_brigades(named),
    ]


def tables(version: FormVersion, book: RuleBook) -> list[Table]:
    content = version.content
    second = content.get("second_brigade")
    row = ["2. FW", brigade_names([second]).get(second, NEAREST)]
    return [
        _grid(content, book),
        Table("Zweite Feuerwehr", ["Option", "Feuerwehr"], [row], (1, 4)),
        *_plans(content.get("plans", {}), book),
    ]


def _grid(content: Mapping[str, Any], book: RuleBook) -> Table:
    windows = {HOLIDAY: WHOLE_HOLIDAY} | (content.get("windows") or book.windows)
    cells = content.get("cells", {})
    fixed = {level.id: level.signal for level in book.levels if level.signal_fixed}
    levels = list(dict.fromkeys([*(level.id for level in book.levels), *cells]))
    rows = [
        [level, *(_cell(cells.get(level, {}).get(column, ""), fixed.get(level)) for column in COLUMNS)]
        for level in levels
    ]
    return Table(
        "Alarmierungsart",
        ["Alarmstufe", *COLUMNS.values()],
        [["Zeitfenster", *(windows.get(column, "") for column in COLUMNS)], *rows],
        (4, 5, 5, 5, 5),
        LEGEND,
        frozenset(
            (row, column + 1)
            for row, level in enumerate(levels, 1)
            for column in range(len(COLUMNS))
            if level in fixed
        ),
        {level.id: f"({in_words(level.signal)})" for level in book.levels},
    )


def _cell(text: str, fixed_signal: str | None) -> str:
    cell = Cell.parse(text)
    return in_words(Cell(cell.signals or (fixed_signal,), cell.second_brigade) if fixed_signal else cell)


def _plans(plans: Mapping[str, list[int]], book: RuleBook) -> list[Table]:
    names = brigade_names(pk for brigades in plans.values() for pk in brigades)
    levels = dict.fromkeys([*(level.id for level in planned_levels(book)), *plans])
    rows = [[level, ", ".join(names.get(pk, "?") for pk in plans.get(level, []))] for level in levels]
    return [Table("Alarmplan", ["Einsatztyp und Stufe", "Feuerwehren"], rows, (1, 3))] if rows else []
