"""Inviting people, keeping their details, letting them back in and removing them."""

from django.db import IntegrityError, transaction

from accounts.audit_log import audit
from accounts.authentication.passwords import mail_password_link
from accounts.authentication.second_factor import drop_device
from accounts.members.grants import grant_role, refuse_last_lfkdo, withdraw_role
from accounts.models import Grant, User
from accounts.permissions.sessions import end_sessions
from inputs.refusal import Refusal

DETAILS = {"rank": "Dienstgrad", "first_name": "Vorname", "last_name": "Nachname", "email": "E-Mail"}


@transaction.atomic
def invite_user(user: User, grant: Grant, actor: object) -> str:
    """Save a new user. Returns the path of the page on which they choose their password."""
    user.set_unusable_password()
    try:
        user.save()
    except IntegrityError:
        raise Refusal(f"Den Benutzernamen „{user.username}“ gibt es schon.") from None
    audit.record(actor, "Eingeladen", user.username, f"{user} {user.email}".strip())
    grant_role(user, grant, actor)
    return mail_password_link(user, "Ihr Zugang zu Florian", "invitation")


@transaction.atomic
def invite_again(user: User, actor: object) -> str:
    """Start afresh: the password, second factor, sessions and earlier links stop working."""
    user.is_active = True
    _take_access(user)
    audit.record(actor, "Neu eingeladen", user.username, "Passwort und zweiter Faktor gelöscht")
    return mail_password_link(user, "Ihr Zugang zu Florian", "invitation")


@transaction.atomic
def change_details(user: User, details: dict[str, str], actor: object) -> None:
    user = User.objects.select_for_update().get(pk=user.pk)
    changes = [
        f"{DETAILS[field]}: „{getattr(user, field)}“ → „{value}“"
        for field, value in details.items()
        if value != getattr(user, field)
    ]
    if changes:
        User.objects.filter(pk=user.pk).update(**details)
        audit.record(actor, "Konto geändert", user.username, "; ".join(changes))


@transaction.atomic
def remove_user(user: User, actor: object) -> None:
    """The row stays, because signatures and the journal name it."""
    refuse_last_lfkdo(user)
    if not User.objects.select_for_update().get(pk=user.pk).is_active:
        raise Refusal(f"{user} wurde schon entfernt.")
    for grant in user.grants.all():
        withdraw_role(grant, actor)
    user.is_active = False
    _take_access(user)
    audit.record(actor, "Entfernt", user.username, str(user))


def _take_access(user: User) -> None:
    user.set_unusable_password()
    user.save(update_fields=["password", "is_active"])
    drop_device(user)
    end_sessions(user)
