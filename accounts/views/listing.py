"""Searching and paging the administration's lists."""

from collections.abc import Sequence
from typing import Any

from django.core.paginator import Page, Paginator
from django.db.models import Q, QuerySet
from django.http import HttpRequest

PAGE_SIZE = 50
QUERY_LIMIT = 200


def search_words(request: HttpRequest) -> list[str]:
    return request.GET.get("q", "")[:QUERY_LIMIT].replace("\0", " ").split()


def matching(rows: QuerySet[Any], request: HttpRequest, *fields: str) -> QuerySet[Any]:
    """The rows that hold each word of the search in one of the fields."""
    for word in search_words(request):
        # SQLite ignores the case of ASCII letters only, and "ölspur" should find "Ölspur".
        spellings = {word, word.lower(), word.capitalize()}
        anywhere = [(f"{field}__icontains", spelling) for field in fields for spelling in spellings]
        rows = rows.filter(Q(*anywhere, _connector=Q.OR))
    return rows


def page_of(rows: QuerySet[Any] | Sequence[Any], request: HttpRequest) -> Page:
    return Paginator(rows, PAGE_SIZE).get_page(request.GET.get("seite"))
