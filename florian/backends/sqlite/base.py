"""SQLite whose writers queue.

Left alone, a waiting writer sleeps for up to 100 ms between tries and loses to each newcomer, so an alarm
could wait for seconds behind a stream of small writes.
"""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from django.db import OperationalError
from django.db.backends.sqlite3 import base

from florian.backends.commit_counter import CountingCommits
from florian.backends.sqlite.write_queue import Turnstile

WRITES = re.compile(r"\s*(BEGIN IMMEDIATE|INSERT|UPDATE|DELETE)\b", re.IGNORECASE)

_writers = Turnstile()


class DatabaseWrapper(CountingCommits, base.DatabaseWrapper):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._has_turn = False
        self.execute_wrappers.append(self._execute_in_turn)

    def _execute_in_turn(self, execute: Callable[..., Any], sql: str, *rest: Any) -> Any:
        if self._has_turn or not WRITES.match(sql):
            return execute(sql, *rest)
        self._has_turn = _writers.enter(self, self.settings_dict["OPTIONS"]["timeout"])
        if not self._has_turn:
            raise OperationalError("database is locked")
        with self._passing_turn_on():
            return execute(sql, *rest)

    def commit(self) -> None:
        with self._passing_turn_on():
            super().commit()

    def rollback(self) -> None:
        with self._passing_turn_on():
            super().rollback()

    def close(self) -> None:
        try:
            super().close()
        finally:
            if not self.is_in_memory_db():
                self._pass_turn_on()

    @contextmanager
    def _passing_turn_on(self) -> Iterator[None]:
        try:
            yield
        finally:
            if self._has_turn and not self.connection.in_transaction:
                self._pass_turn_on()

    def _pass_turn_on(self) -> None:
        if self._has_turn:
            self._has_turn = False
            _writers.leave(self)
