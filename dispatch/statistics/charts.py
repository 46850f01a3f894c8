"""Where the parts of a chart go. Lengths are percent of its width, so that its text keeps its size."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from dispatch.statistics.formatting import duration, percent
from dispatch.statistics.measures import Times

STEPS_TO_LIMIT, STEPS = 8, 13
# In pixels, as in templates/dispatch/statistics/_histogram.html.
BASELINE, TALLEST = 190, 150
# The share of its step that a column fills.
FILL = 0.94


@dataclass(frozen=True)
class Column:
    span: str
    tick: str
    count: int
    share: str
    running_share: str
    over: bool
    left: str
    middle: str
    top: int
    height: int


@dataclass(frozen=True)
class Histogram:
    columns: list[Column]
    width: str
    limit: str
    limit_at: str


@dataclass(frozen=True)
class Bar:
    label: str
    text: str
    length: str


def histogram(times: Times, limit: float) -> Histogram | None:
    """The limit falls between two columns, and a time just at it still lies within."""
    if not times.count:
        return None
    edges = [limit * step / STEPS_TO_LIMIT for step in range(STEPS)]
    counts = np.bincount(np.searchsorted(edges[1:], times.seconds), minlength=STEPS).tolist()
    spans = [*(f"bis {duration(end)}" for end in edges[1:]), f"über {duration(edges[-1])}"]
    columns = []
    for step, count in enumerate(counts):
        height = int(np.ceil(TALLEST * count / max(counts)))
        columns.append(
            Column(
                span=spans[step],
                tick=duration(edges[step]) if step % 2 == 0 else "",
                count=count,
                share=percent(100 * count / times.count),
                running_share=percent(100 * sum(counts[: step + 1]) / times.count),
                over=step >= STEPS_TO_LIMIT,
                left=_length(step / STEPS),
                middle=_length((step + FILL / 2) / STEPS),
                top=BASELINE - height,
                height=height,
            )
        )
    gap_before_limit = STEPS_TO_LIMIT - (1 - FILL) / 2
    return Histogram(columns, _length(FILL / STEPS), duration(limit), _length(gap_before_limit / STEPS))


def bars(values: Sequence[tuple[str, float | None]], in_words: Callable[[float | None], str]) -> list[Bar]:
    longest = max((value or 0 for _, value in values), default=0) or 1
    return [Bar(label, in_words(value), _length((value or 0) / longest)) for label, value in values]


def _length(fraction: float) -> str:
    return f"{100 * fraction:.2f}%"
