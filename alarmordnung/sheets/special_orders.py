"""The form "Sonderalarmierungsordnung" (DA section 9). `orders.special_orders` describes its content."""

from collections.abc import Iterator, Mapping
from hashlib import sha256
from typing import Any

from shapely import geometry

from alarmordnung.models import FormVersion, Vehicle
from alarmordnung.orders.checks import Finding, check_special_entry
from alarmordnung.orders.special_orders import DEFAULT_RADIUS_M, drawn_geometry
from alarmordnung.rulebooks.rulebook import RuleBook
from alarmordnung.rulebooks.vehicle_types import is_same_type
from alarmordnung.sheets.layout import Table, decimal
from alarmordnung.sheets.references import brigade_names, check_named_brigades
from alarmordnung.sheets.territory import check_territory
from geo.geometry.values import Point

Entry = Mapping[str, Any]

KINDS = {"object": "Objekt", "area": "Gebiet", "road": "Straßenabschnitt", "water": "Gewässer"}
HEAD = ["Einsatzobjekt", "Einsatzadresse", "Zusätzliche Einsatzmittel", "Alarmstufen", "Hinweise"]
NOTE = "Diese Einsatzmittel werden zusätzlich zur Alarmierungsordnung sofort alarmiert."


def check(version: FormVersion, book: RuleBook) -> list[Finding]:
    entries = version.content.get("entries", [])
    names = [entry["name"] for entry in entries]
    types = set(Vehicle.objects.filter(retired=False).values_list("type", flat=True))
    findings: list[Finding] = []
    for place, entry in enumerate(entries):
        findings += check_special_entry(entry, names[:place], of_brigade=bool(version.brigade_id))
        findings += [*_check_references(entry, book), *_check_resources(entry, book, types)]
    return findings + list(check_territory(version))


def _check_references(entry: Entry, book: RuleBook) -> Iterator[Finding]:
    path = ("entries", entry["name"])
    for level in entry.get("levels", []):
        if book.find_level(level) is None:
            yield Finding((*path, "Alarmstufen"), f"unbekannte Alarmstufe „{level}“")
    named: dict[tuple[str, ...], int | None] = {(*path, "Zuständig"): entry.get("responsible")}
    for place, resource in enumerate(entry.get("resources", []), 1):
        named[*path, "Einsatzmittel", str(place)] = resource.get("brigade")
    yield from check_named_brigades(named)


def _check_resources(entry: Entry, book: RuleBook, types: set[str]) -> Iterator[Finding]:
    path = ("entries", entry["name"], "Einsatzmittel")
    for resource in entry.get("resources", []):
        wanted = resource.get("vehicle")
        by_class = wanted in book.classes or wanted in book.special_resources
        if wanted and not by_class and not any(is_same_type(wanted, written) for written in types):
            yield Finding(path, f"Keine Feuerwehr hat „{wanted}“; es würde als fehlend gemeldet", False)
        if (equipment := resource.get("equipment")) and equipment not in book.equipment:
            yield Finding(path, f"unbekanntes Gerät „{equipment}“")


def tables(version: FormVersion, book: RuleBook) -> list[Table]:
    rows = [_row(entry, book) for entry in version.content.get("entries", [])]
    return [Table("Objekte und Bereiche", HEAD, rows, (4, 5, 5, 3, 4), NOTE)]


def drawings_of(content: Mapping[str, Any]) -> list[dict[str, Any]]:
    """The entries that a map can show, as GeoJSON features."""
    return [
        {"type": "Feature", "properties": {"name": entry["name"]}, "geometry": drawn_geometry(entry)}
        for entry in content.get("entries", [])
        if entry["kind"] != "road"
    ]


def _row(entry: Entry, book: RuleBook) -> list[str]:
    resources, responsible = entry.get("resources", []), entry.get("responsible")
    names = brigade_names([responsible, *(resource.get("brigade") for resource in resources)])
    added = [_resource(resource, names.get(resource.get("brigade"), ""), book) for resource in resources]
    if responsible:
        added.append(f"zuständig: {names.get(responsible, '?')}")
    levels = ", ".join(entry.get("levels", [])) or "alle außer Stufe 0"
    return [entry["name"], _where(entry), "\n".join(added), levels, entry.get("notes", "")]


def _resource(resource: Entry, brigade: str, book: RuleBook) -> str:
    equipment = resource.get("equipment", "")
    what = resource.get("vehicle") or book.equipment.get(equipment, equipment)
    if not what:
        return f"Feuerwehr {brigade}"
    return f"{resource.get('count', 1)} × {what}" + (f" aus {brigade}" if brigade else "")


def _where(entry: Entry) -> str:
    kind = entry["kind"]
    if kind == "road":
        direction = f"Richtung {entry['direction']}" if entry.get("direction") else "beide Richtungen"
        return f"{entry['road']} km {decimal(entry['from_km'])} bis {decimal(entry['to_km'])}, {direction}"
    metres = entry.get("radius_m") or DEFAULT_RADIUS_M.get(kind)
    around = f", Umkreis {decimal(metres)} m" if metres else ""
    if kind == "object":
        return f"{entry.get('address', '')} ({Point(entry['lat'], entry['lon'])}){around}"
    shape = geometry.shape(entry["geometry"])
    # The mark differs with any moved corner, so that the difference cannot miss one.
    mark = sha256(shape.wkt.encode()).hexdigest()[:6]
    return f"{KINDS[kind]} um {Point(shape.centroid.y, shape.centroid.x)}{around} (Zeichnung {mark})"
