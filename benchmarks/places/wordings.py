"""Callers' wordings for what an extract holds. The patterns are model-written; the answers are the map's."""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from random import Random
from typing import NamedTuple

from mgrs import MGRS
from openlocationcode import openlocationcode
from pyproj import Proj

from benchmarks.places.survey import Survey, Thing
from geo.geometry.values import Point

_SLIPS = (
    "P>B B>P T>D D>T K>G G>K F>V V>F W>V ei>ai ai>ei ay>ei ü>i ö>e ä>e ie>i i>ie tz>z z>tz ck>k ll>l "
    "nn>n tt>t mm>m rr>r ff>f th>t dt>t ah>a eh>e oh>o en>n Pf>F ph>f y>i ß>s b>p d>t g>k t>d k>g eu>oi "
    "äu>eu aa>a ee>e l>ll t>tt chs>x er>a"
)
_BY_EAR = [slip.split(">") for slip in _SLIPS.split()]
_AROUND = [
    "in {v}, {s} {n}",
    "{s} {n} in {v}, beim Hintereingang",
    "gegenüber {s} {n} {v}",
    "hinter dem Haus {s} {n}, {v}",
    "{v} {s} auf Höhe Nummer {n}",
    "bei Familie Wagner, {s} {n}, {v}",
    "{s} {n} {v} 3. OG links",
    "es ist in {v} in der {s} {n}",
    "{s} {n}, {v}, gelbes Haus mit Holzzaun",
    "im Garten von {s} {n} in {v}",
    "{v}, {s} {n} Stiege 2 Tür 14",
    "ca. 50 m nach {s} {n} {v}",
    "{s} so bei {n} herum, {v}",
    "wir sind in der {s} {n} in {v} im Keller",
]
_CROSSINGS = [
    "{a} Ecke {b} {v}",
    "{v}, Kreuzung {a} mit der {b}",
    "{a} Höhe {b}, {v}",
    "{v} {a} / {b}",
    "an der Ecke {a} und {b} in {v}",
    "{v}, wo die {a} in die {b} mündet",
    "{a} Einmündung {b} {v}",
    "{a} x {b} {v}",
    "{v} Kreuzung {a} {b}",
]
_NAMED = ["{o} {v}", "beim {o} in {v}", "{v}, {o}", "vor dem {o}, {v}", "Parkplatz {o} {v}"]
_EVERYDAY = {
    "hospital": "Spital",
    "cinema": "Kino",
    "fuel": "Tankstelle",
    "townhall": "Rathaus",
    "kindergarten": "Kindergarten",
    "pharmacy": "Apotheke",
    "school": "Schule",
    "place_of_worship": "Kirche",
    "fire_station": "Feuerwehr",
    "post_office": "Post",
    "police": "Polizei",
}
_INFORMAL = _EVERYDAY | {
    "restaurant": "Wirtshaus",
    "cafe": "Kaffeehaus",
    "hotel": "Gasthof",
    "supermarket": "Geschäft",
    "car": "Firma",
    "bakery": "Bäcker",
    "hairdresser": "Friseur",
    "castle": "Schloss",
    "sports_centre": "Sportplatz",
    "doctors": "Doktor",
    "bank": "Bank",
    "museum": "Museum",
}
_KINDS = " ".join([*_INFORMAL.values(), "Restaurant Feuerwache Pfarrkirche Bäckerei Autohaus"]).lower()
_OUTSIDE = ["Amstetten", "Wels", "Leoben", "Bamberg", "Sankt Gallen", "Bad Ischl", "Zell am See", "Chur"]
# A thing without an address is said to be in a village whose centre is this near.
_IN_VILLAGE_METRES = 1500


class Case(NamedTuple):
    """With no truth, nothing may be taken."""

    where: str
    truth: tuple[Point, ...] = ()
    radius: float = 0

    def metres_to(self, point: Point) -> float:
        return min(map(point.metres_to, self.truth), default=math.inf)


