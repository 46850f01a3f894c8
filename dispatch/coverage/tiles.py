"""The square tiles that hold addresses."""

import numpy as np
import shapely

from alarmordnung.orders.special_orders import SpecialOrders
from geo.current_map.atlas import Atlas
from geo.geometry.arrays import Array, Plane

# Columns and rows are packed into one number. No map is this many tiles wide.
_SPAN = 2**26


class Tiles:
    """Arrays named for addresses are in the order of `Atlas.address_points`; all others go by tile."""

    def __init__(self, atlas: Atlas, metres: float) -> None:
        self._lats, self._lons = atlas.address_points()
        middle = Plane.around(self._lats, self._lons)
        # Anchored at whole degrees, so that a new import leaves the tiles where they are.
        plane = Plane(round(middle.lat), round(middle.lon))
        columns, rows = (np.floor(axis / metres).astype(int) for axis in plane.metres(self._lats, self._lons))
        _, first, self._of_address, self.addresses = np.unique(
            columns * _SPAN + rows, return_index=True, return_inverse=True, return_counts=True
        )
        self.lats, self.lons = self._lats[first], self._lons[first]
        south, west = plane.degrees(columns[first] * metres, rows[first] * metres)
        north, east = plane.degrees((columns[first] + 1) * metres, (rows[first] + 1) * metres)
        # West, south, east, north: rounded outwards, so that an area drawn from it holds the whole tile.
        self.boxes = np.column_stack([np.floor(west * 1e5), np.floor(south * 1e5)]) / 1e5
        self.boxes = np.column_stack([self.boxes, np.ceil(east * 1e5) / 1e5, np.ceil(north * 1e5) / 1e5])

    def count(self, chosen_addresses: Array) -> Array:
        return np.bincount(self._of_address[chosen_addresses], minlength=len(self.addresses))

    def addresses_under(self, orders: SpecialOrders) -> Array:
        """A stretch of road holds no address."""
        held = np.zeros(len(self._lats), dtype=bool)
        by_lon = np.argsort(self._lons)
        lons = self._lons[by_lon]
        for shape in (order.shape for order in orders.orders if order.shape and not order.shape.is_empty):
            west, _, east, _ = shape.bounds
            near = by_lon[np.searchsorted(lons, west) : np.searchsorted(lons, east, side="right")]
            held[near] |= shapely.intersects_xy(shape, self._lons[near], self._lats[near])
        return held
