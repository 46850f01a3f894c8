"""The one short transaction of an import."""

from uuid import UUID, uuid4

from django.db import transaction
from django.db.models import Model

from accounts.audit_log import audit
from alarmordnung.imports.contents import with_brigades
from alarmordnung.imports.draft import Draft
from alarmordnung.imports.stored import grouped
from alarmordnung.in_effect.fleet_changes import announce_fleet_change
from alarmordnung.in_effect.rulebook_choice import choose_rulebook
from alarmordnung.models import Brigade, CatalogueKeyword, FormVersion, Functionary, Holiday, Outage, Vehicle
from alarmordnung.models.planned import FLEET
from live.models import Revision
from live.push import CONSOLE, announce

# Each before those that point to it.
_MODELS: tuple[type[Model], ...] = (Brigade, Vehicle, Outage, Functionary, Holiday, CatalogueKeyword)


def write(draft: Draft, actor: object, source: str) -> bool:
    """False, with nothing written, if the master data has changed since the draft was made."""
    saved, deleted = grouped(draft.saved.values(), type), grouped(draft.deleted, type)
    with transaction.atomic():
        if not _advance(draft.stored.revision):
            return False
        if draft.changes_book:
            choose_rulebook(actor, draft.book.id, draft.own_book_text)
        for model in _MODELS:
            model._default_manager.filter(pk__in=[row.pk for row in deleted.get(model, [])]).delete()
            _save_all(model, saved.get(model, []))
        for version in draft.forms:
            version.content = with_brigades(
                version.kind, version.content, lambda name: draft.brigades[name].pk
            )
        FormVersion.objects.bulk_create(draft.forms)
        audit.record(actor, "Stammdaten importiert", source, "\n".join(draft.changes))
        announce(CONSOLE)
        announce_fleet_change()
    return True


def _advance(seen: UUID | None) -> bool:
    """Bump the fleet's revision if it is still the one seen. Its row lock makes imports take turns."""
    if seen is None:
        return Revision.objects.get_or_create(name=FLEET, defaults={"token": uuid4()})[1]
    return bool(Revision.objects.filter(name=FLEET, token=seen).update(token=uuid4()))


def _save_all(model: type[Model], rows: list[Model]) -> None:
    changed, new = [row for row in rows if row.pk], [row for row in rows if not row.pk]
    fields = [field.name for field in model._meta.fields if not field.primary_key]
    # An upsert, because bulk_update takes several times as long, and alarms wait meanwhile on SQLite.
    model._default_manager.bulk_create(
        changed, update_conflicts=True, unique_fields=["pk"], update_fields=fields
    )
    model._default_manager.bulk_create(new)