class Wordings:
    def __init__(self, survey: Survey, random: Random) -> None:
        self._survey, self._pick = survey, random.choice
        self._houses: dict[tuple[str, str], list[Thing]] = defaultdict(list)
        for house in survey.houses:
            self._houses[house.tags["addr:street"], house.tags["addr:housenumber"]].append(house)
        self._cities = {house.tags.get("addr:city") for house in survey.houses}
        things = [thing for thing in survey.things if thing.name]
        self._objects = [
            t
            for t in things
            if t.tags.keys() & {"amenity", "shop", "tourism", "leisure", "historic"}
            and t.tags.get("tourism") != "information"
        ]
        self._nature = [
            t
            for t in things
            if t.tags.keys() & {"natural", "waterway", "place"}
            or t.tags.get("highway") in ("path", "cycleway", "bus_stop")
        ]

    def draw(self, each: int) -> Iterator[tuple[str, Case]]:
        kinds: dict[str, Callable[[], Case | None]] = {
            "by ear": self._by_ear,
            "join, split": self._respaced,
            "filler": self._with_filler,
            "object": lambda: self._named(self._objects, _NAMED),
            "informal": self._informal,
            "everyday": self._everyday,
            "nature": lambda: self._named(self._nature, _NAMED[:3]),
            "crossing": self._crossing,
            "road": self._road,
            "coordinates": self._coordinates,
            "elsewhere": self._elsewhere,
        }
        for kind, make in kinds.items():
            cases = {case.where: case for _ in range(4 * each) if (case := make())}
            yield from ((kind, case) for case in list(cases.values())[:each])

    def _address(self, word: Callable[[str, str, str], str], radius: float = 60) -> Case | None:
        house = self._pick(self._survey.houses)
        street, number, village = (
            house.tags["addr:street"],
            house.tags["addr:housenumber"],
            self._village(house),
        )
        same = [h for h in self._houses[street, number] if self._village(h) == village]
        return Case(word(street, number, village), tuple(p for h in same for p in h.points), radius)

    def _village(self, thing: Thing) -> str:
        return thing.tags.get("addr:city") or self._survey.village_at(thing.point).name

    def _is_in_village(self, thing: Thing) -> bool:
        """And is no village itself."""
        is_near = self._survey.village_at(thing.point).point.metres_to(thing.point) < _IN_VILLAGE_METRES
        return (is_near or "addr:city" in thing.tags) and thing.name not in self._cities

    def _misheard(self, name: str) -> str:
        stem, ending = re.fullmatch(r"(.+?)(stra(?:ß|ss)e|gasse|)", name, re.IGNORECASE).groups()
        for _ in range(self._pick([1, 1, 2])):
            if rules := [rule for rule in _BY_EAR if rule[0] in stem]:
                stem = stem.replace(*self._pick(rules), 1)
        return stem + ending

    def _by_ear(self) -> Case | None:
        ear = self._misheard
        return self._address(
            lambda s, n, v: self._pick([f"{ear(s)} {n}, {v}", f"{s} {n} {ear(v)}", f"{ear(v)} {ear(s)} {n}"])
        )

    def _respaced(self) -> Case | None:
        def respace(name: str) -> str:
            if re.search("[ -]", name):
                return re.sub("[ -]", "", name).capitalize()
            return re.sub(r"(?<=...)(stra|gasse|weg|dorf|berg|bach|platz|kirch)", r" \1", name, count=1)

        return self._address(
            lambda s, n, v: self._pick([f"{respace(s)} {n} {v}", f"{s}{n},{respace(v)}".lower()])
        )

    def _with_filler(self) -> Case | None:
        return self._address(lambda s, n, v: self._pick(_AROUND).format(s=s, n=n, v=v), 100)

    def _named(self, things: list[Thing], patterns: list[str]) -> Case | None:
        if not things:
            return None
        thing = self._pick(things)
        village = self._village(thing)
        if not self._is_in_village(thing):
            return None
        name = self._pick(
            [
                thing.tags[key]
                for key in ("name", "brand", "loc_name", "old_name", "alt_name")
                if key in thing.tags
            ]
        ).partition(";")[0]
        same = [
            t
            for t in self._survey.things
            if name in t.tags.values() and t.point.metres_to(thing.point) < 3000
        ]
        truth = tuple(point for each in [thing, *same] for point in each.points)
        return (
            Case(self._pick(patterns).format(o=name, v=village), truth, 250)
            if len(name) < 45 and not name.isdecimal()
            else None
        )

    def _informal(self) -> Case | None:
        """The longest word of a longer name, with a word for its kind."""
        thing = self._pick(self._objects or self._survey.houses)
        words = re.findall(r"[^\W\d]{5,}", thing.name)
        kinds = [_INFORMAL[value] for value in thing.tags.values() if value in _INFORMAL]
        if not (words and kinds and self._is_in_village(thing)):
            return None
        word, village = max(words, key=len), self._village(thing)
        same = [t for t in self._survey.things if word in t.name and t.point.metres_to(thing.point) < 3000]
        is_own = word not in village and word.lower() not in _KINDS
        where = self._pick(_NAMED[:4]).format(o=f"{kinds[0]} {word}", v=village)
        return Case(where, tuple(p for t in same for p in t.points), 250) if is_own else None

    def _everyday(self) -> Case | None:
        kind = self._pick(list(_EVERYDAY))
        if not (things := [thing for thing in self._survey.things if thing.tags.get("amenity") == kind]):
            return None
        if not self._is_in_village(chosen := self._pick(things)):
            return None
        village = self._village(chosen)
        truth = tuple(point for thing in things if self._village(thing) == village for point in thing.points)
        return Case(self._pick(_NAMED[:3]).format(o=_EVERYDAY[kind], v=village), truth, 250)

    def _crossing(self) -> Case | None:
        names, at = self._pick(self._survey.crossings)
        village, (a, b) = self._survey.village_at(at), names[:: self._pick([1, -1])]
        truth = tuple(
            point
            for others, point in self._survey.crossings
            if others == names and point.metres_to(at) < 2000
        )
        where = self._pick(_CROSSINGS).format(a=a, b=b, v=village.name)
        return Case(where, truth, 100) if village.point.metres_to(at) < _IN_VILLAGE_METRES else None

    def _road(self) -> Case | None:
        if not self._survey.roads:
            return None
        road = self._pick(list(self._survey.roads))
        points = self._survey.roads[road]
        a = self._survey.village_at(self._pick(points))
        others = sorted(self._survey.villages, key=lambda village: village.point.metres_to(a.point))[1:5]
        b = self._pick(others or [a])
        if any(min(map(village.point.metres_to, points)) > 1500 for village in (a, b)):
            return None
        if a is b or self._pick([True, False]):
            pattern = self._pick(
                ["{r} bei {a}", "{r} Höhe {a} Richtung Wien", "auf der {r} kurz vor {a}", "{a} {r} Ortsende"]
            )
            truth = [point for point in points if point.metres_to(a.point) < 2000]
        else:
            pattern = self._pick(
                ["{r} zwischen {a} und {b}", "{r} nach {a} Richtung {b}", "auf der {r} von {a} nach {b}"]
            )
            apart = a.point.metres_to(b.point)
            truth = [p for p in points if max(p.metres_to(a.point), p.metres_to(b.point)) < 0.85 * apart]
        return Case(pattern.format(r=road, a=a.name, b=b.name), tuple(truth), 300) if truth else None

    def _coordinates(self) -> Case:
        at = (house := self._pick(self._survey.houses)).point
        zone, village, code = (
            int(at.lon // 6) + 31,
            self._village(house),
            openlocationcode.encode(at.lat, at.lon),
        )
        east, north = Proj(proj="utm", zone=zone, ellps="WGS84")(at.lon, at.lat)
        grid = MGRS().toMGRS(at.lat, at.lon)
        minutes = [f"{int(angle)}° {angle % 1 * 60:.3f}'" for angle in (at.lat, at.lon)]
        forms = [
            f"{village} {at.lat:.5f} {at.lon:.5f}",
            f"Wald bei {at.lat:.5f}, {at.lon:.5f} laut Handy",
            f"N {minutes[0]} E {minutes[1]} bei {village}",
            f"UTM {grid[:3]} {east:.0f} {north:.0f}",
            f"{grid[:3]} {grid[3:5]} {grid[5:10]} {grid[10:]}",
            code,
            f"{code[4:]} {village}",
            f"https://www.google.com/maps/dir/48.2,16.37/{at.lat:.5f},{at.lon:.5f}/@47.9,16.4,9z",
            f"https://www.google.com/maps/place/X/@47.9,16.4,9z/data=!3d48.2!4d16.37!3m5!3d{at.lat:.5f}!4d{at.lon:.5f}",
        ]
        return Case(self._pick(forms), (at,), 60)

    def _elsewhere(self) -> Case | None:
        def word(street: str, number: str, village: str) -> str:
            other = self._pick([self._pick(_OUTSIDE), f"{village} an der Thaya", f"Windisch {village}"])
            return self._pick(
                [
                    f"{street} {number}, {other}",
                    f"{other} {street} {number}",
                    f"Zeppelinallee {number}, {village}",
                ]
            )

        return (case := self._address(word)) and Case(case.where)
