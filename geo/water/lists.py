"""Keeping water sources: one list from the map, and any number that were imported by name."""

import json
import zlib
from collections.abc import Sequence
from dataclasses import fields

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from accounts.audit_log.audit import record
from geo.geometry.values import Point
from geo.models import WaterList
from geo.water.sources import Kind, WaterSource, counts_of, in_words
from inputs.folding import fold
from inputs.refusal import Refusal
from inputs.words import quoted, suggestion
from live.revisions import bump

REVISION = "water"
# The name of the map's own list. No imported one can have it.
OF_MAP = ""
# A stored row has the kind, latitude and longitude, and then these. So only ever append a field.
_FURTHER = [field.name for field in fields(WaterSource)][2:]


def stored_lists() -> QuerySet[WaterList]:
    """Without their sources, and the map's first."""
    return WaterList.objects.defer("packed").order_by("key")


def list_named(name: str) -> WaterList | None:
    return WaterList.objects.filter(key=fold(name)).first()


def sources_of(stored: WaterList) -> list[WaterSource]:
    rows = json.loads(zlib.decompress(stored.packed))
    return [WaterSource(Kind(kind), Point(lat, lon), *further) for kind, lat, lon, *further in rows]


def store_list(name: str, sources: Sequence[WaterSource], *, origin: str, actor: object) -> None:
    """Replaces the list of that name. It is one packed row, so that writing it holds up no alarm."""
    rows = [[s.kind, s.point.lat, s.point.lon, *(getattr(s, field) for field in _FURTHER)] for s in sources]
    counts, packed = counts_of(sources), zlib.compress(json.dumps(rows).encode(), 1)
    values = {"name": name, "origin": origin, "counts": counts, "packed": packed, "stored_at": timezone.now()}
    with transaction.atomic():
        bump(REVISION)  # First, because on PostgreSQL its row lock is what makes imports take turns.
        WaterList.objects.update_or_create(key=fold(name), defaults=values)
        record(actor, "Löschwasser importiert", name or "Straßenkarte", f"{origin}: {in_words(counts)}")


def store_water_of_map(sources: Sequence[WaterSource], *, origin: str, actor: object) -> None:
    if sources or list_named(OF_MAP):
        store_list(OF_MAP, sources, origin=origin, actor=actor)


@transaction.atomic
def remove_list(name: str, actor: object) -> WaterList:
    bump(REVISION)
    imported = stored_lists().exclude(key=OF_MAP)
    if not (found := imported.filter(key=fold(name)).first()):
        raise Refusal(
            f"Es gibt keine Liste {quoted(name)}{suggestion(name, (each.name for each in imported))}."
        )
    found.delete()
    record(actor, "Löschwasserliste entfernt", found.name, in_words(found.counts))
    return found
