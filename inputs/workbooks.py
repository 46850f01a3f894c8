"""The cells of an xlsx file, within limits."""

import re
import zipfile
import zlib
from io import BytesIO
from typing import Any

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from inputs.refusal import Refusal
from inputs.text import MEGABYTE

UNPACKED_LIMIT = 200 * MEGABYTE
CELL_LIMIT = 5_000_000

Grid = list[list[Any]]

_FILLED_CELL = re.compile(rb"<(?:\w+:)?c\s([^>]*[^>/])>")
_REFERENCE = re.compile(rb"""\br=["']([A-Z]{1,3})(\d{1,9})["']""")
_ERROR = re.compile(rb"""\bt=["']e["']""")


def read_sheets(data: bytes, source: str) -> dict[str, Grid]:
    """The visible sheets by name, each from cell A1."""
    try:
        _check_archive(data, source)
        workbook = CalamineWorkbook.from_filelike(BytesIO(data))
        return {
            sheet.name: _grid(workbook.get_sheet_by_name(sheet.name))
            for sheet in workbook.sheets_metadata
            if sheet.visible == SheetVisibleEnum.Visible and sheet.typ == SheetTypeEnum.WorkSheet
        }
    except (zipfile.BadZipFile, zlib.error, CalamineError, EOFError, RuntimeError, ValueError):
        raise Refusal(f"{source}: Die xlsx-Datei ist beschädigt oder unvollständig.") from None


def _check_archive(data: bytes, source: str) -> None:
    with zipfile.ZipFile(BytesIO(data)) as archive:
        if "xl/workbook.xml" not in archive.namelist():
            raise Refusal(f"{source}: Das ist keine xlsx-Datei. Bitte als xlsx oder CSV speichern.")
        if sum(member.file_size for member in archive.infolist()) > UNPACKED_LIMIT:
            raise Refusal(f"{source}: Entpackt größer als die erlaubten {UNPACKED_LIMIT // MEGABYTE} MB.")
        for name in archive.namelist():
            # Reading each member also proves that it is no larger than it claims.
            content = archive.read(name)
            if name.startswith("xl/worksheets/"):
                _check_cells(content, source)


def _check_cells(xml: bytes, source: str) -> None:
    """The reader fills the whole rectangle up to the farthest cell, and reads an error as an empty cell."""
    height = width = 0
    for cell in _FILLED_CELL.finditer(xml):
        if not (reference := _REFERENCE.search(cell[1])):
            continue
        letters, row = reference[1].decode(), int(reference[2])
        if _ERROR.search(cell[1]):
            raise Refusal(f"{source}: Zeile {row}, Spalte {letters}: Die Formel ergibt einen Fehlerwert.")
        height, width = max(height, row), max(width, _column_number(letters))
        if height * width > CELL_LIMIT:
            raise Refusal(f"{source}: Bis {letters}{row} sind es mehr als die erlaubten {CELL_LIMIT} Zellen.")


def _column_number(letters: str) -> int:
    return sum((ord(letter) - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters)))


def _grid(sheet: CalamineSheet) -> Grid:
    """Cells that are merged down a column say the same in each of their rows."""
    grid: Grid = sheet.to_python(skip_empty_area=False) if sheet.height else []
    for (top, left), (bottom, _) in sheet.merged_cell_ranges or []:
        for row in grid[top + 1 : bottom + 1]:
            if left < len(row):
                row[left] = grid[top][left]
    return grid
