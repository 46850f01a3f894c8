"""The jobs that run inside a Florian process, with Django set up."""

import time
from pathlib import Path
from random import Random
from typing import Any

from django.core.management.color import no_style
from django.db import connection, models, transaction
from django.utils import timezone

from alarmordnung.in_effect.fleet_loading import current_fleet
from alarmordnung.orders.fleet import Availability
from demo.filling import make_demo
from demo.osm_export import write_osm
from dispatch import models as dispatch
from dispatch.call_taking.calls import Call
from dispatch.incidents.closing import close_incident
from dispatch.incidents.opening import alarm_call
from dispatch.planner.planning import plan_alarm
from dispatch.planner.values import Case, Situation
from geo.current_map.atlas import current_atlas
from geo.geometry.values import Point
from sirens.models import Receipt, Transmission
from sirens.sender.delivery import deliver, deliver_messages

SAMPLED = 2000
ORIGINALS = 200
# In the order of their references, each with the columns that point at another of them.
COPIED: dict[type[models.Model], dict[str, type[models.Model]]] = {
    dispatch.Incident: {"merged_into_id": dispatch.Incident},
    dispatch.Caller: {"incident_id": dispatch.Incident},
    dispatch.JournalEntry: {"incident_id": dispatch.Incident, "call_id": dispatch.Caller},
    dispatch.Task: {"incident_id": dispatch.Incident},
    dispatch.Party: {"incident_id": dispatch.Incident},
    dispatch.Deployment: {"incident_id": dispatch.Incident},
    dispatch.Alarm: {"deployment_id": dispatch.Deployment, "sequence": Transmission},
    dispatch.Assignment: {"deployment_id": dispatch.Deployment, "alarm_id": dispatch.Alarm},
    dispatch.Deadline: {"deployment_id": dispatch.Deployment},
    Transmission: {"incident_id": dispatch.Incident},
    Receipt: {"incident": dispatch.Incident},
}


def build(size: float, osm: str) -> dict[str, Any]:
    land = make_demo(size)
    if not Path(osm).exists():
        write_osm(land.map, Path(osm))
    fleet, atlas = current_fleet(), current_atlas()
    addresses = [
        {"label": label, "lat": address.point.lat, "lon": address.point.lon}
        for address in Random(122).sample(land.map.addresses, SAMPLED)
        if (label := f"{address.street} {address.number} {address.place}".strip())
    ]
    graph = atlas.base.graph
    counts = {"brigades": fleet.brigades, "vehicles": fleet.vehicles, "addresses": land.map.addresses}
    facts = {name: str(len(things)) for name, things in counts.items()} | {
        "junctions": str(graph and len({*graph.tail.tolist(), *graph.head.tolist()}))
    }
    stations = [[brigade.point.lat, brigade.point.lon] for brigade in fleet.brigades.values()]
    return {"facts": facts, "addresses": addresses, "stations": stations}


def plan(scenes: list[list[float]]) -> list[float]:
    """Seconds to rank and plan, B3 and G3 in turn. No scene is asked for twice."""
    fleet, atlas, seconds = current_fleet(), current_atlas(), []
    for number, point in enumerate(scenes):
        scene = atlas.locate(Point(*point))
        case = Case(fleet.book.level(("B3", "G3")[number % 2]), scene, timezone.now(), floor=3)
        began = time.perf_counter()
        made = plan_alarm(case, Situation(fleet, Availability(), atlas.rank(fleet.origins, scene)))
        seconds.append(time.perf_counter() - began)
        assert made.lines and not made.missing
    return seconds


def archive(incidents: int) -> dict[str, int]:
    """Real incidents from alarm to close, then copies of all their rows."""
    brigades = list(current_fleet().brigades.values())
    for number in range(ORIGINALS):
        point = brigades[number * 7 % len(brigades)].point
        incident = alarm_call(Call(where=str(point), level=("T1", "B1", "T1", "B2")[number % 4]), "Benchmark")
        deliver()
        deliver_messages()
        close_incident(incident.pk, "Benchmark")
        deliver()
    last = {model: model._default_manager.aggregate(last=models.Max("pk"))["last"] or 0 for model in COPIED}
    with transaction.atomic(), connection.cursor() as cursor:
        for copy in range(1, incidents // ORIGINALS):
            for model in COPIED:
                cursor.execute(_copying(model, copy, last))
        for statement in connection.ops.sequence_reset_sql(no_style(), list(COPIED)):
            cursor.execute(statement)
        # PostgreSQL would have done this by itself while the years went by.
        if connection.vendor == "postgresql":
            cursor.execute("ANALYZE")
    rows = sum(model._default_manager.count() for model in COPIED)
    return {"incidents": dispatch.Incident.objects.count(), "rows": rows}


def _copying(model: type[models.Model], copy: int, last: dict[type[models.Model], int]) -> str:
    shifted = {"id": model, **COPIED[model]}
    new_key = "gen_random_uuid()" if connection.vendor == "postgresql" else "lower(hex(randomblob(16)))"
    columns = [str(field.column) for field in model._meta.concrete_fields]
    values = [
        f'"{column}" + {copy * last[shifted[column]]}'
        if column in shifted
        else new_key
        if column == "key"
        else f'"{column}"'
        for column in columns
    ]
    table, names = model._meta.db_table, ", ".join(f'"{column}"' for column in columns)
    return f"INSERT INTO {table} ({names}) SELECT {', '.join(values)} FROM {table} WHERE id <= {last[model]}"
