"""Small print for tables that fill hundreds of pages. For speed, a cell of one line is no paragraph."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any

from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import Table

from paper.document import MARGIN
from paper.tables import ALL, LINE, SHADE
from paper.text import BODY, BOLD_FONT, REGULAR_FONT, printable, text

DENSE = ParagraphStyle("dense", BODY, fontSize=8.5, leading=10)
PADDING = 2.5
LONGEST_UNSPLIT = 25
# A frame keeps 6 points free on each side.
WIDTH = A4[0] - 2 * MARGIN - 12


def dense_table(
    head: Sequence[str], groups: Iterable[Sequence[Sequence[str]]], widths: Sequence[float], caption: str
) -> Table:
    """Caption and head repeat on each page. A group stays on one; a short row's last cell takes the rest."""
    points = [WIDTH * width / sum(widths) for width in widths]
    fonts = [BOLD_FONT, *[REGULAR_FONT] * (len(points) - 1)]
    cells: list[list[Any]] = [[text(caption), *[""] * (len(head) - 1)], list(head)]
    style: list[Any] = [
        ("FONT", *ALL, REGULAR_FONT.fontName, DENSE.fontSize, DENSE.leading),
        ("SPAN", (0, 0), (-1, 0)),
        ("FONTNAME", (0, 1), (-1, 1), BOLD_FONT.fontName),
        ("FONTNAME", (0, 0), (0, -1), BOLD_FONT.fontName),
        ("BACKGROUND", (0, 1), (-1, 1), SHADE),
        ("VALIGN", *ALL, "TOP"),
        *((f"{side}PADDING", *ALL, PADDING) for side in ("LEFT", "RIGHT")),
        *((f"{side}PADDING", *ALL, 0.5) for side in ("TOP", "BOTTOM")),
    ]
    for group in groups:
        style.append(("LINEABOVE", (0, len(cells)), (-1, len(cells)), 0.5, LINE))
        if 1 < len(group) <= LONGEST_UNSPLIT:
            style.append(("NOSPLIT", (0, len(cells)), (-1, len(cells) + len(group) - 1)))
        for row in group:
            last = len(row) - 1
            if last < len(points) - 1:
                style.append(("SPAN", (last, len(cells)), (-1, len(cells))))
            room = [*points[:last], sum(points[last:])]
            cells.append([*map(_cell, row, room, fonts), *[""] * (len(points) - len(row))])
    return Table(cells, points, style=style, repeatRows=2, spaceAfter=6)


def _cell(words: str, room: float, font: Any) -> Any:
    line, width = _measured(words, font)
    if width <= room - 2 * PADDING and "\n" not in words:
        return line
    # "F+SA2+SA4" must not break inside a signal.
    return text(re.sub(r"(?<=\w)\+(?=\w)", " +", words), DENSE)


@lru_cache(maxsize=4096)
def _measured(words: str, font: Any) -> tuple[str, float]:
    line = printable(words)
    return line, font.stringWidth(line, DENSE.fontSize)
