"""Finding the people who hold a role, and writing to them."""

from collections.abc import Iterable

from django.conf import settings
from django.db.models import QuerySet
from django.template.loader import render_to_string

from accounts.models import Grant, Mail, User
from accounts.roles import Role
from live.background import hurry


def users_holding(*roles: Role, **scope: object) -> QuerySet[User]:
    """The active users for whom `user.holds(*roles, **scope)` is true."""
    grants = Grant.objects.filter(role__in=roles, **scope)
    return User.objects.filter(is_active=True, pk__in=grants.values("user")).order_by("last_name", "pk")


def send_mail_later(
    to: str | Iterable[str], subject: str, body: str, *, confidential: bool = False
) -> list[Mail]:
    """Write one row an address in the caller's transaction. Empty addresses are left out.

    The text gets Florian's footer. A `confidential` one is shown to nobody but its recipient.
    """
    addresses = dict.fromkeys(filter(None, map(_one_line, [to] if isinstance(to, str) else to)))
    text = render_to_string("accounts/mail/frame.txt", {"body": body.strip(), "url": settings.PUBLIC_URL})
    simulated = not settings.EMAIL_HOST
    mails = Mail.objects.bulk_create(
        Mail(
            to=address,
            subject=_one_line(subject),
            body="" if confidential and simulated else _storable(text),
            confidential=confidential,
            state=Mail.State.SIMULATED if simulated else Mail.State.WAITING,
        )
        for address in addresses
    )
    if mails and not simulated:
        hurry("accounts.tasks.send_mails")
    return mails


def _one_line(text: str) -> str:
    return " ".join(_storable(text).split())


def _storable(text: str) -> str:
    return text.replace("\0", "").encode(errors="replace").decode()
