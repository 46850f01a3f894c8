"""Exports and books take seconds in the process that also answers calls. They must stay out of its way."""

import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from threading import Lock
from typing import TypeVar

from inputs.refusal import Refusal

T = TypeVar("T")
STINT_SECONDS = 0.0003

_working = Lock()


@contextmanager
def one_at_a_time() -> Iterator[None]:
    """A second is refused rather than queued: each one that waited would hold a request thread."""
    if not _working.acquire(blocking=False):
        raise Refusal("Gerade wird eine andere große Datei erstellt. Bitte in einer Minute noch einmal.")
    try:
        yield
    finally:
        _working.release()


def giving_way(items: Iterable[T]) -> Iterator[T]:
    """Lets go of the interpreter often. Else an alarm would wait for it anew after each of its queries."""
    since = time.perf_counter()
    for item in items:
        yield item
        if time.perf_counter() - since > STINT_SECONDS:
            time.sleep(0)
            since = time.perf_counter()
