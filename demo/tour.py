"""What the start page offers and which brigades stay silent. Settled when the demo is built."""

import json
from dataclasses import asdict, dataclass, replace
from functools import cache
from pathlib import Path
from random import Random
from urllib.parse import urlencode

from django.conf import settings

from alarmordnung.models import Brigade
from demo.edition import ExampleCall
from dispatch.call_taking.calls import Call
from dispatch.call_taking.proposals import propose
from dispatch.planner.values import Plan

SILENT_ONE_IN = 10


@dataclass(frozen=True)
class TourCall:
    story: str
    fields: dict[str, str]
    level: str
    kind: str
    brigade: str
    brigade_id: int
    silent: bool

    @property
    def query(self) -> str:
        return urlencode(self.fields)


@dataclass(frozen=True)
class Tour:
    calls: list[TourCall]
    silent_brigades: list[int]
    credit: str
    # The name of the OSM extract, if the map is a real one.
    map_file: str
    real_places: bool


def plan_tour(examples: list[ExampleCall], *, credit: str, map_file: str, real_places: bool) -> Tour:
    """Nobody is silent by chance in an example: only the brigade that is meant to be."""
    plans = [plan_of(example) for example in examples]
    calls = [_tour_call(example, plan) for example, plan in zip(examples, plans, strict=True)]
    # On a small map one brigade may be responsible for all three. Then it answers.
    meant = {c.brigade_id for c in calls if c.silent} - {c.brigade_id for c in calls if not c.silent}
    in_examples = {line.brigade.id for plan in plans for line in plan.lines}
    # It is the small brigades, those without pagers, that have nobody at home.
    small = [brigade.pk for brigade in Brigade.objects.filter(has_pagers=False).exclude(pk__in=in_examples)]
    Random(0).shuffle(small)
    by_chance = small[: max(0, Brigade.objects.count() // SILENT_ONE_IN - len(meant))]
    calls = [replace(call, silent=call.brigade_id in meant) for call in calls]
    return Tour(calls, sorted({*meant, *by_chance}), credit, map_file, real_places)


def plan_of(example: ExampleCall) -> Plan:
    return propose(Call.model_validate(asdict(example)))


def save_tour(tour: Tour) -> None:
    _file().write_text(json.dumps(asdict(tour)), encoding="utf-8")
    current_tour.cache_clear()


@cache
def current_tour() -> Tour:
    stored = json.loads(_file().read_text(encoding="utf-8"))
    return Tour(**stored | {"calls": [TourCall(**call) for call in stored["calls"]]})


def _file() -> Path:
    return settings.HOME / "tour.json"


def _tour_call(example: ExampleCall, plan: Plan) -> TourCall:
    fields = {"wo": example.where, "was": example.what}
    if example.floor is not None:
        fields["og"] = str(example.floor)
    if example.persons_in_danger:
        fields["personen"] = "1"
    level, brigade = plan.case.level, plan.responsible
    return TourCall(example.story, fields, level.id, level.kind, brigade.name, brigade.id, example.silent)
