"""Closing a road and opening it again."""

from datetime import datetime, timedelta
from typing import Any

import numpy as np
from django.db import transaction
from django.utils import timezone

from accounts.audit_log.audit import record
from geo.current_map.atlas import Atlas, current_atlas
from geo.geometry.shapes import geojson_of
from geo.geometry.values import Point
from geo.models import Closure
from geo.roads.blocks import blocks_under
from geo.storage.store import REVISION
from inputs.dates import to_the_minute
from inputs.refusal import Refusal
from inputs.words import some_of
from live.push import CONSOLE, announce
from live.revisions import bump

LONGEST = timedelta(days=2 * 365)
MOST_EDGES = 20_000


def close_road(actor: object, shape: Any, ends_at: datetime, reason: str) -> Closure:
    """`shape` is a shapely line or area in (lon, lat). Every road that it touches is closed both ways."""
    if ends_at <= timezone.now():
        raise Refusal("Das Ende der Sperre liegt in der Vergangenheit.")
    if ends_at > timezone.now() + LONGEST:
        raise Refusal("Eine Sperre dauert höchstens zwei Jahre.")
    roads, geometry = _roads_under(current_atlas(), shape), geojson_of(shape)
    with transaction.atomic():
        closure = Closure.objects.create(
            reason=reason, geometry=geometry, roads=roads, ends_at=ends_at, created_by=str(actor)
        )
        _changed(actor, "Straße gesperrt", closure)
    return closure


@transaction.atomic
def open_road(actor: object, closure: Closure) -> None:
    now = timezone.now()
    if Closure.objects.filter(pk=closure.pk, ends_at__gt=now).update(ends_at=now):
        _changed(actor, "Straßensperre aufgehoben", closure)


def closed_lines(atlas: Atlas, closure: Closure) -> list[list[list[float]]]:
    """The closed stretches, each as [lat, lon] pairs."""
    if not (graph := atlas.base.graph):
        return []
    stretches = (graph.plane.degrees(*graph.stretch(*block)) for block in atlas.blocks[closure])
    return [np.column_stack(stretch).round(6).tolist() for stretch in stretches]


def _changed(actor: object, action: str, closure: Closure) -> None:
    record(actor, action, closure, f"bis {to_the_minute(closure.ends_at)}")
    bump(REVISION)
    announce(CONSOLE)


def _roads_under(atlas: Atlas, shape: Any) -> str:
    if not (graph := atlas.base.graph):
        raise Refusal("Es ist keine Straßenkarte geladen.")
    edges = [block.edge for block in blocks_under(graph, shape)]
    if not edges:
        raise Refusal("Die Zeichnung berührt keine Straße. Bitte die Linie quer über die Straße ziehen.")
    if len(edges) > MOST_EDGES:
        raise Refusal(f"Die Zeichnung sperrt mehr als {MOST_EDGES} Straßenstücke. Bitte kleiner zeichnen.")
    edges.sort(key=graph.road_class.__getitem__)
    names = (f"{graph.names[graph.ref[edge]]} {graph.names[graph.name[edge]]}".strip() for edge in edges)
    roads = some_of(list(dict.fromkeys(name or "Weg ohne Namen" for name in names)))
    place = atlas.locate(Point(shape.centroid.y, shape.centroid.x)).place
    return f"{roads} ({place})" if place else roads
