"""Rows as CSV or xlsx, written one at a time. What a user typed stays text and never becomes a formula."""

import csv
import re
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from io import TextIOWrapper
from typing import IO, Any

from django.utils import timezone
from xlsxwriter import Workbook

from inputs.dates import to_the_second

Value = str | int | float | datetime | None
Rows = Iterable[Sequence[Value]]

_FORMULA = re.compile(r"[\t\r\n]|\s*[=+\-@＝＋－＠]")


def write_csv(file: IO[bytes], columns: Mapping[str, int], rows: Rows) -> None:
    """As an Austrian Excel opens it with a double click: a BOM, semicolons and decimal commas."""
    text = TextIOWrapper(file, encoding="utf-8-sig", newline="")
    # Quoting all keeps a text in one cell even for a program that splits on commas.
    writer = csv.writer(text, delimiter=";", quoting=csv.QUOTE_ALL)
    writer.writerow(columns)
    writer.writerows(map(_for_csv, row) for row in rows)
    text.detach()


def write_xlsx(file: IO[bytes], columns: Mapping[str, int], rows: Rows) -> None:
    """`columns` gives each title its width in characters."""
    options = {"constant_memory": True, "remove_timezone": True, "default_date_format": "dd.mm.yyyy hh:mm:ss"}
    with Workbook(file, options) as book:
        sheet, bold = book.add_worksheet("Export"), book.add_format({"bold": True})
        for column, (title, width) in enumerate(columns.items()):
            sheet.set_column(column, column, width)
            sheet.write_string(0, column, title, bold)
        sheet.freeze_panes(1, 0)
        line = 0
        for line, row in enumerate(rows, 1):
            for column, value in enumerate(row):
                _write_cell(sheet, line, column, value)
        sheet.autofilter(0, 0, line, len(columns) - 1)


def _for_csv(value: Value) -> Value:
    if isinstance(value, str):
        return f"'{value}" if _FORMULA.match(value) else value
    if isinstance(value, datetime):
        return to_the_second(value)
    return str(value).replace(".", ",") if isinstance(value, float) else value


def _write_cell(sheet: Any, line: int, column: int, value: Value) -> None:
    if isinstance(value, datetime):
        sheet.write_datetime(line, column, timezone.localtime(value).replace(microsecond=0))
    elif isinstance(value, int | float):
        sheet.write_number(line, column, value)
    elif value:
        # XlsxWriter takes "<r>…</r>" for its own markup of rich text, and would not escape it.
        sheet.write_string(line, column, f"{value} " if value.endswith("</r>") else value)
