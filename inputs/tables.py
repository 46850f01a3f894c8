"""CSV and xlsx tables as people save them: any delimiter, title rows, footers, columns in any order."""

import csv
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from io import StringIO
from itertools import islice
from pathlib import Path
from typing import Any, TypeVar

from inputs.folding import squeeze
from inputs.refusal import Refusal, refuse_faults
from inputs.rows import Column, Row
from inputs.text import MEGABYTE, decode, read_bytes
from inputs.words import nearest, quoted, tidy
from inputs.workbooks import Grid, read_sheets

T = TypeVar("T")

TABLE_LIMIT = 50 * MEGABYTE
ROW_LIMIT = 200_000
TITLE_ROWS = 30
_DELIMITERS = ";,\t|"
_FOOTER = re.compile(
    r"(quelle|stand|summe|gesamt|insgesamt|anzahl|erstellt|exportiert|seite|anmerkung|hinweis|total|source)"
    r"(?![\w-])|[#*©]",
    re.IGNORECASE,
)


@dataclass
class Table:
    """`columns` are those that the file has. `warnings` name what was passed over."""

    source: str
    columns: list[Column]
    rows: list[Row] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def read_each(self, read: Callable[[Row], T]) -> list[T]:
        """What `read` makes of each row, or one refusal with the faults of all rows."""
        values, faults = [], []
        for row in self.rows:
            try:
                values.append(read(row))
            except Refusal as refusal:
                faults.append(str(refusal))
        refuse_faults(self.source, faults)
        return values


def read_table(path: Path | str, columns: Sequence[Column]) -> Table:
    source, data = Path(path).name, read_bytes(path, TABLE_LIMIT)
    headings = _Headings(columns)
    if data.startswith(b"PK"):
        grid = _sheet_with(headings, read_sheets(data, source), source)
    else:
        grid = _csv_with(headings, decode(data, source), source)
    if len(grid) > ROW_LIMIT:
        raise Refusal(f"{source}: Die Tabelle hat mehr als die erlaubten {ROW_LIMIT} Zeilen.")
    return _table([[_plain(cell) for cell in cells] for cells in grid], headings, source)


class _Headings:
    def __init__(self, columns: Sequence[Column]) -> None:
        self.columns = columns
        self.required = [column for column in columns if column.required]
        self._by_letters = {squeeze(name): c for c in columns for name in (c.name, *c.aliases)}

    def column(self, heading: object) -> Column | None:
        """A remark in brackets does not matter: "Breite (WGS84)" is "Breite"."""
        text = str(heading)[:200]
        return self._by_letters.get(squeeze(text)) or self._by_letters.get(squeeze(text.split("(")[0]))

    def found_in(self, cells: Sequence[Any]) -> set[Column]:
        return {column for cell in cells if (column := self.column(cell))}

    def best_row(self, grid: Grid) -> tuple[int, set[Column]]:
        rows = enumerate(map(self.found_in, grid[:TITLE_ROWS]))
        return max(rows, key=lambda row: len(row[1]), default=(0, set()))


def _sheet_with(headings: _Headings, sheets: dict[str, Grid], source: str) -> Grid:
    found = {name: headings.best_row(grid)[1] for name, grid in sheets.items()}
    fitting = [name for name in sheets if found[name] and found[name].issuperset(headings.required)]
    if len(fitting) > 1:
        names = " und ".join(map(quoted, fitting))
        raise Refusal(f"{source}: Die Blätter {names} passen alle. Bitte nur eines in der Datei lassen.")
    return max(
        (sheets[name] for name in fitting or sheets), key=lambda g: len(headings.best_row(g)[1]), default=[]
    )


def _csv_with(headings: _Headings, text: str, source: str) -> Grid:
    def headings_found(delimiter: str) -> int:
        grid: Grid = []
        with suppress(csv.Error):
            grid.extend(islice(_records(text[:100_000], delimiter), TITLE_ROWS))
        return len(headings.best_row(grid)[1])

    grid: Grid = []
    try:
        for cells in islice(_records(text, max(_DELIMITERS, key=headings_found)), ROW_LIMIT + 1):
            grid.append(cells)
    except csv.Error:
        if not headings.best_row(grid)[1]:
            return grid
        raise Refusal(
            f"{source}: Zeile {len(grid) + 1}: Ein Anführungszeichen ist nicht geschlossen."
        ) from None
    return grid


