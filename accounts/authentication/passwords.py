"""Setting a password: when logged in, or by a link that works once."""

from datetime import timedelta

from axes.utils import reset as lift_locks
from django.conf import settings
from django.contrib.auth.tokens import default_token_generator
from django.db import transaction
from django.db.models import Q
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone
from django.utils.http import urlsafe_base64_encode

from accounts.audit_log import audit
from accounts.mail.recipients import send_mail_later
from accounts.models import AuditEntry, User

LINK_REQUESTED = "Passwort-Link angefordert"
PAUSE_BETWEEN_LINKS = timedelta(minutes=10)


@transaction.atomic
def set_password(user: User, password: str) -> None:
    """Django ties sessions and links to the password, so this ends them."""
    user.set_password(password)
    user.save(update_fields=["password"])
    lift_locks(username=user.username)
    audit.record(user, "Passwort gesetzt", user.username)


@transaction.atomic
def request_password_link(name_or_address: str, actor: object) -> None:
    """Says nothing of whether the account exists, and lets nobody flood a mailbox."""
    recent = AuditEntry.objects.filter(action=LINK_REQUESTED, at__gt=timezone.now() - PAUSE_BETWEEN_LINKS)
    named = Q(username__iexact=name_or_address) | Q(email__iexact=name_or_address)
    users = User.objects.filter(named, is_active=True).exclude(email="")
    for user in users.exclude(username__in=recent.values("subject")):
        mail_password_link(user, "Neues Passwort für Florian", "password_link")
        audit.record(actor, LINK_REQUESTED, user.username)


def mail_password_link(user: User, subject: str, template: str) -> str:
    """Returns the link's path."""
    arguments = [urlsafe_base64_encode(str(user.pk).encode()), default_token_generator.make_token(user)]
    path = reverse("accounts:choose_password", args=arguments)
    context = {"person": user, "link": settings.PUBLIC_URL + path}
    send_mail_later(
        user.email, subject, render_to_string(f"accounts/mail/{template}.txt", context), confidential=True
    )
    return path
