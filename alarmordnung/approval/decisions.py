"""Approving a signed version, or returning it with a reason."""

from datetime import date

from django.db import transaction
from django.utils import timezone

from accounts.audit_log import audit
from accounts.models import User
from alarmordnung.approval import mails
from alarmordnung.approval.rights import may_decide, next_step, steps_of
from alarmordnung.approval.signing import locked_signed
from alarmordnung.approval.timeline import start_of
from alarmordnung.in_effect.rulebook_choice import active_rulebook
from alarmordnung.models import Decision, FormVersion
from alarmordnung.rulebooks.rulebook import RuleBook
from alarmordnung.sheets.kinds import refuse_faulty
from inputs.dates import to_the_minute
from inputs.refusal import Refusal
from live.push import CONSOLE, announce

State = FormVersion.State


@transaction.atomic
def approve_version(user: User, version_id: int, *, step: str, start: date | None = None) -> FormVersion:
    """`step` is the one that the user saw. The last approver may put the start off, not forward."""
    version, book = locked_signed(version_id), active_rulebook()
    _record_decision(user, version, book, step, approved=True)
    if version.sha256 != version.signed_sha256:
        raise Refusal("Der Inhalt stimmt nicht mehr mit der Unterschrift überein.")
    refuse_faulty(version, book)
    if is_last_step(version, book, step):
        _put_in_force(user, version, start)
    else:
        audit.record(user, "Formblatt genehmigt und weitergeleitet", version)
        mails.ask_deciders(version, book)
    return version


@transaction.atomic
def return_version(user: User, version_id: int, *, step: str, reason: str) -> FormVersion:
    if not reason.strip():
        raise Refusal("Bitte begründen Sie, warum Sie das Formblatt zurückweisen.")
    version = locked_signed(version_id)
    _record_decision(user, version, active_rulebook(), step, approved=False, reason=reason)
    version.state = State.RETURNED
    version.save(update_fields=["state"])
    audit.record(user, "Formblatt zurückgewiesen", version, reason)
    mails.tell_everyone(version, "zurückgewiesen", f"{user} hat sie zurückgewiesen:\n\n{reason}")
    return version


def is_last_step(version: FormVersion, book: RuleBook, step: str) -> bool:
    return step not in steps_of(version, book)[:-1]


def _record_decision(
    user: User, version: FormVersion, book: RuleBook, step: str, *, approved: bool, reason: str = ""
) -> None:
    if user == version.signed_by:
        raise Refusal("Niemand entscheidet über ein Formblatt, das er selbst unterschrieben hat.")
    if step != next_step(version, book):
        raise Refusal("Dieser Schritt des Dienstwegs ist nicht an der Reihe oder schon entschieden.")
    if not may_decide(user, version, book):
        raise Refusal("Über dieses Formblatt entscheiden Sie nicht.")
    Decision.objects.create(
        version=version, step=step, approved=approved, reason=reason, user=user, name=str(user)
    )


def _put_in_force(user: User, version: FormVersion, start: date | None) -> None:
    version.state, version.approved_at = State.APPROVED, timezone.now()
    version.valid_from = max(start_of(version.wished_start), start_of(start))
    version.save(update_fields=["state", "approved_at", "valid_from"])
    holds = f"Sie gilt ab {to_the_minute(version.valid_from)} Uhr."
    audit.record(user, "Formblatt genehmigt", version, holds)
    mails.tell_everyone(version, "genehmigt", f"{user} hat sie genehmigt. {holds}")
    announce(CONSOLE)
