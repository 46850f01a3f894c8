"""Runs in OSRM's own environment: prepares the map once, then times one stations-to-scene table a scene."""

import json
import subprocess
import sys
import time
from pathlib import Path

import osrm

PREPARATION = {"CH": (["contract"], "hsgr"), "MLD": (["partition", "customize"], "mldgr")}

question = json.load(sys.stdin)
source = Path(question["map"])
graph = source.with_name(source.name.removesuffix(".osm.pbf") + ".osrm")
algorithm = question["algorithm"]
steps, last_file = PREPARATION[algorithm]
if not Path(f"{graph}.{last_file}").exists():
    profile = Path(osrm.__file__).parent / "share" / "profiles" / "car.lua"
    for command in (["extract", "-p", profile, source], *([step, graph] for step in steps)):
        subprocess.run([sys.executable, "-I", "-m", "osrm", *command], check=True, stdout=subprocess.DEVNULL)

router = osrm.OSRM(storage_config=str(graph), use_shared_memory=False, algorithm=algorithm)
stations = [(lon, lat) for lat, lon in question["stations"]]
seconds = []
for lat, lon in question["scenes"]:
    table = osrm.TableParameters(
        coordinates=[*stations, (lon, lat)],
        sources=list(range(len(stations))),
        destinations=[len(stations)],
        generate_hints=False,
    )
    began = time.perf_counter()
    answer = router.Table(table)
    seconds.append(time.perf_counter() - began)
    assert len(answer["durations"]) == len(stations)
    if sum(seconds) > question["patience"]:
        break
print(json.dumps(seconds[min(question["warm_up"], len(seconds) // 2) :]))
