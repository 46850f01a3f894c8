"""The addresses of the register and of the map as one table, each with its place, and none twice."""

from dataclasses import dataclass, fields

import numpy as np
from scipy.spatial import cKDTree

from geo.datasets.mapdata import Address
from geo.geometry.arrays import Array, Plane
from geo.geometry.values import Point
from geo.search.gazetteer import VILLAGES, Texts
from geo.search.locator import Anchors, Locator, first_given
from geo.search.settling import Settlements
from geo.search.spelling import key_of, number_key

# An address of the map is the register's if street and number agree this near, or the number alone this near.
SAME_ADDRESS_METRES = 500
SAME_HOUSE_METRES = 20
# What has no place of its own takes that of an address this near, else that of the nearest village.
NEIGHBOUR_METRES = 400


@dataclass
class AddressTable:
    street: Array  # in `names`; a village address has its village's name here
    number: Array
    lat: Array
    lon: Array
    place: Array
    municipality: Array
    postcode: Array
    stated_place: Array
    official: Array

    def __getitem__(self, rows: Array) -> "AddressTable":
        return AddressTable(*(getattr(self, field.name)[rows] for field in fields(self)))

    def anchors(self) -> Anchors:
        return Anchors(self.lat, self.lon, self.place, self.municipality)


def address_table(
    register: list[Address], mapped: list[Address], settlements: Settlements, names: Texts, numbers: Texts
) -> AddressTable:
    addresses, areas = [*register, *mapped], settlements.areas
    place = np.array([areas[address.place] for address in addresses], dtype=int)
    spelled_numbers = {number: number_key(number) for number in {address.number for address in addresses}}
    spelling: dict[str, str] = {}
    table = AddressTable(
        street=np.array([names[address.street or address.place] for address in addresses], dtype=int),
        number=np.array(
            [numbers[spelling.setdefault(spelled_numbers[a.number], _tidy(a.number))] for a in addresses],
            dtype=int,
        ),
        lat=np.array([address.point.lat for address in addresses]),
        lon=np.array([address.point.lon for address in addresses]),
        place=place,
        municipality=np.array([areas[address.municipality] for address in addresses], dtype=int),
        postcode=np.array([areas[address.postcode] for address in addresses], dtype=int),
        stated_place=place.copy(),
        official=np.arange(len(addresses)) < len(register),
    )
    table = table[table.street > 0]
    if register and mapped:
        table = table[~_known_to_register(table, names)]
    _settle(table, settlements, names)
    return table


def keys_of(names: Texts) -> Array:
    """For each name a number that its other spellings share."""
    keys = Texts()
    return np.array([keys[key_of(name)] for name in names])


def _tidy(number: str) -> str:
    return number_key(number) if len(number) < 9 and number[:1].isdigit() else number


def _known_to_register(table: AddressTable, names: Texts) -> Array:
    x, y = Plane.around(table.lat, table.lon).metres(table.lat, table.lon)
    # Streets and numbers are further axes, on which any two lie farther apart than the radius.
    points = np.column_stack([x, y, table.number * 1e4, keys_of(names)[table.street] * 1e4])
    known = np.zeros(len(x), dtype=bool)
    for axes, metres in ((4, SAME_ADDRESS_METRES), (3, SAME_HOUSE_METRES)):
        tree = cKDTree(points[table.official, :axes], balanced_tree=False)
        distances = tree.query(points[~table.official, :axes], distance_upper_bound=metres)[0]
        known[~table.official] |= np.isfinite(distances)
    return known


def _settle(table: AddressTable, settlements: Settlements, names: Texts) -> None:
    held = settlements.boundaries.holding(table.lat, table.lon)
    _settle_stated(table, np.where(table.official, 0, held.municipality), settlements)
    _respell_villages(table, settlements.areas, names)
    # The map mostly names the Gemeinde only. The register's neighbours and a boundary know the Ortsteil.
    vague = ~table.official & (table.place == table.municipality)
    finer = np.where(vague, 0, table.place)
    table[table.official].anchors().fill(table.lat, table.lon, finer, table.municipality, NEIGHBOUR_METRES)
    table.place = first_given(finer, held.place, table.place)

    unplaced = table.place == 0
    locator = Locator(settlements.boundaries, table[~unplaced].anchors(), settlements.anchors(VILLAGES))
    found = locator.locate(table.lat[unplaced], table.lon[unplaced], NEIGHBOUR_METRES)
    table.place[unplaced], table.municipality[unplaced] = found
    table.place = first_given(held.drawn, table.place)


def _respell_villages(table: AddressTable, areas: Texts, names: Texts) -> None:
    """A village address follows its village: "Krems 12" is "Krems an der Donau 12"."""
    texts = list(areas)
    as_street = np.array([names.get(text, -1) for text in texts])
    for row in np.flatnonzero(
        (table.street == as_street[table.stated_place]) & (table.place != table.stated_place)
    ):
        table.street[row] = names[texts[table.place[row]]]


def _settle_stated(table: AddressTable, holder: Array, settlements: Settlements) -> None:
    areas, texts = settlements.areas, list(settlements.areas)
    place = first_given(table.place, table.municipality)
    groups = (place * len(texts) + table.municipality) * len(texts) + holder
    _, firsts, group_of = np.unique(groups, return_index=True, return_inverse=True)
    settled = [
        settlements.settle(
            texts[place[i]], texts[table.municipality[i]], texts[holder[i]], Point(table.lat[i], table.lon[i])
        )
        for i in firsts
    ]
    numbered = np.array([(areas[place], areas[municipality]) for place, municipality in settled], dtype=int)
    table.place, table.municipality = numbered.reshape(-1, 2)[group_of].T.copy()
