"""Giving and withdrawing roles."""

from django.db import transaction

from accounts.audit_log import audit
from accounts.authentication.second_factor import device_of
from accounts.mail.recipients import users_holding
from accounts.models import Grant, User
from accounts.permissions.scopes import GrantNames
from accounts.permissions.sessions import end_sessions
from accounts.roles import SCREENS, SIGNERS, Role
from inputs.refusal import Refusal


@transaction.atomic
def grant_role(user: User, grant: Grant, actor: object) -> None:
    user = User.objects.select_for_update().get(pk=user.pk)
    _refuse_misfit(user, grant)
    if grant.role in SIGNERS and not device_of(user):
        # A session opened by password alone must not gain the role, and a dispatcher's must not be ended.
        if user.holds(Role.DISPATCHER) and user.last_login and user.has_usable_password():
            raise Refusal(
                f"Diese Rolle braucht den zweiten Faktor. {user} richtet ihn zuerst unter „Mein Konto“ ein."
            )
        end_sessions(user)
    grant.user = user
    grant.save()
    audit.record(actor, "Rolle vergeben", user.username, GrantNames().of(grant))


@transaction.atomic
def withdraw_role(grant: Grant, actor: object) -> None:
    if grant.role == Role.LFKDO:
        refuse_last_lfkdo(grant.user)
    deleted, _ = Grant.objects.filter(pk=grant.pk).delete()
    if deleted:
        audit.record(actor, "Rolle entzogen", grant.user.username, GrantNames().of(grant))


def refuse_last_lfkdo(user: User) -> None:
    """Call in the transaction that takes the user's access. The lock stops two who remove each other."""
    holders = [
        grant.user_id for grant in Grant.objects.select_for_update().filter(role=Role.LFKDO).order_by("pk")
    ]
    others = users_holding(Role.LFKDO).exclude(pk=user.pk)
    if user.pk in holders and not any(other.has_usable_password() for other in others):
        raise Refusal(
            f"{user} ist das letzte Konto des Landesfeuerwehrkommandos. "
            "Zuerst muss eine weitere Person diese Rolle haben und ihre Einladung annehmen."
        )


def _refuse_misfit(user: User, grant: Grant) -> None:
    if not user.is_active:
        raise Refusal(f"{user} wurde entfernt. Bitte zuerst neu einladen.")
    scope = {field: getattr(grant, field) for field in ("brigade_id", "district", "section", "service")}
    if user.holds(Role(grant.role), **scope):
        raise Refusal(f"{user} hat diese Rolle schon.")
    if any((held.role in SCREENS) != (grant.role in SCREENS) for held in user.held_grants):
        raise Refusal(
            "Feuerwehrhaus und Wandanzeige bleiben unbeaufsichtigt angemeldet. "
            "Sie brauchen ein eigenes Konto, ohne die Rollen einer Person."
        )
