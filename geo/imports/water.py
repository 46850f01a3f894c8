"""A list of hydrants, ponds, tanks and suction points: a table, or GeoJSON."""

import re
from collections.abc import Iterator
from pathlib import Path

from geo.geometry.shapes import AREAS, POINTS
from geo.geometry.values import Point
from geo.imports.geojson import Feature, read_features
from geo.water.columns import COLUMNS, LAT, LON, point_in, source_in
from geo.water.lists import list_named, sources_of, store_list
from geo.water.sources import Kind, WaterSource, counts_of, in_words
from geo.water.supply import Supply
from inputs.folding import fold, squeeze
from inputs.progress import ImportReport, Progress, no_progress
from inputs.refusal import Refusal
from inputs.rows import Column, Row
from inputs.tables import TABLE_LIMIT, read_table
from inputs.text import read_bytes
from inputs.words import check_text, counted, quoted, some_of, tidy

LONGEST_NAME = 100
_SHAPES = (*POINTS, "MultiPoint", *AREAS)
_KEYS = {column: [squeeze(key) for key in (column.name, *column.aliases)] for column in COLUMNS}
# What a browser or Windows adds to the second file of a name.
_COPY = re.compile(r"( ?\(\d{1,2}\)| - Kopie)+$")


def import_water_sources(
    path: Path | str,
    *,
    dry_run: bool = False,
    progress: Progress = no_progress,
    actor: object = "Import",
    name: str = "",
) -> ImportReport:
    """Replaces the list of that name, which is the file's unless one is given, and keeps the others."""
    path = Path(path)
    progress("Löschwasser lesen", 0)
    found, warnings = _read(path)
    name = _list_name(name or _COPY.sub("", path.stem), path)
    sources = list(dict.fromkeys(found))
    if doubles := len(found) - len(sources):
        warnings.append(f"Doppelt und nur einmal übernommen: {counted(doubles, 'Eintrag', 'Einträge')}.")
    if unknown := sum(source.kind is Kind.OTHER for source in sources):
        entries = counted(unknown, "Eintrag", "Einträge")
        warnings.append(f"Ohne genaue Art und daher als „Entnahmestelle“ geführt: {entries}.")
    change, words = f"Neue Liste {quoted(name)}", in_words(counts_of(sources))
    if before := list_named(name):
        change = (
            f"Die Liste {quoted(name)} aus {before.origin} ({in_words(before.counts)}) wird ersetzt durch"
        )
        warnings += _if_elsewhere(sources_of(before), sources)
    if not dry_run:
        store_list(name, sources, origin=path.name, actor=actor)
    progress("Fertig", 1)
    outcome = "Probelauf, nichts gespeichert" if dry_run else "gespeichert"
    return ImportReport(
        f"Löschwasser aus {path.name}: {words} ({outcome}).", (f"{change}: {words}",), tuple(warnings)
    )


def _read(path: Path) -> tuple[list[WaterSource], list[str]]:
    """By content too, because files get renamed. The bytes that are skipped are marks of an encoding."""
    content = read_bytes(path, TABLE_LIMIT).lstrip(b"\xef\xbb\xbf\xfe\xff\0 \t\r\n")
    if content.startswith(b"{") or path.suffix.lower() in (".json", ".geojson"):
        return _read_geojson(path)
    table = read_table(path, COLUMNS)
    return table.read_each(lambda row: source_in(row, point_in(row))), table.warnings


def _read_geojson(path: Path) -> tuple[list[WaterSource], list[str]]:
    found = read_features(path, _SHAPES, lambda feature: (_source_of_feature(feature), feature.properties))
    unread = sorted({key for _, properties in found for key in properties}.difference(*_KEYS.values()))
    warnings = [f"Unbekannte Eigenschaften werden nicht gelesen: {some_of(list(map(quoted, unread)))}."]
    return [source for source, _ in found], warnings if unread else []


class _Properties(Row):
    def where(self, column: Column) -> str:
        return f"Eigenschaft „{column.name}“"


def _source_of_feature(feature: Feature) -> WaterSource:
    if feature.shape.geom_type == "MultiPoint" and len(feature.shape.geoms) > 1:
        raise Refusal("Das sind mehrere Punkte; jede Entnahmestelle braucht ihren eigenen Eintrag")
    middle = feature.shape.centroid
    if not (middle.x and middle.y):
        raise Refusal("Die Koordinate 0 ist keine Position")
    cells = {column: next(_filled(feature, column), "") for column in COLUMNS if column not in (LAT, LON)}
    return source_in(_Properties(0, cells), Point(round(middle.y, 7), round(middle.x, 7)))


def _filled(feature: Feature, column: Column) -> Iterator[str]:
    for value in map(feature.properties.get, _KEYS[column]):
        if isinstance(value, str) and tidy(value):
            yield value
        elif isinstance(value, int | float):
            yield str(value).removesuffix(".0")


def _list_name(written: str, path: Path) -> str:
    try:
        if not fold(name := check_text(tidy(written), LONGEST_NAME)):
            raise Refusal("braucht Buchstaben oder Ziffern")
    except Refusal as refusal:
        raise Refusal(f"{path.name}: Name der Liste: {refusal}.") from None
    return name


def _if_elsewhere(before: list[WaterSource], now: list[WaterSource]) -> Iterator[str]:
    """Two Gemeinden may well both call their file "Hydranten"."""
    if not any(Supply(before).near([source.point for source in now[:: len(now) // 200 + 1]])):
        yield (
            "Die bisherige Liste dieses Namens liegt in einer anderen Gegend. Sollen beide gelten, "
            "braucht jede ihren eigenen Namen."
        )
