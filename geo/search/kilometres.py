"""Road kilometres: "A4 km 43,5", and with a direction the carriageway that runs that way."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

import numpy as np

from geo.datasets.mapdata import ROAD_CLASSES
from geo.geometry.arrays import Array, Plane
from geo.geometry.values import Point
from geo.roads.graph import RoadGraph
from geo.roads.snapping import nearest_on
from geo.search.clauses import Role, road_phrase
from geo.search.spelling import key_of
from geo.search.tokens import tokens_of

# Between points farther apart than this nothing is placed, and from the second figure it is approximate.
WIDEST_GAP_KM, EXACT_GAP_KM = 6, 1.1
BEYOND_END_KM = 0.5
ON_ROAD_METRES = 80


@dataclass(frozen=True)
class KilometreQuery:
    road: str
    km: float
    direction: str


def kilometre_query(text: str) -> KilometreQuery | None:
    phrase = road_phrase(tokens_of(text))
    if not (phrase.road and phrase.km):
        return None
    towards = next((clause.tokens for clause in phrase.clauses if clause.role is Role.TOWARDS), [])
    km = float(phrase.km.number) if phrase.km.km is None else phrase.km.km
    return KilometreQuery(key_of(phrase.road.text), km, " ".join(token.text for token in towards))


def km_text(km: float) -> str:
    return f"{km:g}".replace(".", ",")


class Line:
    """One road's kilometre points, in order."""

    def __init__(self, name: str, rows: Array, graph: RoadGraph | None) -> None:
        self.name, self._graph = name, graph
        # Both carriageways may have a post for the same kilometre.
        self.kms, first = np.unique(rows[:, 0], return_index=True)
        self._plane = graph.plane if graph else Plane.around(rows[:, 1], rows[:, 2])
        self._xy = np.column_stack(self._plane.metres(rows[first, 1], rows[first, 2]))

    def covers(self, km: float) -> bool:
        return self._off(km) <= BEYOND_END_KM or self._gap(km) <= WIDEST_GAP_KM

    def is_exact_at(self, km: float) -> bool:
        return self._off(km) < 0.05 or self._gap(km) <= EXACT_GAP_KM

    def point_at(self, km: float, rising: bool | None = None) -> Point:
        """On the road if the map has it there, and on the carriageway of that direction."""
        xy = self._between(km)
        on_road = self._on_road(km, rising)
        lat, lon = self._plane.degrees(*(xy if on_road is None else on_road))
        return Point(round(float(lat), 7), round(float(lon), 7))

    def rises_towards(self, km: float, target: Point) -> bool:
        """By where along the road the target lies, so that a bend at the scene does not mislead."""
        xy = np.array(self._plane.metres(target.lat, target.lon))
        nearest = self.kms[np.hypot(*(self._xy - xy).T).argmin()]
        if abs(nearest - km) > 1:
            return bool(nearest > km)
        return bool(self.heading(km) @ (xy - self._between(km)) > 0)

    def heading(self, km: float, span: float = 0) -> Array:
        """The way in which the kilometres rise."""
        after = int(np.clip(np.searchsorted(self.kms, km + span), 1, len(self.kms) - 1))
        before = int(np.clip(np.searchsorted(self.kms, km - span) - 1, 0, max(after - 1, 0)))
        return self._xy[after] - self._xy[before]

    def km_at(self, point: Point) -> float | None:
        """The kilometre of a point on this road."""
        if len(self.kms) < 2:
            return None
        offset, step = (
            np.array(self._plane.metres(point.lat, point.lon)) - self._xy[:-1],
            np.diff(self._xy, axis=0),
        )
        part = np.clip((offset * step).sum(axis=1) / np.maximum((step**2).sum(axis=1), 1e-9), 0, 1)
        metres = np.hypot(*(offset - part[:, None] * step).T)
        metres[np.diff(self.kms) > EXACT_GAP_KM] = np.inf
        best = metres.argmin()
        km = self.kms[best] + part[best] * (self.kms[best + 1] - self.kms[best])
        return round(float(km), 1) if metres[best] <= ON_ROAD_METRES / 2 else None

    def _off(self, km: float) -> float:
        return float(np.abs(self.kms - km).min())

    def _gap(self, km: float) -> float:
        after = np.searchsorted(self.kms, km)
        return float(self.kms[after] - self.kms[after - 1]) if 0 < after < len(self.kms) else np.inf

    def _between(self, km: float) -> Array:
        return np.array([np.interp(km, self.kms, axis) for axis in self._xy.T])

    def _on_road(self, km: float, rising: bool | None) -> Array | None:
        if not (graph := self._graph):
            return None
        # The straight line between two points cuts the bends.
        reach = ON_ROAD_METRES * (1 if rising is None else 2) + 500 * self._off(km)
        x, y = self._between(km)[:, None]
        edges = np.unique(graph.edges_near(x - reach, y - reach, x + reach, y + reach)[0])
        edges = self._own(graph, edges)
        _, snaps = nearest_on(graph, edges, np.arange(len(edges)), x.repeat(len(edges)), y.repeat(len(edges)))
        for edge, share, metres in sorted(
            (snaps[i] for i in range(len(edges))), key=lambda snap: snap.metres
        ):
            around = np.array(graph.stretch(edge, max(share - 1e-3, 0), min(share + 1e-3, 1)))
            runs_up = self.heading(km) @ (around[:, -1] - around[:, 0]) > 0
            if metres <= reach and (rising is None or not graph.one_way[edge] or runs_up == rising):
                return np.array(graph.stretch(edge, share, share))[:, 0]
        return None

    def _own(self, graph: RoadGraph, edges: Array) -> Array:
        key, edges = key_of(self.name), edges[graph.road_class[edges] != ROAD_CLASSES.index("link")]
        refs = [ref for ref in np.unique(graph.ref[edges]) if key in map(key_of, graph.names[ref].split(";"))]
        unnumbered = (graph.ref[edges] == 0) & (graph.road_class[edges] <= ROAD_CLASSES.index("trunk"))
        return edges[np.isin(graph.ref[edges], refs) if refs else unnumbered]


def lines_of(kilometres: list[Any], graph: RoadGraph | None) -> dict[str, Line]:
    """By the key of the road's name."""
    rows, names = defaultdict(list), {road: key_of(road) for road, *_ in kilometres}
    for road, *row in kilometres:
        rows[names[road]].append(row)
    return {key: Line(name, np.array(rows[key]), graph) for name, key in names.items()}
