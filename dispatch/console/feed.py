"""All that changes by itself on a console, in one answer: status line, board and tasks."""

from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache
from itertools import groupby
from typing import Any

from django.template.loader import render_to_string
from django.utils import timezone

from dispatch import todo
from dispatch.console.board import Row, open_rows
from dispatch.console.desks import occupied_desks
from dispatch.console.lights import status
from dispatch.models import Task
from inputs.folding import fold
from live.sharing import Shared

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


@dataclass(frozen=True)
class _State:
    rows: list[Row]
    tasks: list[_TaskRow]
    task_count: int
    parts: dict[str, str]
    # By user, the call that each is typing.
    desks: dict[int, str]


def _load() -> _State:
    columns = ("id", "kind", "urgency", "text", "created_at", "position", "incident_id")
    listed = todo.open_tasks().values_list(*columns, "incident__level", "incident__label", "contacts")
    tasks = [
        _TaskRow(*task[:-1], tuple((c["role"], c["name"], c["phone"]) for c in task[-1]))  # type: ignore[call-arg]
        for task in listed[:TASKS_SHOWN]
    ]
    context = status()
    parts: dict[str, str] = {
        "lights": render_to_string("console/_lights.html", context),
        "starklast-areas": render_to_string("console/_starklast.html", context),
    }
    typing = occupied_desks().exclude(location=None)
    desks: dict[int, str] = {desk.pk: render_to_string("console/_desk.html", {"desk": desk}) for desk in typing}
    return _State(open_rows(), tasks, len(tasks) if len(tasks) < TASKS_SHOWN else listed.count(), parts, desks)


_state = Shared(_load)


def feed(user_id: int, view: str = "", words: str = "", *, read_only: bool = False) -> dict[str, Any]:
    """The parts of the page by their element's id."""
    state = _state.get()
    rows = [row for row in state.rows if _is_shown(row, view, fold(words).split())]
    tasks = "".join(_task_html(task, read_only) for task in state.tasks)
    urgent = [task.id for task in state.tasks if task.urgency == Task.Urgency.URGENT]
    parts = {
        "board": _grouped(rows, read_only) if view == "feuerwehr" else _listed(rows, read_only),
        "board-count": str(len(rows))
        if len(rows) == len(state.rows)
        else f"{len(rows)} von {len(state.rows)}",
        "desks": "".join(desk for user, desk in state.desks.items() if user != user_id),
        "tasks": tasks,
        "task-count": f"{state.task_count}, davon {len(urgent)} dringend"
        if urgent
        else str(state.task_count),
    }
    return {
        "parts": state.parts | parts,
        "tasks": [task.id for task in state.tasks],
        "urgent": urgent,
        "now": timezone.now().timestamp(),
    }


def _is_shown(row: Row, view: str, words: list[str]) -> bool:
    return (view != "offen" or row.unanswered) and all(word in _searchable(row) for word in words)


def _listed(rows: list[Row], read_only: bool) -> str:
    return "".join(_row_html(row, read_only) for row in rows)


def _grouped(rows: list[Row], read_only: bool) -> str:
    """Each brigade's queue in the order of arrival. Brigades that need attention come first."""
    by_brigade = groupby(sorted(rows, key=lambda row: (row.brigade, row.id)), key=lambda row: row.brigade)
    queues = [list(queue) for _, queue in by_brigade]
    queues.sort(
        key=lambda queue: (not any(r.in_trouble for r in queue), not any(r.unanswered for r in queue))
    )
    return "".join(_group_html(queue[0].brigade, len(queue)) + _listed(queue, read_only) for queue in queues)


# Rows are frozen values, so one that has not changed need not be rendered again.
@lru_cache(maxsize=4096)
def _row_html(row: Row, read_only: bool) -> str:
    return _compact(render_to_string("console/_row.html", {"row": row, "read_only": read_only}))


@lru_cache(maxsize=1024)
def _task_html(task: _TaskRow, read_only: bool) -> str:
    return _compact(render_to_string("console/_task.html", {"task": task, "read_only": read_only}))


@lru_cache(maxsize=1024)
def _group_html(brigade: str, count: int) -> str:
    return _compact(render_to_string("console/_group.html", {"brigade": brigade, "count": count}))


@lru_cache(maxsize=4096)
def _searchable(row: Row) -> str:
    return fold(row.words)


def _compact(html: str) -> str:
    return " ".join(html.split())
