"""The book as a PDF: how to use it, each district's sheets and phone list, and the index."""

from collections.abc import Iterator
from functools import partial
from itertools import groupby
from typing import Any

from django.utils import timezone
from reportlab.platypus import Flowable, PageBreak

from alarmordnung.in_effect.fleet_loading import current_fleet
from alarmordnung.in_effect.invented_data import holds_invented_data
from dispatch.archive.fallback.contents import Pages
from dispatch.archive.fallback.sheets import Sheet, sheets_of
from geo.current_map.atlas import Atlas, current_atlas
from inputs.dates import to_the_minute
from inputs.folding import fold
from inputs.refusal import Refusal
from inputs.words import quoted, suggestion
from paper.document import render_pdf
from paper.index import Bookmark, Later
from paper.small_print import dense_table
from paper.text import TITLE, text


def districts() -> list[str]:
    brigades = current_fleet().brigades.values()
    return sorted({brigade.district for brigade in brigades if not brigade.control_centre}, key=fold)


def fallback_book(district: str = "") -> bytes:
    """For one district or, with none, the whole state."""
    fleet, atlas, known = current_fleet(), current_atlas(), districts()
    if not known:
        raise Refusal("Es ist keine Feuerwehr eingetragen. Bitte zuerst die Feuerwehren importieren.")
    if district and district not in known:
        raise Refusal(f"Den Bezirk {quoted(district)} gibt es nicht{suggestion(district, known)}.")
    sheets = sorted(sheets_of(fleet, Atlas(atlas.base), district), key=_order)
    pages = Pages(fleet)
    title = f"Ausfallbuch {district}".strip()
    dated = f"Stand {to_the_minute(timezone.now())}"
    front = [*pages.instructions(dated, by_road=atlas.has_roads), PageBreak(), *pages.keywords()]
    parts = [*front, *_chapters(sheets, pages)]
    return render_pdf(title, parts, footer=f"{title} · {dated}", invented=holds_invented_data())


def _order(sheet: Sheet) -> tuple[str, str, str]:
    return fold(sheet.responsible.district), sheet.responsible.district, fold(sheet.scene.label)


def _chapters(sheets: list[Sheet], pages: Pages) -> Iterator[Flowable]:
    found: dict[Any, int] = {}
    for district, group in groupby(sheets, key=lambda sheet: sheet.responsible.district):
        own = list(group)
        yield from (PageBreak(), Bookmark(district, district, 0, found))
        for sheet in own:
            yield Bookmark(sheet.scene, sheet.scene.label, 1, found)
            yield from (Later(partial(pages.sheet, sheet)), PageBreak())
        yield Bookmark(("phones", district), "Telefonliste", 1, found)
        yield Later(partial(pages.phone_list, district, own))
    yield from (PageBreak(), Bookmark(None, "Verzeichnis", 0, found), Later(partial(_index, sheets, found)))


def _index(sheets: list[Sheet], found: dict[Any, int]) -> list[Flowable]:
    chapters = [
        [(district, str(found[district]), str(found["phones", district]))]
        for district in dict.fromkeys(sheet.responsible.district for sheet in sheets)
    ]
    by_name = sorted(sheets, key=lambda sheet: fold(sheet.scene.label))
    places = [
        [(s.scene.label, s.scene.municipality, s.responsible.district, str(found[s.scene])) for s in group]
        for _, group in groupby(by_name, key=lambda sheet: fold(sheet.scene.label)[:1])
    ]
    return [
        text("Verzeichnis", TITLE),
        dense_table(
            ("Bezirk", "Ortsteile ab Seite", "Telefonliste auf Seite"), chapters, (2, 1, 1), "Bezirke"
        ),
        dense_table(
            ("Ortsteil", "Gemeinde", "Bezirk", "Seite"), places, (4, 4, 3, 1), "Ortsteile von A bis Z"
        ),
    ]
