"""How often Wo finds the right place, on wordings that are drawn afresh from the imported extract.

FLORIAN_HOME=... python -m benchmarks.places EXTRACT --seed 7 [--faults]
"""

import argparse
import os
from collections import Counter, defaultdict
from pathlib import Path
from random import Random
from typing import Any

import django

from benchmarks.places.survey import Survey
from benchmarks.places.wordings import Case, Wordings
from inputs.refusal import Refusal

# A place that is taken without a choice is wrong from this far off.
WRONG_METRES = 300


def marks_of(case: Case, atlas: Any) -> list[str]:
    try:
        taken = atlas.resolve(case.where)
    except Refusal:
        taken = None
    if not case.truth:
        return ["wrongly taken"] * bool(taken)
    hits = [case.metres_to(found.point) <= case.radius for found in atlas.search(case.where, 5)]
    marks = ["findable", "first" if any(hits[:1]) else "not first", *["in five"] * any(hits)]
    if taken:
        marks.append("wrongly taken" if case.metres_to(taken.point) > WRONG_METRES else "taken")
    return marks


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("extract", type=Path)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--each", type=int, default=40, help="wordings of each kind")
    parser.add_argument("--faults", action="store_true", help="list each wording that fails")
    options = parser.parse_args()
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "florian.settings")
    django.setup()
    from geo.current_map.atlas import current_atlas  # Its models need Django set up.

    atlas, counts = current_atlas(), defaultdict[str, Counter[str]](Counter)
    for kind, case in Wordings(Survey(options.extract), Random(options.seed)).draw(options.each):
        marks = marks_of(case, atlas)
        counts[kind].update(["all", *marks])
        if options.faults and (faults := {"not first", "wrongly taken"}.intersection(marks)):
            found = [(f.label, round(case.metres_to(f.point), -1)) for f in atlas.search(case.where, 2)]
            print(*faults, kind, repr(case.where), found)
    for kind, count in [*counts.items(), ("total", sum(counts.values(), Counter[str]()))]:
        marks = ["all", "findable", "first", "in five", "taken", "wrongly taken"]
        print(f"{kind:12}", *(f"{mark} {count[mark]:<4}" for mark in marks))


main()