def _records(text: str, delimiter: str) -> Iterator[list[str]]:
    """Strict, since an open quote would swallow the following rows. Spaces after a closing one are fine."""
    trimmed = re.sub(rf'" +(?={re.escape(delimiter)}|$)', '"', text, flags=re.MULTILINE)
    return csv.reader(StringIO(trimmed), delimiter=delimiter, skipinitialspace=True, strict=True)


def _plain(cell: Any) -> Any:
    """Text, as a spreadsheet would show it. Only dates stay what they are."""
    if isinstance(cell, bool):
        return "ja" if cell else "nein"
    if isinstance(cell, int | float):
        return str(cell).removesuffix(".0")
    if isinstance(cell, str):
        return re.sub(r'^="(.*)"$', r"\1", cell.strip()) if tidy(cell) else ""
    return cell


def _table(grid: Grid, headings: _Headings, source: str) -> Table:
    start, found = headings.best_row(grid)
    header = grid[start] if found else []
    refuse_faults(source, _header_faults(header, start + 1, headings))
    places = {column: place for place, cell in enumerate(header) if (column := headings.column(cell))}
    table = Table(source, list(places), warnings=list(_unread_columns(header, headings)))
    body = [(number, cells) for number, cells in enumerate(grid, 1) if number > start + 1 and any(cells)]
    body = [(number, cells) for number, cells in body if cells != header and not _is_rule(cells)]
    for _ in range(_footer_rows(body, len(headings.required))):
        number, cells = body.pop()
        table.warnings.append(f"Zeile {number} gilt als Fußzeile: {quoted(next(filter(None, cells)))}")
    width = max(place for place, cell in enumerate(header) if cell) + 1
    refuse_faults(source, (_too_wide(number, width) for number, cells in body if any(cells[len(header) :])))
    table.rows = [
        Row(number, {column: cells[place] for column, place in places.items() if place < len(cells)})
        for number, cells in body
    ]
    if not table.rows:
        raise Refusal(f"{source}: Unter den Überschriften in Zeile {start + 1} stehen keine Daten.")
    return table


def _header_faults(header: list[Any], number: int, headings: _Headings) -> Iterator[str]:
    if not header:
        expected = ", ".join(column.name for column in headings.required or headings.columns)
        yield f"Keine Zeile mit den Überschriften gefunden ({expected}). Ist das die richtige Datei?"
        return
    found = [headings.column(cell) for cell in header]
    unknown = [str(cell) for cell, column in zip(header, found, strict=True) if cell and not column]
    for column in headings.columns:
        if found.count(column) > 1:
            same = ", ".join(quoted(cell) for cell in header if headings.column(cell) == column)
            yield f"Zeile {number}: Die Spalte „{column.name}“ kommt mehrmals vor ({same})."
        elif column.required and column not in found:
            hint = "".join(f" Ist {quoted(close)} gemeint?" for close in nearest(column.name, unknown, 1))
            yield f"Zeile {number}: Die Spalte „{column.name}“ fehlt.{hint}"


def _unread_columns(header: list[Any], headings: _Headings) -> Iterator[str]:
    found = headings.found_in(header)
    absent = [column.name for column in headings.columns if column not in found]
    for cell in header:
        if cell and not headings.column(cell):
            hint = "".join(f" Ist „{close}“ gemeint?" for close in nearest(str(cell), absent, 1))
            yield f"Die Spalte {quoted(cell)} ist unbekannt und wird nicht gelesen.{hint}"


def _is_rule(cells: list[Any]) -> bool:
    return not any(str(cell).strip("-–—=_") for cell in cells)


def _footer_rows(body: list[tuple[int, list[Any]]], required: int) -> int:
    """The last rows that are a note or a sum, or that stand apart with too few cells to be data."""
    footers = 0
    for count, (number, cells) in enumerate(reversed(body), 1):
        label, *others = (str(cell) for cell in cells if cell)
        if _FOOTER.match(label) and all(re.fullmatch(r"[\d.,:\- ]+", cell) for cell in others):
            footers = count if footers == count - 1 else footers
        elif others or not cells[0] or required < 2:
            break
        if count < len(body) and body[-count - 1][0] < number - 1:
            footers = count
    return footers


def _too_wide(number: int, width: int) -> str:
    return (
        f"Zeile {number}, nach Spalte {width}: Die Zeile hat mehr Einträge als Überschriften. Steht das "
        "Trennzeichen in einem Eintrag (etwa als Dezimalkomma), braucht dieser Anführungszeichen."
    )
