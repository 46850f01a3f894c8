"""From a match to the locations that a dispatcher reads."""

from collections import Counter
from dataclasses import replace

import numpy as np

from geo.search.gazetteer import Kind
from geo.search.matching import Match, Matcher
from geo.search.numbers import leading_number
from geo.values import Location, Point


class Labeller:
    def __init__(self, matcher: Matcher) -> None:
        self._matcher, self._gazetteer = matcher, matcher.gazetteer
        villages = self._gazetteer.place[self._gazetteer.kind <= Kind.UNPLACED_VILLAGE]
        self._namesakes = Counter(self._gazetteer.areas[place] for place in villages)
        self._namesakes.update(matcher.short_names.values())

    def where(self, place: str, municipality: str) -> str:
        """A place's name, with its Gemeinde if there is another of that name."""
        return f"{place} ({municipality})" if self._namesakes[place] > 1 and place != municipality else place

    def locations(self, match: Match) -> list[Location]:
        """One, or several if the same address stands in places far apart."""
        if match.address < 0:
            return [self._without_house(match.entry, match.number)]
        keys = self._matcher.address_keys
        rows = range(match.address, np.searchsorted(keys, keys[match.address], side="right"))
        return [self.address(row, match.number) for row in rows]

    def address(self, row: int, typed: str = "") -> Location:
        gazetteer = self._gazetteer
        entry, number = gazetteer.address_entry[row], gazetteer.numbers[gazetteer.address_number[row]]
        # The crew needs the door, though the map knows only the house.
        number = typed if typed.startswith(f"{number}/") else number
        base = self._entry(entry)
        if base.kind == "street":
            street, after = base.street, self.where(base.place, base.municipality)
        elif gazetteer.kind[entry] == Kind.HAMLET:
            street, after = gazetteer.names[gazetteer.name[entry]], self.where(base.place, base.municipality)
        else:
            street, after = "", base.municipality if base.municipality != base.place else ""
        label = _joined(f"{street or base.place} {number}", after)
        return Location(label, self._point(row), "address", base.place, base.municipality, street, number)

    def neighbours(self, match: Match) -> list[Location]:
        """12a and 12b, for one who has typed 12."""
        if not match.number.isdigit():
            return []
        rows = self._houses(match.entry)
        leading = self._matcher.numbers.leading[self._gazetteer.address_number[rows]]
        found = [self.address(row) for row in rows[leading == leading_number(match.number)][:8]]
        return sorted(found, key=lambda location: location.number)

    def _entry(self, entry: int) -> Location:
        gazetteer = self._gazetteer
        kind, name = gazetteer.kind[entry], gazetteer.names[gazetteer.name[entry]]
        place, municipality = (
            gazetteer.areas[area[entry]] for area in (gazetteer.place, gazetteer.municipality)
        )
        point, where = (
            Point(float(gazetteer.lat[entry]), float(gazetteer.lon[entry])),
            self.where(place, municipality),
        )
        base = Location(_joined(name, where), point, "place", place, municipality)
        if kind == Kind.STREET:
            return replace(base, kind="street", street=name)
        if kind == Kind.OBJECT:
            street, number = (
                gazetteer.names[gazetteer.street[entry]],
                gazetteer.numbers[gazetteer.number[entry]],
            )
            label = _joined(name, f"{street} {number}".strip(), where)
            return replace(base, label=label, kind="object", name=name, street=street, number=number)
        if kind == Kind.HAMLET:
            return replace(base, name=name)
        label = _joined(name, municipality if municipality != name else "")
        return replace(base, label=label, approximate=bool(kind == Kind.UNPLACED_VILLAGE))

    def _without_house(self, entry: int, number: str) -> Location:
        location = self._entry(entry)
        if not number or location.number == number:
            return location
        point, rows = location.point, self._houses(entry)
        if len(rows):
            # The nearest number on the same side of the street is a better guess than the street's middle.
            apart = np.abs(
                self._matcher.numbers.leading[self._gazetteer.address_number[rows]] - leading_number(number)
            )
            point = self._point(rows[np.argmin(apart + 4 * (apart % 2))])
        label = f"{location.label} (Nr. {number} nicht gefunden)"
        return replace(location, label=label, point=point, number=number, approximate=True)

    def _houses(self, entry: int) -> np.ndarray:
        bounds = np.array([entry, entry + 1]) * len(self._gazetteer.numbers)
        return np.arange(*np.searchsorted(self._matcher.address_keys, bounds))

    def _point(self, row: int) -> Point:
        return Point(float(self._gazetteer.address_lat[row]), float(self._gazetteer.address_lon[row]))


def _joined(*parts: str) -> str:
    return ", ".join(filter(None, parts))
