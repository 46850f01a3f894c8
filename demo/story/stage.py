"""Running many scripts side by side on one timeline."""

import heapq
from collections.abc import Callable, Iterable, Iterator

from inputs.refusal import Refusal

Script = Iterator[float]
"""Acts, then yields the minutes until it acts again."""


def perform(scripts: Iterable[tuple[float, Script]], wait_until: Callable[[float], object]) -> None:
    """Each script starts at its minute. One that is refused ends: a visitor has taken its incident over."""
    cues = [(minute, number, script) for number, (minute, script) in enumerate(scripts)]
    heapq.heapify(cues)
    while cues:
        minute, number, script = heapq.heappop(cues)
        wait_until(minute)
        try:
            heapq.heappush(cues, (minute + next(script), number, script))
        except (StopIteration, Refusal):
            continue
