"""How well each tile is covered. Ours: an approximation, as the formula of DA 1.2.1 is not available."""

from dataclasses import dataclass
from enum import StrEnum
from functools import cache

import numpy as np
from django.conf import settings
from scipy.spatial import cKDTree

from alarmordnung.orders.fleet import Fleet, FleetBrigade
from dispatch.archive.long_work import giving_way
from dispatch.coverage.engines import Stationing
from dispatch.coverage.tiles import Tiles
from geo.current_map.atlas import Atlas
from geo.geometry.arrays import Array, Plane
from geo.geometry.values import Location, Point


class State(StrEnum):
    COVERED = "covered"
    GAP = "gap"
    # Under the threshold, but a Sonderalarmierungsordnung provides for it.
    PROVIDED = "provided"
    OPENED = "opened"
    CLOSED = "closed"


@dataclass(frozen=True, slots=True)
class Tile:
    box: list[float]
    place: str
    brigade: FleetBrigade
    addresses: int
    reached: int
    state: State

    @property
    def missed(self) -> int:
        return self.addresses - self.reached

    @property
    def percent(self) -> int:
        return 100 * self.reached // self.addresses

    @property
    def bbox(self) -> str:
        return ",".join(map(str, self.box))


def reached_addresses(atlas: Atlas, fleet: Fleet, stationing: Stationing) -> Array:
    stations = [fleet.brigades[brigade].point for brigade in set(stationing.values())]
    if not stations:
        return np.zeros(len(atlas.address_points()[0]), dtype=bool)
    return np.isfinite(atlas.seconds_to_addresses(stations, settings.COVERAGE_MINUTES * 60))


def survey(atlas: Atlas, fleet: Fleet, reached: Array, usually: Array) -> list[Tile]:
    """`usually` are the addresses reached with every vehicle at home. Other states' tiles are left out."""
    tiles = Tiles(atlas, settings.COVERAGE_TILE_METRES)

    def enough(addresses: Array) -> Array:
        return 100 * tiles.count(addresses) >= settings.COVERAGE_PERCENT * tiles.addresses

    now, before = enough(reached), enough(usually)
    provided = enough(reached | tiles.addresses_under(fleet.special_orders))
    states = np.select(
        [now & before, now, before, provided],
        [State.COVERED, State.CLOSED, State.OPENED, State.PROVIDED],
        State.GAP,
    )
    columns = (column.tolist() for column in (tiles.boxes, tiles.addresses, tiles.count(reached), states))
    return [
        Tile(box, place, brigade, addresses, within, State(state))
        for (place, brigade), box, addresses, within, state in giving_way(
            zip(_responsible(atlas, fleet, tiles), *columns, strict=True)
        )
        if not brigade.control_centre
    ]


def _responsible(atlas: Atlas, fleet: Fleet, tiles: Tiles) -> list[tuple[str, FleetBrigade]]:
    """As for a call, but among several brigades, or with none, the straight line decides."""
    holders_of, found = cache(fleet.holders_of), []
    points = map(Point, tiles.lats.tolist(), tiles.lons.tolist())
    located = zip(points, atlas.places_at(tiles.lats, tiles.lons), _nearest(fleet, tiles), strict=True)
    for point, (place, municipality), nearest in giving_way(located):
        keys = holders_of(place) or holders_of(municipality)
        if keys and nearest.id not in keys:
            # It may be another village of that name whose brigade this is.
            tile = atlas.with_namesakes(Location(place, point, "point", place, municipality))
            keys = fleet.holders_of(place, tile) or fleet.holders_of(municipality, tile)
        holders = [fleet.brigades[key] for key in keys]
        found.append((place, min(holders or [nearest], key=lambda each: each.point.metres_to(point))))
    return found


def _nearest(fleet: Fleet, tiles: Tiles) -> list[FleetBrigade]:
    brigades, plane = list(fleet.brigades.values()), Plane.around(tiles.lats, tiles.lons)
    stations = cKDTree([plane.metres(brigade.point.lat, brigade.point.lon) for brigade in brigades])
    return [brigades[at] for at in stations.query(np.column_stack(plane.metres(tiles.lats, tiles.lons)))[1]]
