"""A guide's Markdown as HTML. The files are written for the repository, so their links are turned here."""

import posixpath
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import PurePosixPath
from typing import Any
from urllib.parse import unquote, urlsplit

from django.urls import reverse
from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe
from markdown_it import MarkdownIt
from markdown_it.token import Token
from PIL import Image

from florian.help.guides import GUIDES, pictures

# On a phone, the rows of a table up to this width become paragraphs. A wider one is a grid, and scrolls.
MOST_STACKED_COLUMNS = 4


@dataclass(frozen=True)
class Page:
    title: str
    # The anchor and the title of each section.
    sections: list[tuple[str, str]]
    html: SafeString


def render_guide(markdown: str) -> Page:
    """For the shipped guides only: HTML in them, such as <kbd>, passes unchanged."""
    parser = _parser()
    tokens = parser.parse(markdown)
    headings = _anchor_headings(tokens)
    _label_cells(tokens)
    for token in tokens:
        _turn_links(token.children or [])
    return Page(
        title=headings[0][2],
        sections=[(anchor, title) for tag, anchor, title in headings if tag == "h2"],
        html=mark_safe(parser.renderer.render(tokens, parser.options, {})),
    )


def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark").enable("table")
    parser.add_render_rule("image", _picture)
    parser.add_render_rule("table_open", _table_open)
    parser.add_render_rule("table_close", lambda *_: "</table></div>\n")
    return parser


def _text_of(inline: Token) -> str:
    words = (child.content for child in inline.children or [] if child.type in ("text", "code_inline"))
    return "".join(words)


def _anchor_headings(tokens: list[Token]) -> list[tuple[str, str, str]]:
    """With the anchors that GitHub makes, so that one link serves both places."""
    headings = []
    for index, token in enumerate(tokens):
        if token.type == "heading_open":
            title = _text_of(tokens[index + 1])
            anchor = re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-")
            token.attrSet("id", anchor)
            headings.append((token.tag, anchor, title))
    return headings


def _label_cells(tokens: list[Token]) -> None:
    """Each cell learns its column's title, which a stacked table shows in place of its head."""
    for index, token in enumerate(tokens):
        if token.type == "table_open":
            titles = token.meta["titles"] = []
        elif token.type == "tr_open":
            column = 0
        elif token.type in ("th_open", "td_open"):
            # Markdown aligns a column by an inline style, which the content security policy forbids.
            token.attrs.pop("style", None)
            if token.type == "th_open":
                titles.append(_text_of(tokens[index + 1]))
            elif column and len(titles) > 2:
                token.attrSet("data-label", titles[column])
            column += 1


def _turn_links(tokens: list[Token]) -> None:
    """A page that the app does not serve is named, not linked."""
    unserved = ""
    for token in tokens:
        if token.type == "link_open":
            target = urlsplit(str(token.attrs["href"]))
            if target.scheme or not target.path:
                continue
            name = target.path.removesuffix(".md")
            if name in GUIDES:
                token.attrSet("href", target._replace(path=reverse("florian:guide", args=[name])).geturl())
            else:
                unserved = posixpath.normpath(f"docs/anleitung/{unquote(target.path)}")
                token.type, token.content = "text", ""
        elif token.type == "link_close" and unserved:
            token.type, token.content = "text", f" (im technischen Handbuch: {unserved})"
            unserved = ""


def _picture(renderer: Any, tokens: Sequence[Token], index: int, *_: Any) -> str:
    """With its size, so that a jump to a section stays there while the pictures load."""
    name, shows = PurePosixPath(str(tokens[index].attrs["src"])).stem, _text_of(tokens[index])
    with Image.open(pictures()[name]) as picture:
        width, height = picture.size
    return format_html(
        '<a class="picture" href="{0}" title="In voller Größe öffnen">'
        '<img src="{0}" alt="{1}" width="{2}" height="{3}"></a>',
        reverse("florian:guide_picture", args=[name]),
        shows,
        width,
        height,
    )


def _table_open(renderer: Any, tokens: Sequence[Token], index: int, *_: Any) -> str:
    if len(tokens[index].meta["titles"]) <= MOST_STACKED_COLUMNS:
        return '<div class="table"><table class="stacked">\n'
    return '<div class="table scroll" role="group" aria-label="Tabelle" tabindex="0"><table>\n'
