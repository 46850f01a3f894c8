"""Per-process copies of data that is slow to load and rarely changes."""

from collections.abc import Callable
from threading import Lock
from typing import Generic, TypeVar
from uuid import UUID, uuid4

from django.db import connection

from live.models import Revision

T = TypeVar("T")


def bump(name: str) -> None:
    """Call inside the transaction that changes the data. Random, so that a rollback cannot repeat one."""
    Revision.objects.bulk_create(
        [Revision(name=name, token=uuid4())],
        update_conflicts=True,
        unique_fields=["name"],
        update_fields=["token"],
    )


def revision(name: str) -> UUID | None:
    """In plain SQL: it runs several times a keystroke, and building the query would cost most of that."""
    with connection.cursor() as cursor:
        cursor.execute("SELECT token FROM live_revision WHERE name = %s", [name])
        row = cursor.fetchone()
    return UUID(str(row[0])) if row else None


class Revised(Generic[T]):
    """A value that is loaded again once its revision has been bumped, at one query a use."""

    def __init__(self, name: str, load: Callable[[], T]) -> None:
        self._name = name
        self._load = load
        self._lock = Lock()
        self._held: tuple[UUID | None, T] | None = None

    def get(self, still_good: Callable[[T], bool] = lambda value: True) -> T:
        token = revision(self._name)
        with self._lock:
            if self._held is None or self._held[0] != token or not still_good(self._held[1]):
                self._held = (token, self._load())
            return self._held[1]
