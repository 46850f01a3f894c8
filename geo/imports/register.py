"""The BEV's Adressregister: a zip of relational tables."""

import math
import re
from functools import cache
from pathlib import Path

from pyproj import Transformer

from geo.datasets.mapdata import Address, MapData, NamedObject
from geo.datasets.sources import Source, counted
from geo.geometry.values import Point
from geo.imports.archive import Archive, open_archive
from geo.imports.finishing import finish_import, while_reading
from geo.osm.tags import tidy
from inputs.folding import fold
from inputs.progress import ImportReport, Progress, no_progress
from inputs.refusal import LISTED_FAULTS, Refusal, refuse_faults
from inputs.words import quoted

CREDIT = "Adressen © BEV"
MOST_ADDRESSES = 5_000_000
# In the order of the first digit of a Gemeindekennziffer.
STATES = (
    *("Burgenland", "Kärnten", "Niederösterreich", "Oberösterreich", "Salzburg"),
    *("Steiermark", "Tirol", "Vorarlberg", "Wien"),
)
ALL_STATES = "alle"
GRIDS = ("31254", "31255", "31256")
_REQUIRED = ("GKZ", "OKZ", "SKZ", "RW", "HW", "EPSG")
_NUMBER_PARTS = ("HAUSNRZAHL1", "HAUSNRBUCHSTABE1", "HAUSNRVERBINDUNG1", "HAUSNRZAHL2", "HAUSNRBUCHSTABE2")
_OPTIONAL = ("PLZ", "HOFNAME", "HNR_ADR_ZUSAMMEN", "HAUSNRTEXT", *_NUMBER_PARTS)
# What umlauts and ß become when UTF-8, DOS or Mac text is taken for Windows-1252, or when they are dropped.
_GARBLED = re.compile(
    r"[ÃÂ][^\x00-\x7f]|\w[„”§‡ŠŸŽ?][a-z]|(?:^|[ -])[™…†€?][a-z]|(?i:stra|gro|wei)[á§?]|[^\Waeiour]š[^\Waeiou]"
)


def import_addresses(
    path: Path | str,
    *,
    dry_run: bool = False,
    progress: Progress = no_progress,
    actor: object = "Import",
    state: str = STATES[0],
) -> ImportReport:
    """`state` is one Bundesland, several with commas between, or "alle"."""
    path, digits = Path(path), _first_digits(state)
    with open_archive(path) as archive:
        register = _Register(archive)
        register.read(digits, while_reading(progress))
    if not register.data.addresses:
        raise Refusal(f"{path.name}: Keine Adresse mit Koordinaten für {quoted(state)}.")
    passed_over = {
        "ohne Koordinaten oder Hausnummer": register.incomplete,
        "in anderen Bundesländern": register.elsewhere,
    }
    warnings = [f"Nicht übernommen: {counted(n, 'addresses')} {why}." for why, n in passed_over.items() if n]
    return finish_import(
        path,
        Source.REGISTER,
        register.data,
        dry_run=dry_run,
        progress=progress,
        actor=actor,
        warnings=warnings,
    )


