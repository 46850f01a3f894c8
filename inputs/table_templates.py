"""An xlsx file to fill in: the headings, what is stored already, and a sheet of instructions."""

from collections.abc import Mapping, Sequence
from io import BytesIO
from typing import Any

import xlsxwriter

from inputs.rows import Column
from inputs.words import spelled_out

_TEXT_STAYS_TEXT = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
_EMPTY_KEEPS = "Eine Spalte, die ganz leer bleibt oder fehlt, ändert nichts am Bestand."


def table_template(
    title: str, columns: Sequence[Column], rows: Sequence[Mapping[Column, Any]], closing: str = _EMPTY_KEEPS
) -> bytes:
    """`closing` is the last line of the instructions."""
    file = BytesIO()
    with xlsxwriter.Workbook(file, _TEXT_STAYS_TEXT) as book:
        heading = book.add_format({"bold": True, "bg_color": "#E4EDFA", "bottom": 1})
        # Formatted as text, a phone number keeps its 0 and section "1-2" does not become a date.
        as_text = book.add_format({"num_format": "@"})
        sheet = book.add_worksheet(title)
        sheet.freeze_panes(1, 1)
        for place, column in enumerate(columns):
            cells = [_cell(row.get(column)) for row in rows]
            sheet.set_column(place, place, min(50, max(10, *map(len, [column.name, *cells])) + 3), as_text)
            sheet.write_string(0, place, column.name, heading)
            for number, cell in enumerate(cells, 1):
                if cell:
                    sheet.write_string(number, place, cell, as_text)
        _explain(book.add_worksheet("Anleitung"), columns, heading, closing)
    return file.getvalue()


def _cell(value: Any) -> str:
    return str(value).replace(".", ",") if isinstance(value, float) else spelled_out(value, empty="")


def _explain(sheet: Any, columns: Sequence[Column], heading: Any, closing: str) -> None:
    sheet.write_row(0, 0, ["Spalte", "Pflicht", "Inhalt oder Beispiel"], heading)
    for number, column in enumerate(columns, 1):
        sheet.write_row(number, 0, [column.name, "ja" if column.required else "", column.hint])
    sheet.write(len(columns) + 2, 0, closing)
    sheet.set_column(0, 0, 34)
    sheet.set_column(2, 2, 100)
