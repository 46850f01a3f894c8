"""Relations: boundaries, buildings with courtyards, the streets of houses, and turn restrictions."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

import numpy as np
import osmium
import shapely

from geo.datasets.mapdata import TurnRestriction
from geo.geometry.arrays import Array
from geo.osm.extract import Extract
from geo.osm.tags import is_municipality, tidy
from geo.osm.turn_restrictions import restrictions_in
from geo.search.spelling import key_of

_ROUTES = ("bicycle", "mtb", "hiking", "foot")
_TYPES = ("boundary", "multipolygon", "associatedStreet", "route", "restriction", "restriction:hgv")


@dataclass
class Outline:
    tags: dict[str, str]
    ways: list[int]


class Relations:
    def __init__(self, extract: Extract, state: str = "") -> None:
        self.outlines: list[Outline] = []
        self.states: list[Outline] = []
        self.streets: dict[tuple[str, int], str] = {}
        self.routes: dict[int, list[str]] = defaultdict(list)  # by way: the cycle and hiking routes on it
        self.turn_restrictions: list[TurnRestriction] = []
        self._lines: dict[int, Array] = {}
        kinds = [("type", kind) for kind in _TYPES]
        for relation in extract.relations(osmium.filter.TagFilter(*kinds)):
            self._note(relation, dict(relation.tags), key_of(state))

    def read_outlines(self, extract: Extract) -> None:
        wanted = {way for outline in [*self.outlines, *self.states] for way in outline.ways if way > 0}
        for way in extract.ways(osmium.filter.IdFilter(wanted)) if wanted else ():
            if len(coordinates := extract.coordinates(way)) == len(way.nodes) > 1:
                self._lines[way.id] = np.array(coordinates)[:, ::-1]

    def shape_of(self, outline: Outline) -> Any:
        """None if the extract cuts it off: half a boundary would put houses in the wrong Gemeinde."""
        if not outline.ways or any(way not in self._lines for way in outline.ways):
            return None
        lines = shapely.MultiLineString([self._lines[way] for way in set(outline.ways)])
        shape = shapely.build_area(shapely.node(lines))
        return None if shape.is_empty else shape

    def _note(self, relation: Any, tags: dict[str, str], state: str) -> None:
        if tags["type"].startswith("restriction"):
            self.turn_restrictions += restrictions_in(relation, tags)
            return
        if tags["type"] == "associatedStreet":
            if name := tidy(tags.get("name")):
                self.streets |= {(m.type, m.ref): name for m in relation.members if m.role != "street"}
            return
        if tags["type"] == "route":
            # "Vaduz - Gaflei" names two places, and no path.
            if tags.get("route") in _ROUTES and (name := tidy(tags.get("name"))) and " - " not in name:
                for way in [member.ref for member in relation.members if member.type == "w"]:
                    self.routes[way].append(name)
            return
        outline = Outline(
            tags, [m.ref for m in relation.members if m.type == "w" and m.role in ("outer", "inner", "")]
        )
        if tags.get("boundary") == "administrative":
            if state and state in (key_of(tags.get(key, "")) for key in ("name", "name:de")):
                self.states.append(outline)
            if is_municipality(tags) is not None:
                self.outlines.append(outline)
        elif "boundary" not in tags and tags.keys() & {"addr:housenumber", "name", "amenity"}:
            self.outlines.append(outline)
