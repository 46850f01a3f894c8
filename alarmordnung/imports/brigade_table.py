"""Brigades and vehicles from a table with one row a vehicle."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from alarmordnung.imports import brigade_columns as c
from alarmordnung.imports.names import name_key
from alarmordnung.imports.parsing import KeyPath
from alarmordnung.imports.table_import import filled_columns, load_table
from alarmordnung.in_effect.rulebook_choice import active_rulebook
from geo.current_map.atlas import current_atlas
from geo.geometry.values import Ambiguous, Location
from inputs.folding import fold
from inputs.phones import normalise_phone
from inputs.progress import ImportReport
from inputs.refusal import Refusal, refuse_faults
from inputs.rows import NO, YES, Column, Row
from inputs.tables import Table, read_table
from inputs.words import quoted

_MINUTES = re.compile(
    r"[NEO]? ?(\d+) ?° ?([0-5]?\d(?:\.\d+)?) ?['′’] ?(?:([0-5]?\d(?:\.\d+)?) ?(?:[\"″”]|''))? ?[NEO]?"
)


def _degrees(row: Row, column: Column) -> float | None:
    if match := _MINUTES.fullmatch(row.text(column).replace(",", ".")):
        return round(sum(float(part or 0) / 60**power for power, part in enumerate(match.groups())), 7)
    return row.decimal(column)


# How a brigade's cell is read, and what it means when all of the brigade's rows leave it empty.
_CELLS: dict[Column, tuple[Callable[[Row, Column], Any], Any]] = {
    c.DISTRICT: (Row.text, None),
    c.SECTION: (Row.text, ""),
    c.LAT: (_degrees, None),
    c.LON: (_degrees, None),
    c.ADDRESS: (lambda row, column: row.text(column, 200), None),
    c.PLACES: (Row.items, []),
    c.BASE: (Row.flag, False),
    c.SERVICES: (Row.items, []),
    c.PAGERS: (Row.flag, True),
    c.CENTRE: (Row.text, ""),
    c.CENTRE_PHONE: (lambda row, column: row.parsed(column, normalise_phone), ""),
}


@dataclass
class _Listed:
    """What the rows of one brigade say, each value with the row that said it first."""

    name: str
    first: Row
    values: dict[Column, tuple[Any, Row]] = field(default_factory=dict)
    vehicles: list[tuple[dict[str, Any], Row]] = field(default_factory=list)

    def take(self, column: Column, value: Any, row: Row) -> None:
        earlier, said_in = self.values.setdefault(column, (value, row))
        if _comparable(earlier) != _comparable(value):
            raise row.fault(
                column, f"In Zeile {said_in.number} steht für {self.name} {quoted(said_in.cells[column])}"
            )

    def value(self, column: Column) -> Any:
        return self.values[column][0] if column in self.values else _CELLS[column][1]


def import_brigades(path: Path | str, **options: Any) -> ImportReport:
    """The options are those of `import_region`."""
    equipment = c.equipment_columns(active_rulebook())
    table = read_table(path, c.all_columns(equipment))
    if not ({c.LAT, c.LON} <= set(table.columns) or c.ADDRESS in table.columns):
        raise Refusal(
            f"{table.source}: Es fehlen die Spalten „Breite“ und „Länge“ oder die Spalte „Adresse“."
        )
    reader = _Reader(table, equipment)
    table.read_each(reader.read)
    entries, faults = [], []
    rows: dict[KeyPath, Row] = {}
    for index, listed in enumerate(reader.brigades.values()):
        try:
            entries.append(reader.entry(listed))
        except Refusal as refusal:
            faults.append(str(refusal))
        said = {
            key: listed.values[column][1] for key, column in c.OF_BRIGADE.items() if column in listed.values
        }
        rows |= {("brigades", index): listed.first} | {("brigades", index, key): said[key] for key in said}
        rows |= {("brigades", index, "vehicles", n): row for n, (_, row) in enumerate(listed.vehicles)}
    refuse_faults(table.source, faults)
    columns = c.OF_BRIGADE | equipment | {"type": c.VEHICLE, "crew": c.CREW}
    return load_table(table, {"brigades": entries}, rows, columns, **options)


class _Reader:
    def __init__(self, table: Table, equipment: dict[str, Column]) -> None:
        self._table, self._filled = table, filled_columns(table)
        self._equipment = {key: column for key, column in equipment.items() if column in self._filled}
        self.brigades: dict[str, _Listed] = {}
        self._above: tuple[int, _Listed] | None = None

    def read(self, row: Row) -> None:
        values = {column: read(row, column) for column, (read, _) in _CELLS.items()}
        given = {column: value for column, value in values.items() if value not in (None, "", [])}
        # People write a brigade's own cells once, and leave them empty for its further vehicles.
        if self._above and self._above[0] == row.number - 1 and not (given or row.text(c.NAME)):
            listed = self._above[1]
        else:
            name = row.text(c.NAME, needed=True)
            listed = self.brigades.setdefault(name_key(name), _Listed(name, row))
        self._above = row.number, listed
        for column, value in given.items():
            listed.take(column, value, row)
        if vehicle := self._vehicle(row):
            if any(vehicle == other for other, _ in listed.vehicles):
                self._table.warnings.append(
                    f"Zeile {row.number} zählt als weiteres {vehicle['type']} von {listed.name}"
                )
            listed.vehicles.append((vehicle, row))

    def _vehicle(self, row: Row) -> dict[str, Any] | None:
        equipment = {key: _pieces(row, column) for key, column in self._equipment.items()}
        crew = _crew(row)
        written = row.text(c.VEHICLE, 40, needed=bool(crew or any(equipment.values())))
        if re.search(r"[;|]|,(?!\d)|^\d+ ?[x×]", written):
            raise row.fault(c.VEHICLE, f"{quoted(written)} sind mehrere; jedes Fahrzeug braucht seine Zeile")
        return {"type": written, "crew": crew, "equipment": equipment} if written else None

    def entry(self, listed: _Listed) -> dict[str, Any]:
        if not listed.value(c.DISTRICT):
            raise listed.first.fault(c.DISTRICT, "Der Eintrag fehlt")
        entry = {
            key: listed.value(column)
            for key, column in c.OF_BRIGADE.items()
            if column in self._filled - {c.NAME}
        }
        entry.pop("address", None)
        centre = {"name": entry.pop("control_centre", ""), "phone": entry.pop("phone", None)}
        if self._filled & {c.CENTRE, c.CENTRE_PHONE}:
            entry["control_centre"] = centre
        if c.VEHICLE in self._filled:
            entry["vehicles"] = [vehicle for vehicle, _ in listed.vehicles]
        return entry | {"name": listed.name} | self._position(listed)

    def _position(self, listed: _Listed) -> dict[str, float]:
        lat, lon = listed.value(c.LAT), listed.value(c.LON)
        if lat is not None and lon is not None:
            return {"lat": lat, "lon": lon}
        if lat is not None or lon is not None or c.ADDRESS not in listed.values:
            missing = c.ADDRESS if c.LAT not in self._table.columns else c.LAT if lat is None else c.LON
            raise listed.first.fault(
                missing, "Der Eintrag fehlt; nötig sind Breite und Länge oder die Adresse"
            )
        address, row = listed.values[c.ADDRESS]
        try:
            found = _station_at(address, listed.name)
        except Refusal as refusal:
            raise row.fault(c.ADDRESS, refusal) from None
        if found.approximate or found.kind in ("street", "place"):
            self._table.warnings.append(f"{row.where(c.ADDRESS)}: nur ungefähr gefunden, als {quoted(found)}")
        return {"lat": round(found.point.lat, 7), "lon": round(found.point.lon, 7)}


def _station_at(address: str, brigade: str) -> Location:
    atlas = current_atlas()
    if not atlas.base.edition.gazetteer:
        raise Refusal("Adressen lassen sich erst auflösen, wenn die Karte geladen ist")
    try:
        return atlas.resolve(address)
    except Ambiguous:
        with suppress(Refusal):
            return atlas.resolve(f"{address}, {brigade}")
        raise


def _crew(row: Row) -> int | None:
    """Brigades write a commander and eight as 1:8."""
    match = re.fullmatch(r"1 ?[:+/] ?([0-9])", row.text(c.CREW))
    return 1 + int(match[1]) if match else row.count(c.CREW)


def _pieces(row: Row, column: Column) -> int:
    """A tick is one piece."""
    text = row.text(column)
    return int(fold(text) in YES) if text.isalpha() and fold(text) in YES | NO else row.count(column) or 0


def _comparable(value: Any) -> Any:
    if isinstance(value, list):
        return set(map(name_key, value))
    return name_key(value) if isinstance(value, str) else value
