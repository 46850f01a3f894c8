"""The invented land of one size, built once and kept: as a backup, as an OSM file and as sample calls."""

import json
import shutil
from pathlib import Path
from typing import Any

from tests.installation import Installation


def inside(florian: Installation, job: str, *arguments: object) -> Any:
    """Run a job of `benchmarks.inside` in a process of that installation."""
    call = f"from benchmarks import inside; import json; print(json.dumps(inside.{job}(*{arguments!r})))"
    return json.loads(florian.python(call).splitlines()[-1])


class Land:
    def __init__(self, size: float, work: Path) -> None:
        self.size, self.work = size, work
        self.folder = work / f"size-{size:g}"
        self.backup, self.osm = self.folder / "florian.zip", self.folder / "land.osm.pbf"
        self.florian = Installation(self.folder / "home")
        if not self.backup.exists():
            self._build()
        sample = json.loads((self.folder / "sample.json").read_text())
        self.facts: dict[str, str] = sample["facts"]
        self.addresses: list[dict[str, Any]] = sample["addresses"]
        self.stations: list[list[float]] = sample["stations"]

    def _build(self) -> None:
        shutil.rmtree(self.florian.home)
        sample = inside(self.florian, "build", self.size, str(self.osm))
        (self.folder / "sample.json").write_text(json.dumps(sample))
        self.florian.run("backup", self.backup)
