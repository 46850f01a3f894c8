"""Roads, addresses, places, boundaries, objects, milestones and water from OpenStreetMap."""

from dataclasses import replace
from pathlib import Path

from geo.datasets.sources import Source
from geo.imports.finishing import READING, finish_import, while_reading
from geo.osm.reader import read_osm
from geo.water.from_osm import around, read_osm_water
from geo.water.lists import store_water_of_map
from geo.water.sources import counts_of, in_words
from inputs.progress import ImportReport, Progress, no_progress
from inputs.words import some_of

MARGIN_KM = 15


def import_osm(
    path: Path | str,
    *,
    dry_run: bool = False,
    progress: Progress = no_progress,
    actor: object = "Import",
    state: str = "",
    margin_km: float = MARGIN_KM,
) -> ImportReport:
    """With `state`, only that administrative area and a margin around it are taken from the file."""
    path = Path(path)
    read = read_osm(path, state=state, margin_km=margin_km, progress=while_reading(progress))
    progress("Löschwasser lesen", READING)
    water = around(read.data, read_osm_water(path)) if state else read_osm_water(path)
    warnings = []
    if not read.data.roads:
        warnings.append("Die Datei enthält keine Straßen. Fahrzeiten werden nach Luftlinie geschätzt.")
    if read.cut_off:
        warnings.append(f"Unvollständige Gemeindegrenzen bleiben weg: {some_of(read.cut_off)}.")
    report = finish_import(
        path, Source.MAP, read.data, dry_run=dry_run, progress=progress, actor=actor, warnings=warnings
    )
    if not dry_run:
        store_water_of_map(water, origin=path.name, actor=actor)
    found = [f"Löschwasser in der Karte: {in_words(counts_of(water))}"] if water else []
    return replace(report, changes=(*report.changes, *found))
