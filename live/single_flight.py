"""Twenty consoles that wake at once should not ask the database the same question twenty times."""

from collections.abc import Callable
from threading import Lock
from time import monotonic, sleep
from typing import Generic, TypeVar

from django.http import HttpRequest

T = TypeVar("T")

# In the ASGI scope: when the request arrived, by the monotonic clock.
ARRIVED = "florian.arrived"
# Pages that one push wakes ask within about this time.
GATHERING_SECONDS = 0.015
# On a machine that is short of time, loading without a pause would take what alarms need.
REST_PER_SECOND_OF_LOADING = 2
LONGEST_REST_SECONDS = 0.3


class Shared(Generic[T]):
    """Requests that wait together share one result, but only one whose loading began after they arrived."""

    def __init__(self, load: Callable[[], T]) -> None:
        self._load = load
        self._lock = Lock()
        self._latest: tuple[float, T] | None = None
        self._rested_at = 0.0

    def get(self, request: HttpRequest) -> T:
        asked = getattr(request, "scope", {}).get(ARRIVED) or monotonic()
        with self._lock:
            if self._latest is None or self._latest[0] <= asked:
                sleep(max(0, max(asked + GATHERING_SECONDS, self._rested_at) - monotonic()))
                began = monotonic()
                self._latest = (began, self._load())
                rest = (monotonic() - began) * REST_PER_SECOND_OF_LOADING
                self._rested_at = monotonic() + min(rest, LONGEST_REST_SECONDS)
            return self._latest[1]
