"""Tables that fill the page's width. A cell is plain text, or parts made with `paper.text.text`."""

from collections.abc import Iterable, Sequence
from typing import Any

from reportlab.lib.colors import HexColor
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import Flowable, Table

from paper.text import BODY, BOLD, text

LINE = HexColor("#858f9c")
SHADE = HexColor("#eef0f3")
ALL = ((0, 0), (-1, -1))


def table(
    head: Sequence[object],
    rows: Iterable[Sequence[object]],
    widths: Sequence[float],
    shaded: Iterable[tuple[int, int]] = (),
) -> Table:
    """`widths` are shares. `shaded` lists (row, column), without the head, which repeats on each page."""
    cells = [[_cell(title, BOLD) for title in head], *([_cell(cell, BODY) for cell in row] for row in rows)]
    style: list[Any] = [("GRID", *ALL, 0.5, LINE), ("BACKGROUND", (0, 0), (-1, 0), SHADE)]
    style += [("BACKGROUND", (column, row + 1), (column, row + 1), SHADE) for row, column in shaded]
    return _laid_out(cells, widths, style, repeated=1)


def facts(pairs: Iterable[tuple[str, object]]) -> Table:
    """Labels with their values. Those without a value are left out."""
    cells = [[text(label, BOLD), _cell(value, BODY)] for label, value in pairs if value not in ("", None)]
    return _laid_out(cells or [["", ""]], (1, 3), [("LINEBELOW", *ALL, 0.25, LINE)], repeated=0)


def _laid_out(cells: list[list[Any]], widths: Sequence[float], style: list[Any], repeated: int) -> Table:
    return Table(
        cells,
        colWidths=[f"{100 * width / sum(widths)}%" for width in widths],
        style=[("VALIGN", *ALL, "TOP"), *style],
        repeatRows=repeated,
        # A cell may be longer than a page.
        splitInRow=1,
        spaceAfter=6,
    )


def _cell(content: object, style: ParagraphStyle) -> Any:
    return content if isinstance(content, Flowable | list) else text(content, style)
