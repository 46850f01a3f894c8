"""A thread that carries short notices to a slow or dead service, so that no caller waits for it."""

import logging
from collections.abc import Callable
from math import inf
from threading import Condition, Thread
from time import monotonic, sleep

logger = logging.getLogger(__name__)


class Courier:
    """Equal notices that are waiting count as one. One that cannot be delivered is dropped."""

    def __init__(self, name: str, deliver: Callable[[str], object], pause_seconds: float) -> None:
        self._deliver = deliver
        self._pause_seconds = pause_seconds
        self._due_at: dict[str, float] = {}
        self._collected_at: dict[str, float] = {}
        self._changed = Condition()
        self._thread = Thread(target=self._run, name=name, daemon=True)

    def post(self, notice: str, gap_seconds: float = 0) -> None:
        """It waits until the last equal notice is `gap_seconds` ago."""
        with self._changed:
            due_at = self._collected_at.get(notice, -inf) + gap_seconds
            if due_at < self._due_at.get(notice, inf):
                self._due_at[notice] = due_at
                self._changed.notify()
            if self._thread.ident is None:
                self._thread.start()

    def _run(self) -> None:
        while True:
            for notice in self._collect():
                try:
                    self._deliver(notice)
                except Exception as error:
                    logger.warning("%s was not delivered: %s", self._thread.name, type(error).__name__)
            sleep(self._pause_seconds)

    def _collect(self) -> list[str]:
        with self._changed:
            while not (due := [notice for notice, at in self._due_at.items() if at <= monotonic()]):
                self._changed.wait(min(self._due_at.values()) - monotonic() if self._due_at else None)
            for notice in due:
                del self._due_at[notice]
                self._collected_at[notice] = monotonic()
        return due
