"""Searching and paging lists."""

from collections.abc import Sequence
from typing import Any

from django.core.paginator import Page, Paginator
from django.db.models import Q, QuerySet
from django.http import HttpRequest

from inputs.folding import fold

PAGE_SIZE = 50
QUERY_LIMIT = 200


def search_text(request: HttpRequest) -> str:
    return request.GET.get("q", "")[:QUERY_LIMIT].replace("\0", " ")


def matching(rows: QuerySet[Any], request: HttpRequest, *fields: str) -> QuerySet[Any]:
    """The rows that hold each word of the search in one of the fields."""
    return rows.filter(*(holding(word, *fields) for word in search_text(request).split()))


def holding(word: str, *fields: str) -> Q:
    # SQLite ignores the case of ASCII letters only, and "ölspur" should find "Ölspur".
    spellings = {word} if word.isascii() else {word, word.lower(), word.capitalize()}
    return Q(*((f"{field}__icontains", each) for field in fields for each in spellings), _connector=Q.OR)


def holds_all(typed: str, *values: object) -> bool:
    """Whether each typed word is in one of the values. For lists in memory, where "gross" finds "Groß"."""
    text = fold(" ".join(str(value) for value in values if value))
    return all(word in text for word in fold(typed).split())


def page_of(rows: QuerySet[Any] | Sequence[Any], request: HttpRequest, size: int = PAGE_SIZE) -> Page:
    return Paginator(rows, size).get_page(request.GET.get("seite"))
