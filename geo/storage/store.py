"""Storing a source together with all that is built from it. Nothing counts until the pointers flip."""

from collections.abc import Callable
from dataclasses import dataclass, fields
from datetime import datetime
from typing import Any

from django.db import transaction
from django.utils import timezone

from accounts.audit_log.audit import record
from geo.datasets.mapdata import MapData
from geo.datasets.sources import TITLES, Source, counts_of, from_columns, in_words, to_columns
from geo.models import Bundle, Part
from geo.roads.build import build_graph
from geo.roads.graph import RoadGraph
from geo.search.build import build_gazetteer
from geo.storage.bundles import discard_unused_bundles, read_bundle, write_bundle
from inputs.progress import Progress, no_progress
from live.push import CONSOLE, announce
from live.revisions import bump

REVISION = "geo"
GRAPH = "graph"
GAZETTEER = "gazetteer"


@dataclass(frozen=True)
class LoadedSource:
    source: Source
    title: str
    origin: str
    counts: dict[str, int]
    stored_at: datetime

    @property
    def summary(self) -> str:
        return in_words(self.counts)


def loaded() -> dict[Source, LoadedSource]:
    """What has been imported: from which file, how much and when."""
    parts = Part.objects.in_bulk()
    return {
        source: LoadedSource(source, TITLES[source], part.origin, part.counts, part.stored_at)
        for source in Source
        if (part := parts.get(source))
    }


def read_source(source: Source) -> MapData:
    return _source_in(_pointers(), source)


def store_map(
    data: MapData,
    source: Source = Source.MAP,
    *,
    origin: str = "",
    actor: object = "Import",
    progress: Progress = no_progress,
) -> None:
    """Replace a source. Only `Source.MAP` has roads. `origin` says whence, such as a file's name."""
    _store(source, lambda _: data, origin, actor, progress)


def revise_map(
    source: Source,
    revise: Callable[[MapData], MapData],
    *,
    origin: str = "",
    actor: object = "Import",
    progress: Progress = no_progress,
) -> None:
    """Replace a source by what `revise` makes of it."""
    _store(source, lambda pointers: revise(_source_in(pointers, source)), origin, actor, progress)


def _store(
    source: Source, make: Callable[[dict[str, int]], MapData], origin: str, actor: object, progress: Progress
) -> None:
    """Builds again if another import has finished meanwhile, so that neither is lost."""
    discard_unused_bundles()
    while True:
        before = _pointers()
        data = make(before)
        after = _build(before, source, data, progress)
        with transaction.atomic():
            bump(REVISION)  # First, because on PostgreSQL its row lock is what makes imports take turns.
            if _pointers() == before:
                _flip(before, after)
                Part.objects.filter(name=source).update(origin=origin, counts=counts_of(data))
                record(
                    actor, "Kartendaten geändert", TITLES[source], f"{origin}: {in_words(counts_of(data))}"
                )
                announce(CONSOLE)
                return progress("Fertig", 1)


def _build(before: dict[str, int], source: Source, data: MapData, progress: Progress) -> dict[str, int]:
    after = dict(before)
    progress("Straßennetz aufbauen", 0)
    if source is Source.MAP:
        roads = [road for road in data.roads if len(road.nodes) > 1]
        graph = build_graph(roads, data.turn_restrictions) if roads else None
        after.pop(GRAPH, None)
    else:
        graph = RoadGraph(**read_bundle(before[GRAPH])) if GRAPH in before else None
    progress("Suchverzeichnis aufbauen", 0.35)
    sources = {other: data if other is source else _source_in(before, other) for other in Source}
    gazetteer = build_gazetteer(sources, graph)
    progress("Speichern", 0.75)
    if graph and source is Source.MAP:
        after[GRAPH] = write_bundle(_fields_of(graph))
    after[source] = write_bundle(to_columns(data))
    after[GAZETTEER] = write_bundle(_fields_of(gazetteer))
    return after


def _flip(before: dict[str, int], after: dict[str, int]) -> None:
    now = timezone.now()
    Bundle.objects.filter(pk__in=before.values()).update(touched_at=now)
    Part.objects.exclude(name__in=after).delete()
    for name, bundle in after.items() - before.items():
        Part.objects.update_or_create(name=name, defaults={"bundle_id": bundle, "stored_at": now})


def _pointers() -> dict[str, int]:
    return dict(Part.objects.values_list("name", "bundle"))


def _source_in(pointers: dict[str, int], source: Source) -> MapData:
    return from_columns(read_bundle(pointers[source])) if source in pointers else MapData()


def _fields_of(built: Any) -> dict[str, Any]:
    return {field.name: getattr(built, field.name) for field in fields(built)}
