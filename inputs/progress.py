"""Progress of a long import, on a terminal or wherever a caller wants it."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from tqdm import tqdm

Progress = Callable[[str, float], None]
"""Called with the German name of the current step and the share of the whole that is done, 0 to 1."""


@dataclass(frozen=True)
class ImportReport:
    """What an import changed, or would change in a dry run, in German lines for people."""

    summary: str
    changes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

    def __str__(self) -> str:
        return "\n".join([*self.changes, *(f"Hinweis: {warning}" for warning in self.warnings), self.summary])


def no_progress(step: str, share: float) -> None:
    """For callers that show none."""


@contextmanager
def progress_bar() -> Iterator[Progress]:
    shape = "{desc}{percentage:3.0f} %|{bar}| {elapsed}"
    with tqdm(total=1.0, bar_format=shape, file=sys.stderr, leave=False, disable=None) as bar:

        def show(step: str, share: float) -> None:
            bar.set_description(step, refresh=False)
            bar.update(min(share, 1.0) - bar.n)

        yield show