class _Register:
    def __init__(self, archive: Archive) -> None:
        self.data = MapData(credit=CREDIT)
        self.incomplete = self.elsewhere = 0
        self._archive, self._source = archive, f"{archive.name}, ADRESSE.csv"
        self._names = {
            "GKZ": self._table("GEMEINDE.csv", "GKZ", "GEMEINDENAME"),
            "OKZ": self._table("ORTSCHAFT.csv", "OKZ", "ORTSNAME"),
            "SKZ": self._table("STRASSE.csv", "SKZ", "STRASSENNAME"),
        }

    def read(self, digits: tuple[str, ...], progress: Progress) -> None:
        faults = []
        rows = self._archive.rows(
            "ADRESSE.csv", _REQUIRED, _OPTIONAL, lambda s: progress("Adressen lesen", s)
        )
        for line, cells in rows:
            if cells[0][:1].isdigit() and not cells[0].startswith(digits):
                self.elsewhere += 1
                continue
            try:
                self._add(dict(zip((*_REQUIRED, *_OPTIONAL), cells, strict=True)))
            except Refusal as refusal:
                faults.append(f"Zeile {line}, {refusal}")
            if len(self.data.addresses) > MOST_ADDRESSES:
                raise Refusal(f"{self._source}: Mehr als {counted(MOST_ADDRESSES, 'addresses')}.")
            if len(faults) == LISTED_FAULTS:
                break
        refuse_faults(self._source, faults)

    def _table(self, member: str, key: str, name: str) -> dict[str, str]:
        """A spreadsheet drops the zeros in front of a key."""
        rows = list(self._archive.rows(member, (key, name)))
        for line, (_, text) in rows:
            if _GARBLED.search(text):
                raise Refusal(
                    f"{self._archive.name}, {member}: Zeile {line}, Spalte {name}: {quoted(text)} hat "
                    "verstümmelte Umlaute. Bitte die Datei so verwenden, wie das BEV sie veröffentlicht."
                )
        return {code.lstrip("0"): tidy(text) for _, (code, text) in rows}

    def _add(self, row: dict[str, str]) -> None:
        municipality, place = self._name(row, "GKZ"), self._name(row, "OKZ")
        street = self._name(row, "SKZ") if row["SKZ"] else ""
        composed = f"{row['HAUSNRTEXT']} {''.join(row[part] for part in _NUMBER_PARTS)}"
        number = tidy(row["HNR_ADR_ZUSAMMEN"] or composed)[:40]
        if not (row["RW"] and row["HW"] and number):
            self.incomplete += 1
            return
        point = _point(row)
        self.data.addresses.append(Address(street, number, point, place, municipality, tidy(row["PLZ"])))
        if farm := tidy(row["HOFNAME"]):
            self.data.objects.append(NamedObject(farm, point, "", street, number, place))

    def _name(self, row: dict[str, str], column: str) -> str:
        if not (name := self._names[column].get(row[column].lstrip("0"))):
            raise Refusal(f"Spalte {column}: {quoted(row[column])} fehlt in der zugehörigen Tabelle")
        return name


def _first_digits(states: str) -> tuple[str, ...]:
    digit_of = {fold(state): str(digit) for digit, state in enumerate(STATES, 1)}
    names = list(digit_of) if fold(states) == ALL_STATES else [fold(name) for name in states.split(",")]
    if not digit_of.keys() >= set(names):
        raise Refusal(
            f"{quoted(states)} ist kein Bundesland. Möglich: {', '.join(STATES)} oder „{ALL_STATES}“."
        )
    return tuple(digit_of[name] for name in names)


def _point(row: dict[str, str]) -> Point:
    if row["EPSG"] not in GRIDS:
        raise Refusal(f"Spalte EPSG: {quoted(row['EPSG'])} ist keines von {', '.join(GRIDS)}")
    east, north, to_degrees = _metres(row, "RW"), _metres(row, "HW"), _transformer(row["EPSG"])
    lon, lat = to_degrees.transform(east, north)
    if not _in_austria(lon, lat):
        swapped = _in_austria(*to_degrees.transform(north, east))
        raise Refusal(
            f"Spalten RW und HW: {'vertauscht' if swapped else 'Der Punkt liegt nicht in Österreich'}"
        )
    return Point(lat, lon)


def _metres(row: dict[str, str], column: str) -> float:
    try:
        metres = float(row[column].replace(",", ".").replace("−", "-"))
    except ValueError:
        metres = math.nan
    if not math.isfinite(metres):
        raise Refusal(f"Spalte {column}: {quoted(row[column])} ist keine Zahl")
    return metres


def _in_austria(lon: float, lat: float) -> bool:
    return 46.3 < lat < 49.1 and 9.4 < lon < 17.3


@cache
def _transformer(epsg: str) -> Transformer:
    return Transformer.from_crs(f"EPSG:{epsg}", "OGC:CRS84", always_xy=True)
