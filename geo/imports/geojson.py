"""GeoJSON features as a GIS exports them, in longitude and latitude."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
import shapely
from pyproj import Transformer
from pyproj.exceptions import ProjError

from geo.geometry.shapes import shape_from
from inputs.folding import squeeze
from inputs.refusal import Refusal, refuse_faults
from inputs.text import MEGABYTE, read_json
from inputs.words import check_text, quoted, tidy

T = TypeVar("T")

LARGEST_FILE = 300 * MEGABYTE
# A shape that lies in this box only once its axes are swapped was written as latitude, longitude.
_CENTRAL_EUROPE = shapely.box(5, 45, 23, 56)


@dataclass(frozen=True)
class Feature:
    shape: Any
    properties: dict[str, Any]

    def text(self, *keys: str, needed: bool = False) -> str:
        """The first of these properties that is filled, whatever its letter case."""
        for key in keys:
            value = self.properties.get(squeeze(key))
            if isinstance(value, str | int | float) and (text := tidy(str(value))):
                return check_text(text, 120)
        if needed:
            raise Refusal(f"Die Eigenschaft „{keys[0]}“ fehlt")
        return ""


def read_features(path: Path, kinds: tuple[str, ...], read: Callable[[Feature], T]) -> list[T]:
    """What `read` makes of each feature, or one refusal with the faults of all."""
    document = read_json(path, LARGEST_FILE)
    kind = document.get("type") if isinstance(document, dict) else None
    features = [document] if kind == "Feature" else document.get("features") if kind else None
    if not isinstance(features, list):
        raise Refusal(f"{path.name}: Das ist keine GeoJSON-Datei (FeatureCollection).")
    if not features:
        raise Refusal(f"{path.name}: Die Datei enthält keine Einträge.")
    to_degrees, values, faults = _projection(document.get("crs"), path), [], []
    for number, feature in enumerate(features, 1):
        try:
            values.append(read(_feature(feature, kinds, to_degrees)))
        except Refusal as refusal:
            faults.append(f"Eintrag {number}: {refusal}")
    refuse_faults(path.name, faults)
    return values


def _projection(crs: Any, path: Path) -> Transformer | None:
    """Austrian offices often publish in a national grid, which the file then names."""
    if not crs:
        return None
    try:
        return Transformer.from_crs(str(crs["properties"]["name"]), "OGC:CRS84", always_xy=True)
    except (KeyError, TypeError, ProjError):
        raise Refusal(f"{path.name}: Das Koordinatensystem {quoted(crs)} ist unbekannt.") from None


def _feature(feature: Any, kinds: tuple[str, ...], to_degrees: Transformer | None) -> Feature:
    if not isinstance(feature, dict) or not isinstance(feature.get("properties") or {}, dict):
        raise Refusal("Das ist kein GeoJSON-Feature")
    shape = shape_from(feature.get("geometry"), kinds)
    if to_degrees:
        shape = shapely.transform(shape, to_degrees.transform, interleaved=False)
    if not (np.abs(shapely.get_coordinates(shape)) <= (180, 90)).all():
        raise Refusal("Die Koordinaten sind keine Grade. Bitte in WGS 84 (EPSG:4326) exportieren")
    if _CENTRAL_EUROPE.intersects(shapely.transform(shape, np.fliplr).envelope):
        raise Refusal("Länge und Breite sind vertauscht. GeoJSON nennt zuerst die Länge, etwa [16.5, 47.8]")
    return Feature(shape, {squeeze(key): value for key, value in (feature.get("properties") or {}).items()})
