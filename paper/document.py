"""An A4 document in Florian's frame, and handing it to a browser."""

from collections.abc import Iterable
from io import BytesIO

from django.http import FileResponse
from django.utils.text import slugify
from reportlab.lib.pagesizes import A4
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Flowable, SimpleDocTemplate

from inputs.folding import fold
from paper.text import BOLD_FONT, MUTED, REGULAR_FONT, TITLE, printable, text

MARGIN = 18 * mm
LONGEST_FOOTER = 110
DEMO_NOTICE = "Demo · erfundene Daten"


def render_pdf(
    title: str, parts: Iterable[Flowable], *, footer: str = "", stamp: str = "", invented: bool = False
) -> bytes:
    """Every page carries `footer` (else the title), its number and, at the top, a `stamp` like "Entwurf".

    Beside the stamp it says so if the data is `invented`.
    """
    file = BytesIO()
    margins = dict.fromkeys(("leftMargin", "rightMargin", "topMargin", "bottomMargin"), MARGIN)
    document = SimpleDocTemplate(
        file,
        pagesize=A4,
        title=printable(title),
        author="Florian",
        subject="",
        creator="Florian",
        lang="de-AT",
        initialFontName=REGULAR_FONT.fontName,
        **margins,
    )

    def frame(canvas: Canvas, _: SimpleDocTemplate) -> None:
        _draw_frame(canvas, printable(footer or title), printable(stamp), invented)

    document.build([text(title, TITLE), *parts], onFirstPage=frame, onLaterPages=frame)
    return file.getvalue()


def pdf_response(pdf: bytes, name: str) -> FileResponse:
    filename = f"{slugify(fold(name))[:100]}.pdf"
    return FileResponse(BytesIO(pdf), as_attachment=True, filename=filename)


def _draw_frame(canvas: Canvas, footer: str, stamp: str, invented: bool) -> None:
    right, top, bottom = A4[0] - MARGIN, A4[1] - 12 * mm, 10 * mm
    canvas.saveState()
    canvas.setFont(BOLD_FONT.fontName, 10)
    canvas.drawString(MARGIN, top, stamp)
    if invented:
        canvas.drawRightString(right, top, DEMO_NOTICE)
    canvas.setFont(REGULAR_FONT.fontName, 8)
    canvas.setFillColor(MUTED)
    canvas.drawString(MARGIN, bottom, footer[:LONGEST_FOOTER] + "…" * (len(footer) > LONGEST_FOOTER))
    canvas.drawRightString(right, bottom, f"Seite {canvas.getPageNumber()}")
    canvas.restoreState()
