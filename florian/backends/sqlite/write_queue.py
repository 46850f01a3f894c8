from collections import deque
from threading import Condition


class Turnstile:
    """A lock that is granted in the order of asking. `threading.Lock` lets its last holder cut in."""

    def __init__(self) -> None:
        self._line: deque[object] = deque()
        self._moved = Condition()

    def enter(self, who: object, timeout: float) -> bool:
        with self._moved:
            self._line.append(who)
            entered = False
            try:
                entered = self._moved.wait_for(lambda: self._line[0] is who, timeout)
            finally:
                if not entered:
                    self.leave(who)
            return entered

    def leave(self, who: object) -> None:
        with self._moved:
            self._line.remove(who)
            self._moved.notify_all()
