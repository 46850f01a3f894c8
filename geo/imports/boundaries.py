"""The areas of Gemeinden or Ortsteile from GeoJSON."""

from pathlib import Path

from geo.datasets.mapdata import Boundary, MapData
from geo.datasets.sources import Source
from geo.geometry.shapes import AREAS
from geo.imports.finishing import finish_import
from geo.imports.geojson import Feature, read_features
from inputs.progress import ImportReport, Progress, no_progress

_PLACE_KEYS = ("ortsteil", "ortschaft", "ortschaftsname", "ortsname", "kg_name", "kg")
_MUNICIPALITY_KEYS = ("gemeinde", "gemeindename", "gem_name", "g_name", "pg_name", "pg")


def import_boundaries(
    path: Path | str,
    *,
    dry_run: bool = False,
    progress: Progress = no_progress,
    actor: object = "Import",
    places: bool = False,
) -> ImportReport:
    """The file replaces the boundaries of its kind. With `places`, a plain `name` is that of an Ortsteil."""
    path = Path(path)
    progress("Grenzen lesen", 0)
    boundaries = read_features(path, AREAS, lambda feature: _boundary(feature, places))
    kinds = {boundary.is_municipality for boundary in boundaries}

    def merged(stored: MapData) -> MapData:
        return MapData(
            boundaries=[b for b in stored.boundaries if b.is_municipality not in kinds] + boundaries
        )

    data = MapData(boundaries=boundaries)
    return finish_import(
        path, Source.BOUNDARIES, data, dry_run=dry_run, progress=progress, actor=actor, merged_with=merged
    )


def _boundary(feature: Feature, places: bool) -> Boundary:
    if place := feature.text(*_PLACE_KEYS) or (feature.text("name", needed=True) if places else ""):
        return Boundary(place, feature.shape, False, feature.text(*_MUNICIPALITY_KEYS))
    return Boundary(feature.text("name", *_MUNICIPALITY_KEYS, needed=True), feature.shape)
