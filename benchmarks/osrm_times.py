"""Runs in OSRM's own environment: prepares a map, and answers with the car's times for each layout."""

import json
import subprocess
import sys
from pathlib import Path

import osrm

question = json.load(sys.stdin)
source = Path(question["map"])
graph = source.with_name("map.osrm")
profile = Path(osrm.__file__).parent / "share" / "profiles" / "car.lua"
for command in (["extract", "-p", profile, source], ["partition", graph], ["customize", graph]):
    subprocess.run([sys.executable, "-I", "-m", "osrm", *command], check=True, stdout=subprocess.DEVNULL)

router = osrm.OSRM(storage_config=str(graph), use_shared_memory=False, algorithm="MLD")
answers = []
for stations, scenes in question["layouts"]:
    points = [(lon, lat) for lat, lon in stations + scenes]
    numbers = list(range(len(points)))
    table = router.Table(
        osrm.TableParameters(
            coordinates=points, sources=numbers[: len(stations)], destinations=numbers[len(stations) :]
        )
    )
    seconds = zip(*(list(row) for row in table["durations"]), strict=True)
    metres = [scene["distance"] for scene in table["destinations"]]
    answers.append(list(zip(metres, seconds, strict=True)))
print(json.dumps(answers))
