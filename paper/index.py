"""Finding one's way in a long document: bookmarks, and an index at its end."""

from collections.abc import Callable, Hashable
from typing import Any

from reportlab.platypus import Flowable, Spacer

from paper.text import printable


class Bookmark(Flowable):
    """Takes no room. Notes in `pages` on which page it came to lie."""

    def __init__(self, key: Hashable, title: str, depth: int, pages: dict[Any, int]) -> None:
        super().__init__()
        self._key, self._title, self._depth, self._pages = key, title, depth, pages

    def draw(self) -> None:
        anchor = f"mark{len(self._pages)}"
        self._pages[self._key] = self.canv.getPageNumber()
        self.canv.bookmarkPage(anchor)
        self.canv.addOutlineEntry(printable(self._title), anchor, self._depth, closed=True)


class Later(Flowable):
    """Parts that are made only once all before them is laid out: they may cite pages, and hold no memory."""

    def __init__(self, make: Callable[[], list[Flowable]]) -> None:
        super().__init__()
        self._make = make

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        # What does not fit is asked to split.
        return width, height + 1

    def split(self, width: float, height: float) -> list[Flowable]:
        return [Spacer(0, 0), *self._make()]
