"""A panel as a part of a PDF."""

from collections.abc import Sequence
from typing import Any

import shapely
from reportlab.lib.colors import HexColor, black, white
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Flowable

from geo.printed_map.lettering import Label, label
from geo.printed_map.panel import MARK_RADIUS, Mark, Panel, Symbol
from geo.printed_map.streets import MAIN_ROADS
from paper.tables import LINE

RED, BLUE = HexColor("#c4161c"), HexColor("#0b5cad")
MAIN_ROAD, SIDE_ROAD, HOUSE = HexColor("#8b939e"), HexColor("#b4bac3"), HexColor("#d5d9df")
HOUSE_METRES = 9
# Below this many metres to a point, roads are drawn wider.
CLOSE_UP = 6


class PrintedMap(Flowable):
    def __init__(self, panel: Panel) -> None:
        super().__init__()
        self._panel, self.width, self.height = panel, panel.window.width, panel.window.height
        self.spaceAfter = 6

    def draw(self) -> None:
        self.canv.saveState()
        _paint(self.canv, self._panel)
        self.canv.restoreState()


def _paint(canvas: Canvas, panel: Panel) -> None:
    frame = canvas.beginPath()
    frame.rect(0, 0, panel.window.width, panel.window.height)
    canvas.clipPath(frame, stroke=0)
    canvas.setLineCap(1)
    canvas.setLineJoin(1)
    _paint_land(canvas, panel)
    for course, is_estimate in panel.routes:
        _stroke(canvas, course[:-1].tolist(), RED, 1.8, dashed=is_estimate)
        # The last leg leaves the road, and may cross a field or a garden.
        _stroke(canvas, course[-2:].tolist(), RED, 1.2, dashed=True)
    for words in panel.lettering.labels:
        _write(canvas, words, black, halo=True)
    for mark, spot, drawn in reversed(panel.marks):
        _paint_mark(canvas, mark, spot, drawn)
    _stroke(canvas, [(6, 9), (6, 6), (6 + panel.scale_length, 6), (6 + panel.scale_length, 9)], black, 0.7)
    canvas.setStrokeColor(LINE)
    canvas.setLineWidth(1.2)
    canvas.drawPath(frame)


def _paint_land(canvas: Canvas, panel: Panel) -> None:
    side = HOUSE_METRES / panel.window.metres_a_point
    canvas.setFillColor(HOUSE)
    for x, y in panel.houses.tolist():
        canvas.rect(x - side / 2, y - side / 2, side, side, stroke=0, fill=1)
    weight = 2.2 if panel.window.metres_a_point < CLOSE_UP else 0.7
    for street in reversed(panel.streets):
        corners = shapely.get_coordinates(street.line).tolist()
        if street.road_class in MAIN_ROADS:
            _stroke(canvas, corners, MAIN_ROAD, 2 * weight)
        elif street.road_class == "track":
            _stroke(canvas, corners, MAIN_ROAD, 0.6, dashed=True)
        else:
            _stroke(canvas, corners, SIDE_ROAD, weight)


def _paint_mark(canvas: Canvas, mark: Mark, spot: tuple[float, float], drawn: tuple[float, float]) -> None:
    colour, (x, y) = {Symbol.TARGET: RED, Symbol.DISC: BLUE, Symbol.SQUARE: black}[mark.symbol], drawn
    canvas.setFillColor(colour)
    if spot != drawn:
        _stroke(canvas, [spot, drawn], colour, 0.8)
        canvas.circle(*spot, 1.5, stroke=0, fill=1)
    canvas.setStrokeColor(white)
    canvas.setLineWidth(1)
    if mark.symbol is Symbol.SQUARE:
        canvas.rect(x - 4, y - 4, 8, 8, fill=1)
        return
    canvas.circle(x, y, MARK_RADIUS + (mark.symbol is Symbol.TARGET), fill=1)
    if mark.symbol is Symbol.DISC:
        _write(canvas, label(mark.text, 8.5, bold=True)._replace(x=x, y=y), white)
    else:
        _stroke(canvas, [(x - 2.7, y - 2.7), (x + 2.7, y + 2.7)], white, 1.6)
        _stroke(canvas, [(x - 2.7, y + 2.7), (x + 2.7, y - 2.7)], white, 1.6)


def _stroke(canvas: Canvas, corners: Sequence[Any], colour: Any, width: float, dashed: bool = False) -> None:
    path = canvas.beginPath()
    path.moveTo(*corners[0])
    for corner in corners[1:]:
        path.lineTo(*corner)
    canvas.setStrokeColor(colour)
    canvas.setLineWidth(width)
    canvas.setDash([2 + width, 2 + width] if dashed else [])
    canvas.drawPath(path)
    canvas.setDash([])


def _write(canvas: Canvas, words: Label, colour: Any, halo: bool = False) -> None:
    canvas.saveState()
    canvas.translate(words.x, words.y)
    canvas.rotate(words.angle)
    canvas.setFont(words.font, words.size)
    if halo:
        canvas.setFillColor(white, alpha=0.8)
        across, up = words.width / 2 + 1, words.size / 2
        canvas.roundRect(-across, -up, 2 * across, 2 * up, 2, stroke=0, fill=1)
    canvas.setFillColor(colour, alpha=1)
    canvas.drawCentredString(0, -0.32 * words.size, words.text)
    canvas.restoreState()
