"""All that changes by itself on a console, in one answer: status line, board and tasks."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache, partial
from typing import Any

from django.template.loader import render_to_string
from django.utils import timezone

from accounts.permissions.access import UserRequest
from dispatch.console.board import Row
from dispatch.console.desks import occupied_desks
from dispatch.console.lists import Item, difference
from dispatch.console.open_rows import OpenRows
from dispatch.console.status_line import Status, status
from dispatch.control_room import task_list
from dispatch.models import Task
from inputs.folding import fold
from live.single_flight import Shared

TASKS_SHOWN = 40
VIEWS = {"alle": "Alle", "offen": "Ohne Meldung", "feuerwehr": "Nach Feuerwehr"}


@dataclass(frozen=True)
class _TaskRow:
    id: int
    kind: str
    urgency: int
    text: str
    created_at: datetime
    position: int
    incident_id: int | None
    level: str | None
    label: str | None
    contacts: tuple[tuple[str, str, str], ...]

    @property
    def current(self) -> tuple[str, str, str] | None:
        return self.contacts[self.position] if self.position < len(self.contacts) else None

    @property
    def next_role(self) -> str:
        return self.contacts[self.position + 1][0] if self.position + 1 < len(self.contacts) else ""


@dataclass(frozen=True, eq=False)
class _State:
    rows: list[tuple[Row, Item]]
    tasks: list[tuple[_TaskRow, Item]]
    task_count: int
    parts: dict[str, str]
    # By user, the call that each is typing.
    desks: dict[int, str]


def _load(rows: OpenRows, read_only: bool) -> _State:
    columns = ("id", "kind", "urgency", "text", "created_at", "position", "incident_id")
    listed = task_list.open_tasks().values_list(*columns, "incident__level", "incident__label", "contacts")
    tasks = [
        _TaskRow(*task[:-1], tuple((c["role"], c["name"], c["phone"]) for c in task[-1]))  # type: ignore[call-arg]
        for task in listed[:TASKS_SHOWN]
    ]
    occupied = list(occupied_desks())
    typing = [desk for desk in occupied if desk.location]
    desks: dict[int, str] = {
        desk.pk: render_to_string("dispatch/console/_desk.html", {"desk": desk}) for desk in typing
    }
    return _State(
        rows=rows.current(occupied),
        tasks=[(task, _item("task", task, read_only)) for task in tasks],
        task_count=len(tasks) if len(tasks) < TASKS_SHOWN else listed.count(),
        parts=_status_parts(status()),
        desks=desks,
    )


def _shared_state(read_only: bool) -> Shared[_State]:
    return Shared(partial(_load, OpenRows(lambda row: _item("incident", row, read_only)), read_only))


_states = {read_only: _shared_state(read_only) for read_only in (False, True)}


def feed(request: UserRequest, *, read_only: bool = False) -> dict[str, Any]:
    """The query holds the board's filter, and the versions of the two lists that the console shows."""
    state, asked = _states[read_only].get(request), request.GET
    view, search = asked.get("ansicht", ""), asked.get("suche", "")[:100]
    answer = _answer(state, view, search, asked.get("board", ""), asked.get("tasks", ""))
    desks = "".join(desk for user, desk in state.desks.items() if user != request.user.pk)
    return answer | {"parts": answer["parts"] | {"desks": desks}, "now": timezone.now().timestamp()}


# Most consoles show the same, and ask for the same difference.
@lru_cache(maxsize=16)
def _answer(state: _State, view: str, search: str, board_shown: str, tasks_shown: str) -> dict[str, Any]:
    words = fold(search).split()
    rows = [(row, item) for row, item in state.rows if _is_shown(row, view, words)]
    board = _grouped(rows) if view == "feuerwehr" else [item for _, item in rows]
    urgent = [task.id for task, _ in state.tasks if task.urgency == Task.Urgency.URGENT]
    counts = {
        "board-count": f"{len(rows)} von {len(state.rows)}"
        if len(rows) < len(state.rows)
        else str(len(rows)),
        "task-count": f"{state.task_count}, davon {len(urgent)} dringend"
        if urgent
        else str(state.task_count),
    }
    return {
        "parts": state.parts | counts,
        "lists": {
            "board": difference(board, board_shown),
            "tasks": difference([item for _, item in state.tasks], tasks_shown),
        },
        "tasks": [task.id for task, _ in state.tasks],
        "urgent": urgent,
    }


def _is_shown(row: Row, view: str, words: list[str]) -> bool:
    return (view != "offen" or row.unanswered) and (not words or all(word in row.words for word in words))


def _grouped(rows: list[tuple[Row, Item]]) -> list[Item]:
    """Each brigade's queue in the order of arrival. Brigades that need attention come first."""
    queues: dict[str, list[tuple[Row, Item]]] = defaultdict(list)
    for row, item in sorted(rows, key=lambda entry: entry[0].id):
        queues[row.brigade].append((row, item))

    def turn(brigade: str) -> tuple[bool, bool, str]:
        queue = [row for row, _ in queues[brigade]]
        return not any(row.in_trouble for row in queue), not any(row.unanswered for row in queue), brigade

    return [
        item
        for brigade in sorted(queues, key=turn)
        for item in (_heading(brigade, len(queues[brigade])), *(item for _, item in queues[brigade]))
    ]


@lru_cache(maxsize=1)
def _status_parts(now: Status) -> dict[str, str]:
    return {
        "lights": render_to_string("dispatch/console/_lights.html", now._asdict()),
        "starklast-areas": render_to_string("dispatch/console/_starklast.html", now._asdict()),
    }


# Rows are frozen values, so one that has not changed need not be rendered again.
@lru_cache(maxsize=8192)
def _item(name: str, row: Row | _TaskRow, read_only: bool) -> Item:
    return Item.of(
        f"{name}-{row.id}",
        render_to_string(f"dispatch/console/_{name}_item.html", {"row": row, "read_only": read_only}),
    )


@lru_cache(maxsize=1024)
def _heading(brigade: str, count: int) -> Item:
    element_id = f"group-{brigade.encode().hex()}"
    return Item.of(
        element_id,
        render_to_string(
            "dispatch/console/_group.html", {"id": element_id, "brigade": brigade, "count": count}
        ),
    )
