"""Twenty consoles that wake at once should not ask the database the same question twenty times."""

from collections.abc import Callable
from threading import Lock
from time import monotonic, sleep
from typing import Generic, TypeVar

from django.http import HttpRequest

T = TypeVar("T")

# In the ASGI scope: when the request arrived, by the monotonic clock.
ARRIVED = "florian.arrived"
# In a flood of changes, loading without a pause would take the time that alarms need.
LOADS_AT_ONCE = 4
SECONDS_A_LOAD = 0.2


class Shared(Generic[T]):
    """Requests that wait together share one result, but only one whose loading began after they arrived."""

    def __init__(self, load: Callable[[], T]) -> None:
        self._load = load
        self._lock = Lock()
        self._latest: tuple[float, T] | None = None
        self._next_turn = 0.0

    def get(self, request: HttpRequest) -> T:
        asked = getattr(request, "scope", {}).get(ARRIVED) or monotonic()
        with self._lock:
            if self._latest is None or self._latest[0] <= asked:
                self._wait_for_turn()
                self._latest = (monotonic(), self._load())
            return self._latest[1]

    def _wait_for_turn(self) -> None:
        saved_up = monotonic() - (LOADS_AT_ONCE - 1) * SECONDS_A_LOAD
        self._next_turn = max(self._next_turn + SECONDS_A_LOAD, saved_up)
        sleep(max(0, self._next_turn - monotonic()))
