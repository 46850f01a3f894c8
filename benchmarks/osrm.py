"""Ranking and planning against OSRM's bare table, on the same map and the same scenes."""

import json
import subprocess
from pathlib import Path
from statistics import median

from benchmarks.land import Land, inside
from benchmarks.timing import spread

SCENES, WARM_UP = 110, 10
# OSRM is asked for fewer scenes if all would take longer than this.
PATIENCE_SECONDS = 60
PACKAGE = "osrm-bindings==26.10.0"


def compare_with_osrm(land: Land, python: str, algorithm: str) -> dict[str, str]:
    scenes = [[address["lat"], address["lon"]] for address in land.addresses[:SCENES]]
    ours = inside(land.florian, "plan", scenes)[WARM_UP:]
    figures = {"ranking and planning": spread(ours)}
    try:
        theirs = _table_seconds(land, _environment(land.work, python), algorithm, scenes)
    except FileNotFoundError:
        return figures | {"OSRM": f"not measured: {python} was not found; give its path with --python"}
    return figures | {
        f"OSRM's table ({algorithm})": spread(theirs),
        "faster, by medians": f"{median(theirs) / median(ours):.1f} ×",
    }


def _environment(work: Path, python: str) -> Path:
    own = work / "osrm-environment" / "bin" / "python"
    if not own.exists():
        subprocess.run([python, "-m", "venv", own.parent.parent], check=True)
    subprocess.run([own, "-m", "pip", "install", "--quiet", PACKAGE], check=True, capture_output=True)
    return own


def _table_seconds(land: Land, python: Path, algorithm: str, scenes: list[list[float]]) -> list[float]:
    question = json.dumps(
        {
            "map": str(land.osm),
            "stations": land.stations,
            "scenes": scenes,
            "algorithm": algorithm,
            "warm_up": WARM_UP,
            "patience": PATIENCE_SECONDS,
        }
    )
    script = Path(__file__).with_name("osrm_table.py")
    # Isolated, since this module's name would hide the package.
    done = subprocess.run(
        [python, "-I", script], input=question, text=True, stdout=subprocess.PIPE, check=True
    )
    return json.loads(done.stdout.splitlines()[-1])
