"""A map as an OSM file, so that other routers can be measured on it."""

from itertools import count
from pathlib import Path

import osmium
from osmium.osm.mutable import Node, Way

from geo.datasets.mapdata import MapData, Road


def write_osm(data: MapData, path: Path) -> None:
    """Roads, addresses and places. The name's ending gives the format: `.osm`, `.osm.gz` or `.osm.pbf`."""
    on_roads = {
        node: at for road in data.roads for node, at in zip(road.nodes, road.coordinates, strict=True)
    }
    ids = count(max(on_roads, default=0) + 1)
    with osmium.SimpleWriter(str(path), overwrite=True) as writer:
        for node, (lat, lon) in sorted(on_roads.items()):
            writer.add_node(Node(id=node, location=(lon, lat)))
        for place in data.places:
            tags = {"place": place.kind, "name": place.name}
            writer.add_node(Node(id=next(ids), location=(place.point.lon, place.point.lat), tags=tags))
        for address in data.addresses:
            where = {"addr:street": address.street} if address.street else {"addr:place": address.place}
            tags = {**where, "addr:housenumber": address.number, "addr:city": address.place}
            writer.add_node(Node(id=next(ids), location=(address.point.lon, address.point.lat), tags=tags))
        for number, road in enumerate(data.roads, 1):
            writer.add_way(Way(id=number, nodes=list(road.nodes), tags=_tags_of(road)))


def _tags_of(road: Road) -> dict[str, str]:
    tags = {
        "highway": "motorway_link" if road.road_class == "link" else road.road_class,
        "name": road.name,
        "ref": road.ref,
        "oneway": "yes" if road.one_way else "no",
    }
    # A router for cars leaves field tracks out, and would then have a far smaller map to search.
    if road.road_class == "track":
        tags["highway"] = "service"
    return {key: value for key, value in tags.items() if value}
