"""Text on paper. Whatever a user typed is printed as it is, never read as markup."""

import unicodedata
from html import escape

from font_source_sans_pro import font_files_ttf
from reportlab.lib.colors import HexColor
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import Paragraph

REGULAR_FONT = TTFont("SourceSans", font_files_ttf["SourceSansPro"])
BOLD_FONT = TTFont("SourceSans-Bold", font_files_ttf["SourceSansProBold"])
registerFont(REGULAR_FONT)
registerFont(BOLD_FONT)
_GLYPHS = REGULAR_FONT.face.charToGlyph.keys() & BOLD_FONT.face.charToGlyph.keys() - set(range(32))

MUTED = HexColor("#535e6b")

BODY = ParagraphStyle("body", fontName=REGULAR_FONT.fontName, fontSize=10, leading=13)
BOLD = ParagraphStyle("bold", BODY, fontName=BOLD_FONT.fontName)
SMALL = ParagraphStyle("small", BODY, fontSize=8.5, leading=11, textColor=MUTED)
TITLE = ParagraphStyle("title", BOLD, fontSize=17, leading=21, spaceAfter=6)
HEADING = ParagraphStyle("heading", BOLD, fontSize=12, leading=15, spaceBefore=12, spaceAfter=4)
LARGE = ParagraphStyle("large", BOLD, fontSize=14, leading=18)


def printable(line: str) -> str:
    """A character that the font lacks would print as nothing, so it is written out: "[U+1F692]"."""
    composed = unicodedata.normalize("NFC", line).replace("\t", " ")
    return "".join(letter if ord(letter) in _GLYPHS else f"[U+{ord(letter):04X}]" for letter in composed)


def text(words: object, style: ParagraphStyle = BODY) -> Paragraph:
    """Line breaks are kept."""
    return Paragraph("<br/>".join(escape(printable(line)) for line in str(words).splitlines()), style)
