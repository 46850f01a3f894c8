"""API tokens: issued once in the clear, stored hashed, revoked for good."""

import secrets
from collections.abc import Iterable
from hashlib import sha256

from django.db import transaction
from django.utils import timezone

from accounts.audit_log import audit
from accounts.models import Token
from accounts.roles import Scope
from inputs.refusal import Refusal

DISPATCHER_SCOPES = (Scope.READ, Scope.DISPATCH, Scope.SIMULATOR)
NAME_LIMIT = 100
SUBJECT_LIMIT = 200


@transaction.atomic
def issue_token(name: str, scopes: Iterable[str], actor: object, subject: str = "") -> tuple[Token, str]:
    name = " ".join(name.split())
    if not 0 < len(name) <= NAME_LIMIT or not name.isprintable():
        raise Refusal(f"Der Name eines Tokens braucht 1 bis {NAME_LIMIT} druckbare Zeichen.")
    secret = f"florian_{secrets.token_urlsafe(32)}"
    token = Token.objects.create(
        name=name,
        digest=_digest(secret),
        scopes=_checked(set(scopes), subject),
        subject=subject,
        created_by=str(actor),
    )
    audit.record(actor, "Token angelegt", token, f"{token.rights} {subject}".strip())
    return token, secret


def authenticate(secret: str) -> Token | None:
    return Token.objects.filter(digest=_digest(secret), revoked_at=None).first()


@transaction.atomic
def revoke_token(token: Token, actor: object) -> None:
    """Revoking a revoked token changes nothing."""
    if Token.objects.filter(pk=token.pk, revoked_at=None).update(revoked_at=timezone.now()):
        audit.record(actor, "Token widerrufen", token)
    token.refresh_from_db()


def _checked(scopes: set[str], subject: str) -> list[str]:
    if not scopes or not scopes <= set(Scope.values):
        raise Refusal(f"Ein Token braucht eines oder mehrere dieser Rechte: {', '.join(Scope.values)}.")
    if (Scope.FIRE_ALARM in scopes or subject) and not (scopes == {Scope.FIRE_ALARM} and subject):
        raise Refusal("Das Token einer Brandmeldeanlage nennt die Anlage und hat kein weiteres Recht.")
    if len(subject) > SUBJECT_LIMIT or not subject.isprintable():
        raise Refusal(f"Die Kennung der Anlage darf höchstens {SUBJECT_LIMIT} druckbare Zeichen haben.")
    return [scope for scope in Scope.values if scope in scopes]


def _digest(secret: str) -> str:
    # 256 random bits cannot be guessed, so a slow password hash would only delay alarms.
    return sha256(secret.encode(errors="replace")).hexdigest()
