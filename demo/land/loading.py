"""Outlines from fixtures/demo/lands: a table of places and, beside it, lakes and numbered roads."""

import csv
import math
from collections.abc import Collection, Iterator
from dataclasses import replace
from random import Random

import shapely
from shapely import affinity

from demo import names
from demo.fixture import fixture_path, read_fixture
from demo.land.outline import Highway, Outline, Village
from demo.land.plane import Plane

# For a place whose inhabitants the table does not give.
SMALL_VILLAGE = (70, 480)
# A copy of the land lies this far east of the last: near enough for a road between them.
COPY_SHIFT = 68_000


def read_outline(land: str) -> Outline:
    drawn = read_fixture(f"lands/{land}")
    rows = list(csv.DictReader(fixture_path(f"lands/{land}.csv").read_text(encoding="utf-8").splitlines()))
    plane = Plane(sum(float(row["lat"]) for row in rows) / len(rows))
    return Outline(
        plane,
        villages=[_village(row, plane) for row in rows],
        highways=[Highway(**road | {"stops": tuple(road["stops"])}) for road in drawn["highways"]],
        lakes=[shapely.Polygon([plane.xy(*corner) for corner in lake]) for lake in drawn.get("lakes", [])],
        credit=drawn["credit"],
        real_places=drawn.get("real_places", False),
    )


def within_districts(outline: Outline, districts: Collection[str]) -> Outline:
    return _with_only(outline, [village for village in outline.villages if village.district in districts])


def scaled(outline: Outline, scale: float) -> Outline:
    """Copies under invented names lie to the east. What is less than a whole copy is its northern part."""
    known = set(outline.numbers)
    supply = (name for name in names.village_names(Random(0)) if name not in known)
    copies = [outline, *(_copy(outline, number, supply) for number in range(1, math.ceil(scale)))]
    villages = [v for copy in copies for v in sorted(copy.villages, key=lambda v: -v.position[1])]
    whole = replace(
        outline,
        highways=[highway for copy in copies for highway in copy.highways],
        lakes=[lake for copy in copies for lake in copy.lakes],
    )
    return _with_only(whole, villages[: round(scale * len(outline.villages))])


def _village(row: dict[str, str], plane: Plane) -> Village:
    return Village(
        name=row["name"],
        other_name=row["other_name"],
        municipality=row["municipality"],
        district=row["district"],
        postcode=row["postcode"],
        position=plane.xy(float(row["lat"]), float(row["lon"])),
        inhabitants=int(row["inhabitants"] or Random(row["name"]).randint(*SMALL_VILLAGE)),
    )


def _with_only(outline: Outline, villages: list[Village]) -> Outline:
    kept = {village.name for village in villages}
    cut = [
        replace(road, stops=tuple(stop for stop in road.stops if stop in kept)) for road in outline.highways
    ]
    return replace(outline, villages=villages, highways=[road for road in cut if len(road.stops) > 1])


def _copy(outline: Outline, number: int, supply: Iterator[str]) -> Outline:
    shift = number * COPY_SHIFT
    renamed = {village.name: next(supply) for village in outline.villages}
    by_size = sorted(outline.villages, key=lambda village: village.inhabitants)
    districts = {village.district: renamed[village.name] for village in by_size}
    villages = [
        replace(
            village,
            name=renamed[village.name],
            other_name="",
            municipality=renamed[village.municipality],
            district=districts[village.district],
            position=(village.position[0] + shift, village.position[1]),
        )
        for village in outline.villages
    ]
    highways = [
        replace(
            road,
            ref=f"{road.ref[0]}{100 * number + int(road.ref[1:])}",
            stops=tuple(map(renamed.__getitem__, road.stops)),
        )
        for road in outline.highways
    ]
    lakes = [affinity.translate(lake, shift) for lake in outline.lakes]
    return replace(outline, villages=villages, highways=highways, lakes=lakes)
