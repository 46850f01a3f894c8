"""From a match to the locations that a dispatcher reads."""

from collections import Counter
from dataclasses import replace

import numpy as np

from geo.geometry.arrays import Plane
from geo.geometry.values import Location, Meaning, Point
from geo.search.accounting import Span
from geo.search.categories import telling_name
from geo.search.gazetteer import Kind
from geo.search.matching import Match, Matcher
from geo.search.numbers import leading_number
from geo.search.tokens import Token

_NAMED_AS = {Kind.STREET: Meaning.STREET, Kind.OBJECT: Meaning.OBJECT, Kind.COURSE: Meaning.OBJECT}
# Houses farther apart than this say nothing about the numbers between them.
_ROW_METRES = 400


class Labeller:
    def __init__(self, matcher: Matcher) -> None:
        self._matcher, self._gazetteer = matcher, matcher.gazetteer
        self._categories = list(matcher.categories)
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

    def spans(self, match: Match, tokens: list[Token]) -> tuple[Span, ...]:
        """What a match has understood each of its words as."""
        return spans_in(match, tokens, _NAMED_AS.get(self._gazetteer.kind[match.entry], Meaning.PLACE))

    def address(self, row: int, typed: str = "") -> Location:
        gazetteer = self._gazetteer
        entry, number = gazetteer.address_entry[row], gazetteer.numbers[gazetteer.address_number[row]]
        # The crew needs the stair, the door and the second house, though the map knows only the first.
        number = typed if not typed.isalnum() and typed else number
        base = self._entry(entry)
        if base.kind == "street":
            street, after = base.street, self.where(base.place, base.municipality)
        elif gazetteer.kind[entry] == Kind.HAMLET:
            street, after = gazetteer.names[gazetteer.name[entry]], self.where(base.place, base.municipality)
        else:
            street, after = "", base.municipality if base.municipality != base.place else ""
        label = _joined(f"{street or base.place} {number}", after)
        return Location(label, self._point(row), "address", base.place, base.municipality, street, number)

    def metres_from(self, street: int, point: Point) -> float:
        """To its nearest house, or to its middle."""
        gazetteer, rows = self._gazetteer, self._houses(street)
        lats = np.append(gazetteer.address_lat[rows], gazetteer.lat[street])
        lons = np.append(gazetteer.address_lon[rows], gazetteer.lon[street])
        return float(np.hypot(*Plane(point.lat, point.lon).metres(lats, lons)).min())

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
            name = telling_name(name, self._categories[self._matcher.category[entry]])
            street, number = (
                gazetteer.names[gazetteer.street[entry]],
                gazetteer.numbers[gazetteer.number[entry]],
            )
            label = _joined(name, f"{street} {number}".strip(), where)
            return replace(base, label=label, kind="object", name=name, street=street, number=number)
        if kind == Kind.COURSE:
            return replace(base, kind="object", name=name, approximate=True)
        if kind == Kind.HAMLET:
            return replace(base, name=name)
        label = _joined(name, municipality if municipality != name else "")
        return replace(base, label=label, approximate=bool(kind == Kind.UNPLACED_VILLAGE))

    def _without_house(self, entry: int, number: str) -> Location:
        location = self._entry(entry)
        if not number or location.number == number:
            return location
        rows = self._houses(entry)
        point = self._among(rows, leading_number(number)) if len(rows) else location.point
        first = location.name or location.street or location.place
        label = f"{first} {number}{location.label.removeprefix(first)}"
        return replace(location, label=label, point=point, number=number, approximate=True)

    def _among(self, rows: np.ndarray, number: int) -> Point:
        """Between its neighbours on the same side of the street, else at the nearest number."""
        ahead = self._matcher.numbers.leading[self._gazetteer.address_number[rows]] - number
        sides = [np.flatnonzero((sign * ahead > 0) & (ahead % 2 == 0)) for sign in (-1, 1)]
        if all(map(len, sides)) and ahead.all():
            low, high = (side[np.abs(ahead[side]).argmin()] for side in sides)
            a, b, share = (
                self._point(rows[low]),
                self._point(rows[high]),
                ahead[low] / (ahead[low] - ahead[high]),
            )
            if a.metres_to(b) <= _ROW_METRES:
                lat, lon = a.lat + share * (b.lat - a.lat), a.lon + share * (b.lon - a.lon)
                return Point(round(float(lat), 7), round(float(lon), 7))
        return self._point(rows[np.argmin(np.abs(ahead) + 4 * (ahead % 2))])

    def _houses(self, entry: int) -> np.ndarray:
        bounds = np.array([entry, entry + 1]) * len(self._gazetteer.numbers)
        return np.arange(*np.searchsorted(self._matcher.address_keys, bounds))

    def _point(self, row: int) -> Point:
        return Point(float(self._gazetteer.address_lat[row]), float(self._gazetteer.address_lon[row]))


def spans_in(match: Match, tokens: list[Token], named: Meaning) -> tuple[Span, ...]:
    meanings = named, Meaning.NUMBER, Meaning.POSTCODE, Meaning.PLACE, Meaning.OBJECT
    return tuple(
        Span(token.start, token.end, meaning)
        for bits, meaning in zip(match.used, meanings, strict=True)
        for index, token in enumerate(tokens)
        if bits >> index & 1
    )


def _joined(*parts: str) -> str:
    return ", ".join(filter(None, parts))
