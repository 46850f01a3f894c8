"""How often the three fastest stations are OSRM's. The extract must be the one that is imported."""

import argparse
import json
import os
import subprocess
from pathlib import Path
from random import Random
from statistics import fmean, median
from tempfile import TemporaryDirectory
from typing import Any

import django
import osmium

LAYOUTS, STATIONS, POINTS = 5, 8, 100
TOLERANCE_SECONDS, NEAR_NETWORK_METRES = 30, 150
# About 25 m.
BESIDE_DEGREES = 0.0002
KINDS = ("at addresses", "beside roads")


def draw_layouts(extract: Path, python: str, seed: int) -> list[dict[str, Any]]:
    """Stations, and for each kind of point the points with OSRM's times. The first has the real stations."""
    from geo.osm.reader import read_osm

    read, random = read_osm(extract), Random(seed)
    houses = [(address.point.lat, address.point.lon) for address in read.data.addresses]
    corners = [corner for road in read.data.roads if road.for_cars for corner in road.coordinates]
    real = [(point.lat, point.lon) for _, point in read.fire_stations]
    drawn = []
    for layout in range(LAYOUTS):
        stations = [
            *(random.sample(real, len(real)) if layout == 0 else ()),
            *random.sample(houses, STATIONS),
        ]
        beside = [
            [degrees + random.uniform(-BESIDE_DEGREES, BESIDE_DEGREES) for degrees in corner]
            for corner in random.sample(corners, 2 * POINTS)
        ]
        drawn.append((stations[:STATIONS], [*random.choices(houses, k=2 * POINTS), *beside]))
    layouts = []
    for (stations, points), answers in zip(drawn, _ask_osrm(extract, python, drawn), strict=True):
        rows = [
            (point, seconds) if metres <= NEAR_NETWORK_METRES and None not in seconds else None
            for point, (metres, seconds) in zip(points, answers, strict=True)
        ]
        halves = [list(filter(None, half))[:POINTS] for half in (rows[: 2 * POINTS], rows[2 * POINTS :])]
        layouts.append({"stations": stations, **dict(zip(KINDS, halves, strict=True))})
    return layouts


def score(layouts: list[dict[str, Any]]) -> dict[str, str]:
    from geo.current_map.atlas import current_atlas
    from geo.geometry.values import Location, Origins, Point

    atlas, results, gaps = current_atlas(), [], []
    for number, layout in enumerate(layouts):
        origins = Origins({key: Point(*station) for key, station in enumerate(layout["stations"])})
        for kind, (point, theirs) in ((name, row) for name in KINDS for row in layout[name]):
            details: Any = {"number": "1"} if kind == KINDS[0] else {"kind": "point"}
            ranking = atlas.rank(origins, Location("", Point(*point), **details))
            ours = list(ranking)[:3]
            pairs = zip(ours, sorted(theirs), strict=False)
            agrees = all(theirs[key] <= best + TOLERANCE_SECONDS for (key, _), best in pairs)
            results.append((number, kind, agrees, bool(ranking.obstacles(ours[0][0]))))
            gaps += [seconds - theirs[key] for key, seconds in ours]
    by_layout = (
        fmean(agrees for n, _, agrees, _ in results if n == layout) for layout in range(len(layouts))
    )
    return {kind: f"{fmean(agrees for _, k, agrees, _ in results if k == kind):.1%}" for kind in KINDS} | {
        "worst layout": f"{min(by_layout):.1%}",
        "the fastest meets an obstacle": f"{fmean(hindered for *_, hindered in results):.1%}",
        "median difference": f"{median(gaps):+.0f} s",
        "points": str(len(results)),
    }


def _ask_osrm(extract: Path, python: str, layouts: list[Any]) -> list[Any]:
    with TemporaryDirectory() as work:
        # OSRM does not read .osm.gz.
        copy = Path(work) / "map.osm.pbf"
        with osmium.io.Reader(str(extract)) as reader, osmium.SimpleWriter(str(copy)) as writer:
            osmium.apply(reader, writer)
        question = json.dumps({"map": str(copy), "layouts": layouts})
        # Isolated, since a module beside it would hide the package.
        command = [python, "-I", str(Path(__file__).with_name("osrm_times.py"))]
        done = subprocess.run(command, input=question, text=True, stdout=subprocess.PIPE, check=True)
    return json.loads(done.stdout.splitlines()[-1])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("extract", type=Path)
    parser.add_argument("--python", required=True, help="a Python 3.12 or newer that has osrm-bindings")
    parser.add_argument("--seed", type=int, default=1)
    given = parser.parse_args()
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "florian.settings")
    django.setup()
    for name, figure in score(draw_layouts(given.extract, given.python, given.seed)).items():
        print(f"{name}: {figure}")


if __name__ == "__main__":
    main()
