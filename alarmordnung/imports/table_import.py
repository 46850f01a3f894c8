"""A table that has been read into a region file's entries, and the way back to its rows and columns."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from alarmordnung.imports.parsing import KeyPath
from alarmordnung.imports.region import load_region
from inputs.progress import ImportReport
from inputs.rows import Column, Row
from inputs.tables import Table


def load_table(
    table: Table,
    data: dict[str, Any],
    rows: Mapping[KeyPath, Row],
    columns: Mapping[str, Column],
    **options: Any,
) -> ImportReport:
    """`rows` says where the entries of `data` came from, and `columns` where their keys did."""

    def locate(path: KeyPath) -> str:
        row = next(rows[path[:length]] for length in range(len(path), 0, -1) if path[:length] in rows)
        column = next(filter(None, (columns.get(str(step)) for step in reversed(path))), None)
        return row.where(column) if column else f"Zeile {row.number}"

    report = load_region({"brigades": []} | data, table.source, in_table=locate, **options)
    return replace(report, warnings=(*table.warnings, *report.warnings))


def filled_columns(table: Table) -> set[Column]:
    """A column that is empty throughout says nothing, so a template's unused columns wipe nothing."""
    return {column for column in table.columns if any(row.cells.get(column) for row in table.rows)}
