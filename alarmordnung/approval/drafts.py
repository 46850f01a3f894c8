"""Opening, saving and discarding a draft. A form has at most one open version."""

from hashlib import sha256
from typing import Any

from django.db import IntegrityError, transaction

from accounts.audit_log import audit
from accounts.models import User
from alarmordnung.approval.rights import may_write
from alarmordnung.in_effect.rulebook_choice import active_rulebook
from alarmordnung.in_effect.versions import next_number
from alarmordnung.models import Attachment, FormVersion
from alarmordnung.sheets.identity import Kind, Sheet
from alarmordnung.sheets.kinds import difference
from inputs.refusal import Refusal

State = FormVersion.State


class Outdated(Refusal):
    """Somebody else has changed the draft since this user saw it."""


def open_draft(user: User, sheet: Sheet) -> FormVersion:
    """The form's draft. A new one starts as a copy of the newest version, so a returned one can be mended."""
    require_author(user, sheet)
    try:
        with transaction.atomic():
            version = _open_version(sheet) or _create_draft(user, sheet)
    except IntegrityError:
        # Somebody else began one in the same moment.
        version = sheet.versions()[0]
    if version.state == State.SIGNED:
        raise Refusal(
            f"Fassung {version.number} ist unterschrieben und wartet auf die Genehmigung. "
            "Zum Ändern ziehen Sie sie zuerst zurück."
        )
    return version


def _open_version(sheet: Sheet) -> FormVersion | None:
    return sheet.versions().filter(state__in=[State.DRAFT, State.SIGNED]).first()


def _create_draft(user: User, sheet: Sheet) -> FormVersion:
    newest = sheet.versions().first()
    draft = FormVersion.objects.create(
        **sheet.columns,
        number=next_number(**sheet.columns),
        content=newest.content if newest else {},
        edited_by=str(user),
    )
    audit.record(user, "Entwurf begonnen", draft)
    return draft


@transaction.atomic
def save_draft(
    user: User, version_id: int, content: dict[str, Any], *, seen: str, upload: bytes = b""
) -> FormVersion:
    """`seen` is the hash of the content that the user started from. `upload` is a file new to `content`."""
    draft = locked_draft(user, version_id, seen)
    before, draft.content, draft.edited_by = draft.content, content, str(user)
    draft.save()
    if upload:
        Attachment.objects.get_or_create(sha256=sha256(upload).hexdigest(), defaults={"data": upload})
    _drop_unused_files(before)
    if changes := difference(before, draft, active_rulebook()):
        audit.record(user, "Entwurf geändert", draft, "\n".join(map(str, changes)))
    return draft


@transaction.atomic
def discard_draft(user: User, version_id: int, *, seen: str) -> None:
    """The row stays, so that whoever still has the draft open is told what became of it."""
    draft = locked_draft(user, version_id, seen)
    before, draft.content, draft.state, draft.edited_by = draft.content, {}, State.DISCARDED, str(user)
    draft.save()
    _drop_unused_files(before)
    audit.record(user, "Entwurf verworfen", draft)


def locked_draft(user: User, version_id: int, seen: str) -> FormVersion:
    draft = FormVersion.objects.select_for_update().get(pk=version_id)
    check_draft(user, draft, seen)
    return draft


def check_draft(user: User, draft: FormVersion, seen: str) -> None:
    require_author(user, Sheet.of(draft))
    if draft.state != State.DRAFT:
        raise Refusal(f"Fassung {draft.number} ist kein Entwurf mehr ({draft.get_state_display()}).")
    if draft.sha256 != seen:
        raise Outdated(f"{draft.edited_by} hat den Entwurf inzwischen geändert. Bitte prüfen Sie ihn neu.")


def require_author(user: User, sheet: Sheet) -> None:
    if not may_write(user, sheet):
        raise Refusal("Für dieses Formblatt sind Sie nicht zuständig.")


def _drop_unused_files(former_content: dict[str, Any]) -> None:
    if former := _files_in(former_content):
        lists = FormVersion.objects.filter(kind=Kind.SERVICE_LIST).values_list("content", flat=True)
        Attachment.objects.filter(pk__in=former.difference(*map(_files_in, lists))).delete()


def _files_in(content: dict[str, Any]) -> set[str]:
    return {file["sha256"] for file in content.get("attachments", [])}
