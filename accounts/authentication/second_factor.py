"""Time-based codes from an authenticator app (TOTP), one device a user."""

from math import ceil

from django.db import transaction
from django.template.loader import render_to_string
from django.utils import timezone
from django_otp.oath import TOTP
from django_otp.plugins.otp_totp.models import TOTPDevice

from accounts.audit_log import audit
from accounts.mail.recipients import send_mail_later
from accounts.models import User
from accounts.permissions.sessions import end_sessions
from accounts.roles import SIGNERS
from inputs.refusal import Refusal

WRONG_CODE = "Der Code stimmt nicht. Bitte den aktuellen Code eingeben und die Uhrzeit des Handys prüfen."


def device_of(user: User) -> TOTPDevice | None:
    return TOTPDevice.objects.filter(user=user).first()


def needs_second_factor(user: User) -> bool:
    return user.holds(*SIGNERS)


@transaction.atomic
def enrol_device(user: User, key: str, code: str) -> None:
    """Keep the key once a code shows that the app has it."""
    User.objects.select_for_update().get(pk=user.pk)
    if device_of(user):
        raise Refusal("Für dieses Konto ist schon ein zweiter Faktor eingerichtet.")
    if not TOTPDevice.objects.create(user=user, name="App", key=key).verify_token(code):
        raise Refusal(WRONG_CODE)
    audit.record(user, "Zweiter Faktor eingerichtet", user.username)


@transaction.atomic
def reset_second_factor(user: User, actor: object) -> None:
    """For a lost or new phone. Sessions end, and whoever needs a second factor enrols at the next login."""
    if not drop_device(user):
        raise Refusal(f"{user} hat keinen zweiten Faktor.")
    end_sessions(user)
    audit.record(actor, "Zweiter Faktor zurückgesetzt", user.username)
    body = render_to_string("accounts/mail/second_factor_reset.txt", {"person": user, "actor": actor})
    send_mail_later(user.email, "Ihr zweiter Faktor wurde zurückgesetzt", body)


def drop_device(user: User) -> bool:
    deleted, _ = TOTPDevice.objects.filter(user=user).delete()
    return bool(deleted)


def use_code(user: User, code: str) -> None:
    """Accept each code once. The refusal comes after the commit, so that the failure stays counted."""
    with transaction.atomic():
        device = TOTPDevice.objects.select_for_update().filter(user=user).first()
        fault = _fault_of(device, code) if device else WRONG_CODE
    if fault:
        raise Refusal(fault)


def _fault_of(device: TOTPDevice, code: str) -> str:
    allowed, reason = device.verify_is_allowed()
    if not allowed:
        seconds = ceil((reason["locked_until"] - timezone.now()).total_seconds())
        return f"Zu viele falsche Codes. Bitte {max(seconds, 1)} s warten."
    if device.verify_token(code):
        return ""
    if TOTP(device.bin_key).verify(int(code), device.tolerance):
        return "Dieser Code wurde schon verwendet. Bitte auf den nächsten warten (höchstens 30 Sekunden)."
    return WRONG_CODE
