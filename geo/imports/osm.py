"""Roads, addresses, places, boundaries, objects and milestones from OpenStreetMap."""

from pathlib import Path

from geo.datasets.sources import Source
from geo.imports.finishing import finish_import, while_reading
from geo.osm.reader import read_osm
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
    warnings = []
    if not read.data.roads:
        warnings.append("Die Datei enthält keine Straßen. Fahrzeiten werden nach Luftlinie geschätzt.")
    if read.cut_off:
        warnings.append(f"Unvollständige Gemeindegrenzen bleiben weg: {some_of(read.cut_off)}.")
    return finish_import(
        path, Source.MAP, read.data, dry_run=dry_run, progress=progress, actor=actor, warnings=warnings
    )
