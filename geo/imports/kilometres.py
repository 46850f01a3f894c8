"""Road kilometre points from GeoJSON."""

import re
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

from geo.datasets.mapdata import KilometrePoint, MapData
from geo.datasets.sources import Source
from geo.geometry.shapes import POINTS
from geo.geometry.values import Point
from geo.imports.finishing import finish_import
from geo.imports.geojson import Feature, read_features
from geo.search.kilometres import km_text
from inputs.progress import ImportReport, Progress, no_progress
from inputs.refusal import Refusal, refuse_faults
from inputs.words import quoted, some_of

# The posts of two carriageways may stand this far apart.
SLACK_METRES = 300
_ROAD = re.compile(r"([A-Za-z]{1,2})[ -]?0*(\d{1,4})([A-Za-z]?)(?: .*)?")
_KM = re.compile(r"(?:km ?)?(\d{1,3}(?:[.,]\d+)?)(?: ?km)?", re.IGNORECASE)


def import_kilometres(
    path: Path | str, *, dry_run: bool = False, progress: Progress = no_progress, actor: object = "Import"
) -> ImportReport:
    """The file replaces the points of the roads that it has, and leaves those of other roads."""
    path = Path(path)
    progress("Kilometerpunkte lesen", 0)
    points = read_features(path, POINTS, _kilometre_point)
    leaps = list(_leaps(points))
    refuse_faults(path.name, (f"{words}: derselbe Kilometer an zwei Orten" for words, same in leaps if same))
    roads = {point.road for point in points}

    def merged(stored: MapData) -> MapData:
        return MapData(kilometres=[point for point in stored.kilometres if point.road not in roads] + points)

    far = some_of([words for words, _ in leaps])
    return finish_import(
        path,
        Source.KILOMETRES,
        MapData(kilometres=points),
        dry_run=dry_run,
        progress=progress,
        actor=actor,
        warnings=[f"Weiter vom vorigen Punkt entfernt, als die Kilometer erlauben: {far}."] if leaps else [],
        merged_with=merged,
    )


def _kilometre_point(feature: Feature) -> KilometrePoint:
    name = feature.text("strasse", "road", "ref", "route", "name", needed=True)
    written = feature.text("km", "kilometer", "distance", needed=True)
    if not (road := _ROAD.fullmatch(name)):
        raise Refusal(f"{quoted(name)} ist keine Straßennummer wie A4, S31 oder B50")
    if not (km := _KM.fullmatch(written)):
        raise Refusal(f"{quoted(written)} ist kein Kilometer zwischen 0 und 999")
    point = Point(feature.shape.y, feature.shape.x)
    return KilometrePoint(road[1].upper() + road[2] + road[3].lower(), float(km[1].replace(",", ".")), point)


def _leaps(points: list[KilometrePoint]) -> Iterator[tuple[str, bool]]:
    """Points too far from the one before, and whether they claim the same kilometre."""
    ordered = sorted(enumerate(points, 1), key=lambda item: (item[1].road, item[1].km))
    for (_, before), (number, point) in pairwise(ordered):
        allowed = (point.km - before.km) * 1000 + SLACK_METRES
        if before.road == point.road and before.point.metres_to(point.point) > allowed:
            yield f"Eintrag {number} ({point.road} km {km_text(point.km)})", point.km == before.km
