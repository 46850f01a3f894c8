"""The board's rows, kept between requests so that a storm's hundreds are not all read on every change."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from django.db.models import OuterRef, Subquery

from alarmordnung.fleet import Fleet
from alarmordnung.fleet_loading import current_fleet
from dispatch.console.board import Row, read_rows
from dispatch.console.lists import Item
from dispatch.models import Desk, Incident, JournalEntry


@dataclass(frozen=True)
class _Kept:
    row: Row
    item: Item
    last_entry: int


class OpenRows:
    """Every change to an incident writes to its journal. Only the state of a delivery changes without, and
    that shows only while an answer is awaited.
    """

    def __init__(self, render: Callable[[Row], Item]) -> None:
        self._render = render
        self._fleet: Fleet | None = None
        self._kept: dict[int, _Kept] = {}

    def current(self, desks: Iterable[Desk]) -> list[tuple[Row, Item]]:
        # With another fleet, a brigade may have another name.
        if (fleet := current_fleet()) is not self._fleet:
            self._fleet, self._kept = fleet, {}
        handlers, last_entries = _handlers(desks), _last_entries()
        kept = {
            key: old
            for key, old in self._kept.items()
            if (old.last_entry, old.row.handlers) == (last_entries.get(key), handlers.get(key, ()))
            and not old.row.awaits_answer
        }
        for row in read_rows([key for key in last_entries if key not in kept], handlers):
            kept[row.id] = _Kept(row, self._render(row), last_entries[row.id])
        self._kept = kept
        return [(entry.row, entry.item) for entry in sorted(kept.values(), key=lambda entry: entry.row.turn)]


def _last_entries() -> dict[int, int]:
    newest = JournalEntry.objects.filter(incident=OuterRef("pk")).order_by("-id").values("id")[:1]
    return dict(Incident.objects.filter(state=Incident.State.OPEN).values_list("pk", Subquery(newest)))


def _handlers(desks: Iterable[Desk]) -> dict[int, tuple[str, ...]]:
    names: dict[int, tuple[str, ...]] = defaultdict(tuple)
    for desk in desks:
        if desk.incident_id:
            names[desk.incident_id] += (desk.user.last_name or desk.user.username,)
    return names
