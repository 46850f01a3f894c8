"""Signing a draft, and taking the signature back while nobody has decided."""

from datetime import date

from django.db import transaction
from django.utils import timezone

from accounts.audit_log import audit
from accounts.models import User
from alarmordnung.approval import mails
from alarmordnung.approval.drafts import locked_draft, require_author
from alarmordnung.in_effect.rulebook_choice import active_rulebook
from alarmordnung.models import FormVersion
from alarmordnung.sheets.identity import Sheet
from alarmordnung.sheets.kinds import refuse_faulty
from inputs.refusal import Refusal

State = FormVersion.State


@transaction.atomic
def sign_version(user: User, version_id: int, *, seen: str, start: date | None = None) -> FormVersion:
    """`seen` is the hash of the content that was shown. The caller has confirmed who the user is."""
    version, book = locked_draft(user, version_id, seen), active_rulebook()
    refuse_faulty(version, book)
    sheet = Sheet.of(version)
    version.state, version.wished_start = State.SIGNED, start
    version.signed_by, version.signed_at, version.signed_sha256 = user, timezone.now(), seen
    version.signer_name, version.signer_rank = user.get_full_name() or user.username, user.rank
    version.signer_role = next(role for role in sheet.author_roles if user.holds(role, **sheet.scope))
    version.save()
    audit.record(user, "Formblatt unterschrieben", version, f"SHA-256 {seen}")
    mails.tell_authors(version, "unterschrieben", f"{user} hat unterschrieben. Die Genehmigung steht aus.")
    mails.ask_deciders(version, book)
    return version


@transaction.atomic
def withdraw_version(user: User, version_id: int) -> FormVersion:
    version = locked_signed(version_id)
    require_author(user, Sheet.of(version))
    mails.tell_deciders(version, active_rulebook(), "zurückgezogen", f"{user} hat sie zurückgezogen.")
    version.state = State.WITHDRAWN
    version.save(update_fields=["state"])
    audit.record(user, "Formblatt zurückgezogen", version)
    return version


def locked_signed(version_id: int) -> FormVersion:
    version = FormVersion.objects.select_for_update().get(pk=version_id)
    if version.state != State.SIGNED:
        raise Refusal(
            f"Fassung {version.number} wartet nicht mehr auf eine Entscheidung "
            f"({version.get_state_display()}). Es wurde nichts geändert."
        )
    return version
