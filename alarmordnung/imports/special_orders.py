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
from alarmordnung.orders.checks import check_special_entry
from alarmordnung.sheets.territory import check_territory
from geo.geometry.values import Point
from inputs.refusal import Refusal

Entries = list[tuple[KeyPath, SpecialOrderEntry]]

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
    forms: list[tuple[Form, Entries]] = []
    for path, brigade_entry, brigade in listed:
        if brigade_entry.special_orders is not None:
            numbered = enumerate(brigade_entry.special_orders)
            own: Entries = [((*path, "special_orders", index), entry) for index, entry in numbered]
            forms.append((Form(Kind.SPECIAL_ORDERS, brigade), own))
    by_area: dict[tuple[str, str], Entries] = {}
    for index, entry in enumerate(wider):
        with draft.at("special_orders", index):
            area = draft.area(entry.district or "", entry.section or "")
            by_area.setdefault(area, []).append((("special_orders", index), entry))
    forms += [(Form(Kind.SPECIAL_ORDERS, None, *area), entries) for area, entries in by_area.items()]
    for form, entries in forms:
        _draft_form(draft, versions, form, entries, the_map)


def _draft_form(draft: Draft, versions: Versions, form: Form, entries: Entries, the_map: MapChecks) -> None:
    faults_before, paths = len(draft.faults), dict[str, KeyPath]()
    for path, entry in entries:
        for finding in check_special_entry(dict(entry), paths, of_brigade=bool(form.brigade)):
            draft.fault(path, finding.message)
        paths[entry.name] = path
    content = {"entries": [_entry(draft, path, entry, the_map) for path, entry in entries]}
    version = versions.put(form, canonical(form.kind, content, draft.book))
    if version and the_map.places and len(draft.faults) == faults_before:
        for finding in check_territory(version):
            (draft.fault if finding.blocking else draft.warn)(paths[finding.path[1]], finding.message)


def _entry(draft: Draft, path: KeyPath, entry: SpecialOrderEntry, the_map: MapChecks) -> Content:
    content = pruned(entry.model_dump(exclude={"resources"}))
    with draft.at(*path):
        content["kind"] = Names("unbekannte Art", _NEEDED).known(entry.kind)
        if missing := [key for key in ("name", *_NEEDED[content["kind"]]) if key not in content]:
            raise Refusal(f"Es fehlt: {', '.join(missing)}")
        if content["kind"] != "road":
            the_map.holds(_centre(content))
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
        if (wanted := resource.vehicle) and not (
            draft.words.classes.find(wanted) or draft.book.type_of(wanted)
        ):
            draft.warn((*path, "resources", index), draft.words.classes.complaint(wanted))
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
        "vehicle": entry.vehicle and (draft.words.classes.find(entry.vehicle) or entry.vehicle),
        "equipment": entry.equipment and draft.words.equipment.known(entry.equipment),
    }
    return pruned(entry.model_dump() | known)
