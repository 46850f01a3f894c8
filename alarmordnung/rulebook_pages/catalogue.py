"""Changing the keyword catalogue. The first change copies the rule book's, which it then replaces."""

from dataclasses import asdict

from accounts.audit_log import audit
from alarmordnung.caller_words.phrases import catalogue_of
from alarmordnung.in_effect.rulebook_choice import active_rulebook
from alarmordnung.models import CatalogueKeyword
from alarmordnung.models.planned import FLEET
from alarmordnung.rulebook_pages.tables import need_text
from alarmordnung.rulebooks.checks import keyword_faults
from alarmordnung.rulebooks.rulebook import Keyword, RuleBook
from inputs.folding import squeeze
from inputs.refusal import Refusal, refuse_faults
from inputs.words import quoted, spelled_out
from live.locking import exclusive
from live.revisions import bump


def has_own_catalogue(book: RuleBook) -> bool:
    return CatalogueKeyword.objects.filter(rulebook_id=book.id).exists()


def shared_words(book: RuleBook, keyword: Keyword) -> list[str]:
    """Those that no longer name one keyword, because another lists them too."""
    return [word for word in (keyword.name, *keyword.words) if len(catalogue_of(book).named_by(word)) > 1]


def _keyword_named(book: RuleBook, name: str) -> Keyword:
    for keyword in book.keywords:
        if keyword.name == name:
            return keyword
    raise Refusal(f"Das Stichwort {quoted(name)} gibt es nicht mehr.")


@exclusive()
def save_keyword(actor: object, keyword: Keyword, replacing: str = "") -> None:
    book = active_rulebook()
    before = _keyword_named(book, replacing) if replacing else None
    if any(other is not before and squeeze(other.name) == squeeze(keyword.name) for other in book.keywords):
        raise Refusal(f"Das Stichwort {quoted(keyword.name)} gibt es schon.")
    if keyword == before:
        return
    refuse_faults(quoted(keyword.name), keyword_faults(book, keyword))
    _copy_catalogue(book)
    CatalogueKeyword.objects.update_or_create(
        rulebook_id=book.id, name=replacing or keyword.name, defaults=asdict(keyword)
    )
    action = "Stichwort geändert" if before else "Stichwort angelegt"
    audit.record(actor, action, keyword.name, _changes(book, before or Keyword(keyword.name), keyword))


@exclusive()
def delete_keyword(actor: object, name: str) -> None:
    book = active_rulebook()
    keyword = _keyword_named(book, name)
    if len(book.keywords) == 1:
        raise Refusal("Das letzte Stichwort lässt sich nicht entfernen.")
    _copy_catalogue(book)
    CatalogueKeyword.objects.get(rulebook_id=book.id, name=name).delete()
    audit.record(actor, "Stichwort entfernt", name, _changes(book, keyword, Keyword(name)))


@exclusive()
def reset_catalogue(actor: object) -> None:
    book = active_rulebook()
    if CatalogueKeyword.objects.filter(rulebook_id=book.id).delete()[0]:
        bump(FLEET)
        audit.record(actor, "Stichworte auf das Regelwerk zurückgesetzt", book.id)


def _copy_catalogue(book: RuleBook) -> None:
    if not has_own_catalogue(book):
        rows = (CatalogueKeyword(rulebook_id=book.id, **asdict(keyword)) for keyword in book.keywords)
        CatalogueKeyword.objects.bulk_create(rows)


def _changes(book: RuleBook, before: Keyword, after: Keyword) -> str:
    def shown(keyword: Keyword, key: str) -> str:
        needs = [need_text(book, need) for need in keyword.adds]
        return spelled_out(needs if key == "adds" else getattr(keyword, key))

    labels = {field.name: field.verbose_name for field in CatalogueKeyword._meta.concrete_fields}
    changed = [key for key in vars(after) if getattr(before, key) != getattr(after, key)]
    return "\n".join(f"{labels[key]}: {shown(before, key)} → {shown(after, key)}" for key in changed)
