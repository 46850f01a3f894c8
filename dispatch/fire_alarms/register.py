"""A Brandmeldeanlage has one valid token from its registration until it is retired."""

from accounts.api_tokens.tokens import issue_token, revoke_token
from accounts.audit_log import audit
from accounts.models import Token
from accounts.roles import Scope
from dispatch.models import FireAlarmSystem
from inputs.folding import fold
from inputs.refusal import Refusal
from live.locking import exclusive


@exclusive()
def register_system(system: FireAlarmSystem, actor: object) -> str:
    """Returns the token's secret, which is never known again."""
    _check_name(system)
    system.save()
    audit.record(actor, "Brandmeldeanlage angemeldet", system, _details(system))
    return _issue(system, actor)


@exclusive()
def change_system(system: FireAlarmSystem, actor: object) -> None:
    _check_in_service(system)
    _check_name(system)
    system.save()
    audit.record(actor, "Brandmeldeanlage geändert", system, _details(system))


@exclusive()
def renew_token(system: FireAlarmSystem, actor: object) -> str:
    _check_in_service(system)
    _revoke(system, actor)
    return _issue(system, actor)


@exclusive()
def retire_system(system: FireAlarmSystem, actor: object) -> None:
    """A call of its own that still waits on the console stays there."""
    if FireAlarmSystem.objects.filter(pk=system.pk, retired=False).update(retired=True):
        _revoke(system, actor)
        audit.record(actor, "Brandmeldeanlage abgemeldet", system)


def subjects_with_token() -> set[str]:
    return set(Token.objects.filter(revoked_at=None).exclude(subject="").values_list("subject", flat=True))


def _issue(system: FireAlarmSystem, actor: object) -> str:
    return issue_token(system.name, [Scope.FIRE_ALARM], actor, subject=str(system.pk))[1]


def _revoke(system: FireAlarmSystem, actor: object) -> None:
    for token in Token.objects.filter(subject=str(system.pk), revoked_at=None):
        revoke_token(token, actor)


def _check_in_service(system: FireAlarmSystem) -> None:
    if FireAlarmSystem.objects.filter(pk=system.pk, retired=True).exists():
        raise Refusal(f"„{system}“ ist abgemeldet. Bitte die Anlage neu anmelden.")


def _check_name(system: FireAlarmSystem) -> None:
    """Many villages have a "Volksschule", so only name and place together must be new."""
    others = FireAlarmSystem.objects.filter(retired=False, location__label=system.location["label"])
    if any(other.pk != system.pk and fold(other.name) == fold(system.name) for other in others):
        raise Refusal(f"„{system}“ ist an dieser Adresse schon angemeldet.")


def _details(system: FireAlarmSystem) -> str:
    return ", ".join(filter(None, [system.location["label"], system.keyword, system.notes]))
