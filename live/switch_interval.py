"""How long a thread may keep the interpreter while another waits for it.

Python's own 5 ms suit short work: a keystroke is answered in one go. But each query gives up the
interpreter, so beside a thread that computes for seconds, an alarm would wait that long after each.
"""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Lock

USUAL_SECONDS = sys.getswitchinterval()
SHORT_SECONDS = 0.001

_lock = Lock()
_long_works = 0


@contextmanager
def short_turns() -> Iterator[None]:
    """Around work that may compute for long."""
    _count(1)
    try:
        yield
    finally:
        _count(-1)


def _count(change: int) -> None:
    global _long_works
    with _lock:
        _long_works += change
        sys.setswitchinterval(SHORT_SECONDS if _long_works else USUAL_SECONDS)
