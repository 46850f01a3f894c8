"""A thread that carries short notices to a slow or dead service, so that no caller waits for it."""

import logging
import time
from collections.abc import Callable
from threading import Condition, Thread

logger = logging.getLogger(__name__)


class Courier:
    """Equal notices that are waiting count as one. One that cannot be delivered is dropped."""

    def __init__(self, name: str, deliver: Callable[[str], object], pause_seconds: float) -> None:
        self._deliver = deliver
        self._pause_seconds = pause_seconds
        self._waiting: dict[str, None] = {}
        self._changed = Condition()
        self._thread = Thread(target=self._run, name=name, daemon=True)

    def post(self, notice: str) -> None:
        with self._changed:
            self._waiting[notice] = None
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
            time.sleep(self._pause_seconds)

    def _collect(self) -> list[str]:
        with self._changed:
            self._changed.wait_for(lambda: self._waiting)
            notices = list(self._waiting)
            self._waiting.clear()
        return notices
