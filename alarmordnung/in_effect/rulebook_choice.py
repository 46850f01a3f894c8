"""Which rule book this installation uses."""

from dataclasses import replace
from functools import lru_cache
from hashlib import sha256

from django.db import transaction

from accounts.audit_log import audit
from alarmordnung.models import CatalogueKeyword, RuleBookChoice, RuleBookText
from alarmordnung.rulebooks.files import DEFAULT_ID, parse_rulebook, shipped_text, with_catalogues
from alarmordnung.rulebooks.rulebook import Keyword, RuleBook


def active_text() -> str:
    choice = RuleBookChoice.objects.order_by("id").last()
    if choice is None:
        return shipped_text(DEFAULT_ID)
    return choice.own_text or shipped_text(choice.rulebook_id)


def active_rulebook() -> RuleBook:
    """With the LFKdo's own keyword catalogue in place of the book's, once it has one."""
    book = parse_rulebook(active_text())
    own = tuple(row.as_keyword() for row in CatalogueKeyword.objects.filter(rulebook_id=book.id))
    return _with_keywords(book, own) if own else book


@lru_cache(maxsize=4)
def _with_keywords(book: RuleBook, keywords: tuple[Keyword, ...]) -> RuleBook:
    """The same book each time, since the index of its words is kept by book."""
    return replace(book, keywords=keywords)


@transaction.atomic
def choose_rulebook(actor: object, rulebook_id: str, own_text: str = "") -> None:
    """The last step of an import, which has held the forms in force against the book (`imports.fit`)."""
    own_text = own_text and with_catalogues(own_text)
    book = parse_rulebook(own_text or shipped_text(rulebook_id))
    RuleBookChoice.objects.create(rulebook_id=book.id, own_text=own_text)
    audit.record(actor, "Regelwerk gewählt", book.id)


def keep_text(text: str) -> RuleBookText:
    """The row by which an incident remembers its rule book, whatever is chosen or shipped later."""
    return RuleBookText.objects.get_or_create(
        sha256=sha256(text.encode()).hexdigest(), defaults={"text": text}
    )[0]
