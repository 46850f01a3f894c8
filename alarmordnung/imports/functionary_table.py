"""Functionaries from a table with one row a person and role, and its template."""

from pathlib import Path
from typing import Any

from alarmordnung.imports.export import region_data
from alarmordnung.imports.parsing import KeyPath
from alarmordnung.imports.table_import import filled_columns, load_table
from inputs.progress import ImportReport
from inputs.refusal import Refusal
from inputs.rows import Column, Row
from inputs.table_templates import table_template
from inputs.tables import read_table

COLUMNS = {
    "brigade": Column("Feuerwehr", ("FF", "Wehr"), hint="Leer bei Funktionären des Bezirks oder Landes"),
    "district": Column("Bezirk", hint="Ohne Feuerwehr und Bezirk gilt die Zeile für das ganze Land"),
    "section": Column("Abschnitt", hint="Nur bei Funktionären eines Abschnitts"),
    "role": Column("Funktion", ("Rolle",), True, "FKdt, FKdt-Stv, ZKdt, GrKdt, AFKdt, BFKdt, Polizei …"),
    "rank": Column("Dienstgrad", ("DGr", "Rang"), hint="HBI"),
    "name": Column("Name", ("Nachname", "Familienname", "Zuname"), True, "Einer Person oder einer Stelle"),
    "phone": Column(
        "Telefon", ("Telefonnummer", "Tel", "Handy", "Mobil", "Mobiltelefon"), hint="0664 1234567"
    ),
    "email": Column("E-Mail", ("Mail", "E-Mail-Adresse"), hint="kommando@example.org"),
}
FIRST_NAME = Column("Vorname")


def import_functionaries(path: Path | str, **options: Any) -> ImportReport:
    """The options are those of `import_region`."""
    table = read_table(path, [*COLUMNS.values(), FIRST_NAME])
    if not {COLUMNS["brigade"], COLUMNS["district"]} & set(table.columns):
        raise Refusal(f"{table.source}: Es fehlt die Spalte „Feuerwehr“ oder „Bezirk“ (für das Land leer).")
    filled = filled_columns(table)

    def entry(row: Row) -> dict[str, str]:
        texts = {key: row.text(column, 254) for key, column in COLUMNS.items() if column in filled}
        name = f"{row.text(FIRST_NAME)} {row.text(COLUMNS['name'], needed=True)}"
        return texts | {"role": row.text(COLUMNS["role"], needed=True), "name": name}

    rows: dict[KeyPath, Row] = {("functionaries", index): row for index, row in enumerate(table.rows)}
    return load_table(table, {"functionaries": table.read_each(entry)}, rows, COLUMNS, **options)


def functionaries_template() -> bytes:
    region = region_data()
    people = region.get("functionaries", [])
    for brigade in region["brigades"]:
        people += [person | {"brigade": brigade["name"]} for person in brigade.get("functionaries", [])]
    rows = [{COLUMNS[key]: value for key, value in person.items()} for person in people]
    return table_template("Funktionäre", list(COLUMNS.values()), rows)
