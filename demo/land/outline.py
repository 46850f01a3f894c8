"""What is given before anything is invented: villages, lakes and the course of the main roads."""

from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from demo.land.plane import XY, Plane, bent
from geo.datasets.mapdata import Boundary, Place

TOWN_INHABITANTS = 2500
HAMLET_INHABITANTS = 200
# The land reaches this far beyond its outermost villages, and bays narrower than twice BAY are filled.
MARGIN, BAY = 2600, 4500


@dataclass(frozen=True)
class Village:
    name: str
    municipality: str
    district: str
    postcode: str
    position: XY
    inhabitants: int
    other_name: str = ""

    @property
    def kind(self) -> str:
        if self.inhabitants >= TOWN_INHABITANTS:
            return "town"
        return "village" if self.inhabitants >= HAMLET_INHABITANTS else "hamlet"


@dataclass(frozen=True)
class Highway:
    """A numbered road through its stops or, as a motorway, past them with a junction at each."""

    ref: str
    stops: tuple[str, ...]
    motorway: bool = False
    first_km: int = 0


@dataclass
class Outline:
    plane: Plane
    villages: list[Village]
    highways: list[Highway] = field(default_factory=list)
    lakes: list[Any] = field(default_factory=list)
    credit: str = ""
    real_places: bool = False

    @cached_property
    def positions(self) -> np.ndarray:
        return np.array([village.position for village in self.villages])

    @cached_property
    def numbers(self) -> dict[str, int]:
        return {village.name: number for number, village in enumerate(self.villages)}

    @cached_property
    def water(self) -> Any:
        return shapely.union_all(self.lakes)

    @cached_property
    def area(self) -> Any:
        discs = shapely.buffer(shapely.points(self.positions), MARGIN + BAY, quad_segs=4)
        return shapely.union_all(discs).buffer(-BAY).simplify(150)

    @cached_property
    def grounds(self) -> list[Any]:
        """The dry land of each village: what is nearer to it than to any other, with bent borders."""
        cells = shapely.voronoi_polygons(
            shapely.multipoints(self.positions), extend_to=self.area, ordered=True
        )
        inside = shapely.segmentize(shapely.intersection(shapely.get_parts(cells), self.area), 250)
        grounds = shapely.make_valid(
            shapely.transform(inside, bent), method="structure", keep_collapsed=False
        )
        return list(shapely.difference(grounds, self.water) if self.lakes else grounds)

    def places(self) -> list[Place]:
        return [
            Place(
                v.name,
                self.plane.point(v.position),
                v.municipality,
                v.kind,
                [v.other_name] if v.other_name else [],
            )
            for v in self.villages
        ]

    def boundaries(self) -> list[Boundary]:
        parts, boundaries = defaultdict(list), []
        for village, ground in zip(self.villages, self.grounds, strict=True):
            parts[village.municipality].append(ground)
            boundaries.append(Boundary(village.name, self.plane.in_degrees(ground), is_municipality=False))
        for name, grounds in parts.items():
            whole = shapely.union_all(shapely.buffer(grounds, 2, join_style="bevel")).simplify(3)
            boundaries.append(Boundary(name, self.plane.in_degrees(whole)))
        return boundaries
