"""Statistik Austria's list of Ortschaften by Gemeinde."""

import re
from pathlib import Path

from geo.datasets.mapdata import ListedPlace, MapData
from geo.datasets.sources import Source
from geo.imports.finishing import finish_import
from geo.storage.store import loaded
from inputs.progress import ImportReport, Progress, no_progress
from inputs.rows import Column, Row
from inputs.tables import read_table
from inputs.words import quoted

CODE = Column("Gemeindekennziffer", ("GKZ",))
MUNICIPALITY = Column("Gemeindename", ("Gemeinde",), required=True)
PLACE_CODE = Column("Ortschaftkennziffer", ("Ortschaftskennziffer", "OKZ"))
PLACE = Column("Ortschaftsname", ("Ortschaft", "Ortsname"), required=True)
POSTCODES = Column("Postleitzahl", ("Postleitzahlen", "PLZ"))


def import_places(
    path: Path | str, *, dry_run: bool = False, progress: Progress = no_progress, actor: object = "Import"
) -> ImportReport:
    path = Path(path)
    progress("Ortschaften lesen", 0)
    table = read_table(path, [CODE, MUNICIPALITY, PLACE_CODE, PLACE, POSTCODES])
    data, warnings = MapData(listed_places=table.read_each(_listed_place)), table.warnings
    if not loaded().keys() & {Source.MAP, Source.REGISTER, Source.BOUNDARIES}:
        warnings.append("Die Liste hat keine Koordinaten. Sie wirkt, sobald Karte oder Grenzen geladen sind.")
    return finish_import(
        path, Source.PLACE_LIST, data, dry_run=dry_run, progress=progress, actor=actor, warnings=warnings
    )


def _listed_place(row: Row) -> ListedPlace:
    written = row.text(POSTCODES, 2000)
    postcodes = re.findall(r"\b\d{4}\b", re.sub(r"\b(\d)[.,'’ ](\d{3})\b", r"\1\2", written))
    if written and not postcodes:
        raise row.fault(POSTCODES, f"{quoted(written)} ist keine Postleitzahl")
    code = re.sub(r"[.,]0{1,2}$|\D", "", row.text(CODE))
    return ListedPlace(row.text(PLACE, needed=True), row.text(MUNICIPALITY, needed=True), postcodes, code)
