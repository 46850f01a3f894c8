"""What the regulation allows on a form. The online form and the import ask the same questions."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import groupby
from typing import Any

from alarmordnung.orders.week import clock_time, week_pieces
from alarmordnung.rulebooks.rulebook import Level, RuleBook
from alarmordnung.rulebooks.signals import PAGERS, PHONE, SIREN, Cell, is_sms_alone
from alarmordnung.rulebooks.time_criteria import (
    COLUMNS,
    DAY_MINUTES,
    DAYS,
    HOLIDAY,
    WEEK_MINUTES,
    Window,
    parse_window,
)
from inputs.refusal import Refusal

NO_PAGERS = "Stille Alarme setzen Rufempfänger (Pager) voraus; diese Feuerwehr hat keine"


@dataclass(frozen=True)
class Finding:
    """`path` leads to the entry in the content. A form with a blocking finding is not accepted."""

    path: tuple[str, ...]
    message: str
    blocking: bool = True

    def __str__(self) -> str:
        where = ", ".join(COLUMNS.get(step, step) for step in self.path[1:])
        return f"{where}: {self.message}" if where else self.message


def check_order(
    content: Mapping[str, Any], book: RuleBook, *, brigade_id: int | None, has_pagers: bool
) -> list[Finding]:
    findings = [*_check_windows(content.get("windows", {})), *_check_cells(content, book, has_pagers)]
    if brigade_id is not None and content.get("second_brigade") == brigade_id:
        findings.append(Finding(("second_brigade",), "Eine Feuerwehr kann nicht ihre eigene 2. FW sein"))
    for level in content.get("plans", {}):
        if book.find_level(level) is None:
            findings.append(Finding(("plans", level), "unbekannte Alarmstufe"))
    return findings


def check_special_resources(
    content: Mapping[str, Any], book: RuleBook, *, owned: Collection[str], has_pagers: bool
) -> list[Finding]:
    faults = {
        row: _special_row_fault(row, text, book, owned, has_pagers)
        for row, text in content.get("rows", {}).items()
    }
    return [Finding(("rows", row), fault) for row, fault in faults.items() if fault]


def check_special_entry(
    entry: Mapping[str, Any], earlier_names: Collection[str], *, of_brigade: bool
) -> Iterator[Finding]:
    """One entry of a Sonderalarmierungsordnung (DA section 9)."""
    path = ("entries", entry["name"])
    if entry["name"] in earlier_names:
        yield Finding((*path, "Bezeichnung"), "Diese Bezeichnung gibt es auf dem Formblatt schon")
    if not has_effect(entry):
        message = "Bitte zusätzliche Einsatzmittel oder einen Hinweis eintragen"
        yield Finding((*path, "Einsatzmittel"), message)
    if entry.get("responsible") and of_brigade:
        message = "Die Zuständigkeit für einen Abschnitt legt der nächsthöhere Kommandant fest"
        yield Finding((*path, "Zuständig"), message)


def has_effect(special_entry: Mapping[str, Any]) -> bool:
    return any(special_entry.get(key) for key in ("resources", "responsible", "notes"))


def owned_rows(book: RuleBook, vehicles: Iterable[tuple[str, Mapping[str, int]]]) -> list[str]:
    """The rows of "Sondereinsatzmittel" that a brigade with these (type, equipment) pairs may fill in."""
    rows = set()
    for vehicle_type, equipment in vehicles:
        rows.add(book.special_row_of(vehicle_type))
        rows.update(book.special_row_of_equipment(name) for name, count in equipment.items() if count)
    return [row for row in book.special_resources if row in rows]


def _special_row_fault(row: str, text: str, book: RuleBook, owned: Collection[str], has_pagers: bool) -> str:
    if row not in book.special_resources:
        return f"unbekanntes Sondereinsatzmittel (möglich: {', '.join(book.special_resources)})"
    if row not in owned:
        return "Das Formblatt gilt nur für Sondereinsatzmittel, über die die Feuerwehr verfügt"
    try:
        cell = Cell.parse(text)
    except Refusal as refusal:
        return str(refusal)
    if cell.second_brigade or PHONE in cell.signals or is_sms_alone(cell.signals):
        return "Sondereinsatzmittel werden mit Sirene und/oder Pager alarmiert"
    return _pager_fault(cell, has_pagers)


def _check_windows(texts: Mapping[str, str]) -> Iterator[Finding]:
    windows = {}
    for column, text in texts.items():
        try:
            _check_column(column)
            windows[column] = parse_window(text)
        except Refusal as refusal:
            yield Finding(("windows", column), str(refusal))
    windows.pop(HOLIDAY, None)
    if texts and len(windows) == len(texts.keys() - {HOLIDAY}) and (gaps := _gaps(list(windows.values()))):
        message = f"Kein Zeitkriterium deckt {', '.join(gaps)} ab; dann wird mit Sirene ({SIREN}) alarmiert"
        yield Finding(("windows",), message, blocking=False)


def _gaps(windows: list[Window]) -> list[str]:
    pieces = week_pieces(windows)
    runs = groupby(pieces, key=lambda piece: any(window.holds_at_minute(piece[0]) for window in windows))
    uncovered = [list(run) for covered, run in runs if not covered]
    return [f"{_week_time(run[0][0])} bis {_week_time(run[-1][1])}" for run in uncovered]


def _week_time(minute: int) -> str:
    day, minute = divmod(minute % WEEK_MINUTES, DAY_MINUTES)
    return f"{DAYS[day].title()} {clock_time(minute)}"


def _check_column(column: str) -> None:
    if column not in COLUMNS:
        raise Refusal(f"unbekanntes Zeitkriterium (möglich: {', '.join(COLUMNS)})")


def _check_cells(content: Mapping[str, Any], book: RuleBook, has_pagers: bool) -> Iterator[Finding]:
    windows = content.get("windows") or book.windows
    for level, row in content.get("cells", {}).items():
        for column, text in row.items():
            path = ("cells", level, column)
            try:
                _check_column(column)
                cell = Cell.parse(text)
                if fault := cell_fault(cell, book.level(level), book, has_pagers):
                    yield Finding(path, fault)
                elif cell and column not in (HOLIDAY, *windows):
                    yield Finding(path, "Die Spalte hat kein Zeitfenster und gilt daher nie", blocking=False)
            except Refusal as refusal:
                yield Finding(path, str(refusal))


def cell_fault(cell: Cell, level: Level, book: RuleBook, has_pagers: bool) -> str:
    if level.signal_fixed and cell.signals not in ((), (level.signal,)):
        return f"Eintrag nicht frei definierbar: In {level.id} gilt immer {level.signal}"
    if cell.second_brigade and not level.second_brigade:
        return f"Die Option „2. FW“ ist in {level.id} nicht vorgesehen"
    if PHONE in cell.signals and level.signal != PHONE:
        return f"Eine telefonische Verständigung ist in {level.id} nicht zulässig"
    if is_sms_alone(cell.signals) and not level.sms_alone:
        allowed = ", ".join(level.id for level in book.levels if level.sms_alone)
        rule = f"nur in {allowed} zulässig" if allowed else "nicht zulässig"
        return (
            f"SMS als alleinige Verständigung ist {rule}; mindestens Sirene und/oder Pager ist vorgeschrieben"
        )
    return _pager_fault(cell, has_pagers)


def _pager_fault(cell: Cell, has_pagers: bool) -> str:
    return NO_PAGERS if not has_pagers and set(cell.signals) & set(PAGERS) else ""
