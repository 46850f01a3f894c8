"""From all sources to the stored gazetteer."""

import numpy as np

from geo.datasets.mapdata import KilometrePoint, MapData
from geo.datasets.sources import Source
from geo.geometry.arrays import Array, Plane, run_starts
from geo.roads.graph import RoadGraph
from geo.search.addresses import SAME_ADDRESS_METRES, AddressTable, address_table
from geo.search.entries import Entries, Entry
from geo.search.gazetteer import VILLAGES, Gazetteer, Kind, Texts
from geo.search.locator import Locator
from geo.search.settling import Settlements
from geo.search.spelling import key_of, without_suffix

HAMLETS = ("hamlet", "quarter", "neighbourhood", "isolated_dwelling")


def build_gazetteer(sources: dict[Source, MapData], graph: RoadGraph | None) -> Gazetteer:
    mapped, settlements = sources[Source.MAP], Settlements(sources)
    names, areas, numbers = Texts(), settlements.areas, Texts()
    table = address_table(sources[Source.REGISTER].addresses, mapped.addresses, settlements, names, numbers)
    locator = Locator(settlements.boundaries, table.anchors(), settlements.anchors(VILLAGES))
    collected = Entries(settlements, locator, names)
    collected.add_places(table)
    entry_of = collected.add_addresses(table)
    if graph:
        collected.add_roads(graph)
    collected.add_objects([*mapped.objects, *sources[Source.REGISTER].objects])
    collected.add_courses(mapped.waypoints)
    collected.add_street_names(mapped.street_names)
    entries, rows = collected.all, _each_once(table, entry_of)

    def column(texts: Texts, field: str) -> Array:
        return np.array([texts[getattr(entry, field)] for entry in entries], dtype=np.int32)

    lats, lons = np.array([(e.point.lat, e.point.lon) for e in entries]).reshape(-1, 2).T.round(7)
    other_names = [(settlements.spelled(p.name), other) for p in mapped.places for other in p.other_names]
    aliases = [[i, names[other]] for i, entry in enumerate(entries) for other in entry.other_names]
    listed = {name for place in settlements.listed for name in (place.name, place.municipality)}
    return Gazetteer(
        kind=np.array([entry.kind for entry in entries], dtype=np.uint8),
        name=column(names, "name"),
        place=column(areas, "place"),
        municipality=column(areas, "municipality"),
        nearby=_nearby(entries, lats, lons, settlements),
        street=column(names, "street"),
        number=column(numbers, "number"),
        lat=lats,
        lon=lons,
        address_entry=entry_of[rows].astype(np.int32),
        address_number=table.number[rows].astype(np.int32),
        address_lat=table.lat[rows].round(7),
        address_lon=table.lon[rows].round(7),
        other_names=[[names[name], other] for name, other in other_names],
        other_areas=[[areas[name], other] for name, other in other_names],
        names=list(names),
        areas=list(areas),
        numbers=list(numbers),
        places=_places(entries, settlements),
        boundaries=[
            [boundary.name, boundary.shape.wkb_hex, boundary.is_municipality, boundary.municipality, is_drawn]
            for is_drawn, boundaries in ((False, settlements.imported), (True, settlements.drawn))
            for boundary in boundaries
        ],
        kilometres=_kilometres(sources[Source.KILOMETRES].kilometres, mapped.kilometres),
        listed_names=sorted(set(map(key_of, listed | set(map(without_suffix, listed)))) - {""}),
        credits=list(dict.fromkeys(data.credit for data in sources.values() if data.credit)),
        aliases=aliases,
        categories=[[i, entry.category] for i, entry in enumerate(entries) if entry.category],
        is_outdated=mapped.is_outdated,
    )


def _each_once(table: AddressTable, entry_of: Array) -> Array:
    """The rows by entry and number. Of two alike the first stays; both do if far apart in one source."""
    rows = np.lexsort((table.number, entry_of))
    starts = run_starts(entry_of[rows]) | run_starts(table.number[rows])
    first = rows[np.flatnonzero(starts)[np.cumsum(starts) - 1]]
    x, y = Plane.around(table.lat, table.lon).metres(table.lat, table.lon)
    far = np.hypot(x[rows] - x[first], y[rows] - y[first]) > SAME_ADDRESS_METRES
    return rows[starts | (far & (table.official[rows] == table.official[first]))]


def _nearby(entries: list[Entry], lats: Array, lons: Array, settlements: Settlements) -> Array:
    areas = settlements.areas
    of_village = {(e.place, e.municipality): e.postcodes for e in entries if any(e.postcodes)}
    postcodes = [
        e.postcodes if any(e.postcodes) else of_village.get((e.place, e.municipality), e.postcodes)
        for e in entries
    ]
    stated = [
        [areas[text] for text in (*codes, e.stated_place)]
        for e, codes in zip(entries, postcodes, strict=True)
    ]
    columns = [np.array(stated, dtype=np.int32).reshape(-1, 3)]
    is_village = np.array([entry.kind <= Kind.UNPLACED_VILLAGE for entry in entries], dtype=bool)
    for kinds, metres in ((VILLAGES, 2000), (HAMLETS, 800)):
        anchors = settlements.anchors(kinds)
        columns.append(anchors.place[anchors.nearest(lats, lons, metres)] * ~is_village[:, None])
    return np.hstack(columns).astype(np.int32)


def _places(entries: list[Entry], settlements: Settlements) -> list[list[object]]:
    nodes = {(place.name, place.point): place for place in settlements.places}
    rows: list[list[object]] = []
    for entry in filter(lambda entry: entry.kind <= Kind.HAMLET, entries):
        node, point = nodes.get((entry.name, entry.point)), entry.point
        kind = node.kind if node else "listed" if entry.kind is Kind.UNPLACED_VILLAGE else "village"
        if entry.kind is Kind.VILLAGE and kind not in VILLAGES:
            kind = "village"
        other_names = list(node.other_names) if node else []
        rows.append([entry.name, float(point.lat), float(point.lon), entry.municipality, kind, other_names])
    return rows


def _kilometres(imported: list[KilometrePoint], mapped: list[KilometrePoint]) -> list[list[object]]:
    """The map's milestones count on the roads for which no points were imported."""
    roads = {key_of(road) for road in {point.road for point in imported}}
    points = [*imported, *(point for point in mapped if key_of(point.road) not in roads)]
    return [[point.road, point.km, point.point.lat, point.point.lon] for point in points]
