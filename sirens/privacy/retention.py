"""Forgetting the free text that may name a caller."""

from collections.abc import Sequence
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.utils import timezone

from sirens.models import Receipt, Simulator, StationEvent, Transmission
from sirens.simulation.simulated_radio import load_stations, store_stations
from sirens.text.alarm_text import without_remarks

Purpose = Transmission.Purpose


def blank_remarks(incident_ids: Sequence[int]) -> None:
    """Call inside `exclusive()`, for incidents that have ended. It may be repeated."""
    of_incidents = Transmission.objects.filter(incident_id__in=incident_ids)
    rows = list(of_incidents.filter(purpose__in=[Purpose.ALARM, Purpose.ORDER]))
    for row in rows:
        row.text, row.details = without_remarks(row.text), _blanked(row.details)
    Transmission.objects.bulk_update(rows, ["text", "details"])

    receipts = list(Receipt.objects.filter(incident__in=incident_ids))
    for receipt in receipts:
        receipt.text, receipt.pager_text = without_remarks(receipt.text), without_remarks(receipt.pager_text)
    Receipt.objects.bulk_update(receipts, ["text", "pager_text"])

    simulated = Simulator.objects.filter(pk__in={row.brigade_id for row in rows})
    stations = load_stations(list(simulated.values_list("pk", flat=True))).values()
    for order in (order for station in stations for order in station.orders):
        if order.incident in incident_ids:
            order.text = without_remarks(order.text)
    store_stations(stations, [])


def blank_old_local_texts() -> None:
    """The text of a local trigger belongs to no incident here, so it goes by its age."""
    limit = timezone.now() - timedelta(days=settings.CALLER_RETENTION_DAYS)
    old = StationEvent.objects.filter(kind="triggered", at__lt=limit).exclude(text="")
    if keys := list(old.values_list("key", flat=True)[:500]):
        Receipt.objects.filter(key__in=keys).update(text="", pager_text="")
        StationEvent.objects.filter(key__in=keys).update(text="")


def _blanked(details: dict[str, Any]) -> dict[str, Any]:
    texts = {name: without_remarks(details[name]) for name in ("text", "pager_text") if name in details}
    return (
        details
        | texts
        | {name: _blanked(details[name]) for name in ("fallback", "details") if name in details}
    )
