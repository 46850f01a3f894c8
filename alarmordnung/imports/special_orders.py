"""Sonderalarmierungsordnungen of brigades, sections, districts and the state."""

from collections.abc import Sequence
from typing import Any

import shapely
from shapely import geometry

from alarmordnung.imports.brigades import Listed
from alarmordnung.imports.contents import Content, Kind, canonical, pruned
from alarmordnung.imports.draft import Draft
from alarmordnung.imports.form_versions import Form, Versions
from alarmordnung.imports.map_checks import MapChecks
from alarmordnung.imports.names import Names
from alarmordnung.imports.parsing import KeyPath
from alarmordnung.imports.schema import NeedEntry, ResourceEntry, SpecialOrderEntry, WiderSpecialOrderEntry
from geo.values import Point
from inputs.refusal import Refusal

_NEEDED = {
    "object": ("lat", "lon"),
    "area": ("geometry",),
    "road": ("road", "from_km", "to_km"),
    "water": ("geometry",),
}
_AREAS = ("Polygon", "MultiPolygon")
_SHAPES = {"area": _AREAS, "water": (*_AREAS, "LineString", "MultiLineString")}


def draft_special_orders(
    draft: Draft, versions: Versions, listed: Listed, wider: Sequence[WiderSpecialOrderEntry]
) -> None:
    the_map = MapChecks()

    def put(form: Form, entries: Sequence[tuple[KeyPath, SpecialOrderEntry]]) -> None:
        content = {"entries": [_entry(draft, path, entry, the_map) for path, entry in entries]}
        versions.put(form, canonical(form.kind, content, draft.book))

    for path, brigade_entry, brigade in listed:
        if brigade_entry.special_orders is not None:
            numbered = enumerate(brigade_entry.special_orders)
            put(Form(Kind.SPECIAL_ORDERS, brigade), [((*path, "special_orders", n), e) for n, e in numbered])
    by_area: dict[tuple[str, str], list[tuple[KeyPath, SpecialOrderEntry]]] = {}
    for index, entry in enumerate(wider):
        with draft.at("special_orders", index):
            area = draft.area(entry.district or "", entry.section or "")
            by_area.setdefault(area, []).append((("special_orders", index), entry))
    for area, entries in by_area.items():
        put(Form(Kind.SPECIAL_ORDERS, None, *area), entries)


def _entry(draft: Draft, path: KeyPath, entry: SpecialOrderEntry, the_map: MapChecks) -> Content:
    content = pruned(entry.model_dump(exclude={"resources"}))
    with draft.at(*path):
        content["kind"] = Names("unbekannte Art", _NEEDED).known(entry.kind)
        if missing := [key for key in ("name", *_NEEDED[content["kind"]]) if key not in content]:
            raise Refusal(f"Es fehlt: {', '.join(missing)}")
        if content["kind"] != "road" and not the_map.holds(_centre(content)):
            draft.warn(path, "liegt außerhalb der Karte")
        if content["kind"] in _SHAPES:
            content["geometry"]["coordinates"] = _numbers(content["geometry"]["coordinates"])
    with draft.at(*path, "levels"):
        content["levels"] = [draft.words.level(level) for level in entry.levels or []]
    with draft.at(*path, "responsible"):
        content["responsible"] = entry.responsible and draft.brigade(entry.responsible).name
        if entry.responsible and content["kind"] not in ("road", "water"):
            raise Refusal("Eine zuständige Feuerwehr lässt sich nur für Straßen und Gewässer festlegen")
    content["resources"] = []
    for index, resource in enumerate(entry.resources or []):
        with draft.at(*path, "resources", index):
            content["resources"].append(_resource(draft, resource))
    return content


def _centre(content: Content) -> Point:
    if content["kind"] == "object":
        return Point(content["lat"], content["lon"])
    kinds = _SHAPES[content["kind"]]
    try:
        shape = geometry.shape(content["geometry"]) if content["geometry"].get("type") in kinds else None
    except (shapely.errors.ShapelyError, LookupError, TypeError, ValueError, OverflowError):
        shape = None
    if shape is None or shape.is_empty or not shapely.box(-180, -90, 180, 90).contains(shape.envelope):
        raise Refusal(f"geometry ist kein GeoJSON der Art {' oder '.join(kinds)} in Grad (WGS 84)")
    return Point(shape.centroid.y, shape.centroid.x)


def _numbers(coordinates: Any) -> Any:
    if isinstance(coordinates, list):
        return list(map(_numbers, coordinates))
    return float(coordinates) if isinstance(coordinates, str) else coordinates


def _resource(draft: Draft, entry: ResourceEntry) -> Content:
    if not (entry.vehicle or entry.equipment or entry.brigade):
        raise Refusal("Es fehlt vehicle, equipment oder brigade")
    return need_of(draft, entry) | pruned({"brigade": entry.brigade and draft.brigade(entry.brigade).name})


def need_of(draft: Draft, entry: NeedEntry) -> Content:
    if entry.vehicle and entry.equipment:
        raise Refusal("Ein Eintrag verlangt entweder ein Fahrzeug oder ein Gerät")
    known = {
        "vehicle": entry.vehicle and draft.words.vehicle(entry.vehicle),
        "equipment": entry.equipment and draft.words.equipment.known(entry.equipment),
    }
    return pruned(entry.model_dump() | known)
