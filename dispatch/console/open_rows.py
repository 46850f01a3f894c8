"""The board's rows, kept between requests so that a storm's hundreds are not all read on every change."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from datetime import datetime
from time import monotonic

from alarmordnung.in_effect.fleet_loading import current_fleet
from alarmordnung.orders.fleet import Fleet
from dispatch.console.board import Row, read_open_rows
from dispatch.console.lists import Item
from dispatch.models import Desk, Incident, JournalEntry

MOST_ENTRIES = 1000
# So that a change which the journal missed does not stay unseen.
ALL_ANEW_SECONDS = 60


class OpenRows:
    """Every change to an incident writes to its journal. Only a signal on its way may change without."""

    def __init__(self, render: Callable[[Row], Item]) -> None:
        self._render = render
        self._fleet: Fleet | None = None
        self._bookmark: tuple[int, datetime] | None = None
        self._all_read_at = 0.0
        self._kept: dict[int, tuple[Row, Item]] = {}

    def current(self, desks: Iterable[Desk]) -> list[tuple[Row, Item]]:
        fleet, handlers = current_fleet(), _handlers(desks)
        # With another fleet, a brigade may have another name.
        may_keep = fleet is self._fleet and monotonic() - self._all_read_at < ALL_ANEW_SECONDS
        news = _news_since(self._bookmark) if self._bookmark and may_keep else None
        bookmark, changed = news or _everything()
        before = self._kept if news else {}
        changed |= {
            key for key, (row, _) in before.items() if row.is_sending or row.handlers != handlers.get(key, ())
        }
        kept = {key: entry for key, entry in before.items() if key not in changed}
        kept |= {row.id: (row, self._render(row)) for row in read_open_rows(list(changed), handlers)}
        self._fleet, self._bookmark, self._kept = fleet, bookmark, kept
        self._all_read_at = self._all_read_at if news else monotonic()
        return sorted(kept.values(), key=lambda entry: entry[0].turn)


def _news_since(bookmark: tuple[int, datetime]) -> tuple[tuple[int, datetime], set[int]] | None:
    """The newest entry and the incidents written to. None if the journal is another, or far ahead.

    Entries are written under the one lock, so none commits after one with a higher id.
    """
    newer = JournalEntry.objects.filter(id__gte=bookmark[0])
    entries = list(newer.values_list("id", "at", "incident_id")[:MOST_ENTRIES])
    if not 0 < len(entries) < MOST_ENTRIES or entries[0][:2] != bookmark:
        return None
    return entries[-1][:2], {incident for _, _, incident in entries[1:] if incident}


def _everything() -> tuple[tuple[int, datetime] | None, set[int]]:
    bookmark = JournalEntry.objects.values_list("id", "at").last()
    return bookmark, set(Incident.objects.filter(state=Incident.State.OPEN).values_list("pk", flat=True))


def _handlers(desks: Iterable[Desk]) -> dict[int, tuple[str, ...]]:
    names: dict[int, tuple[str, ...]] = defaultdict(tuple)
    for desk in desks:
        if desk.incident_id:
            names[desk.incident_id] += (desk.user.last_name or desk.user.username,)
    return names
