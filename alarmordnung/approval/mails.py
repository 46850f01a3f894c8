"""Both sides are told by e-mail. The mails are rows in the transaction of the change."""

from collections.abc import Iterable

from django.conf import settings

from accounts.mail.recipients import send_mail_later
from accounts.models import User
from alarmordnung.approval.rights import authors_of, deciders_of, next_step
from alarmordnung.models import FormVersion
from alarmordnung.rulebooks.rulebook import RuleBook


def tell_authors(version: FormVersion, event: str, text: str) -> None:
    _send(authors_of(version), version, event, text)


def tell_deciders(version: FormVersion, book: RuleBook, event: str, text: str) -> None:
    if step := next_step(version, book):
        _send(deciders_of(version, step), version, event, text)


def ask_deciders(version: FormVersion, book: RuleBook) -> None:
    text = f"{version.signed_by} hat unterschrieben. Bitte genehmigen oder zurückweisen."
    tell_deciders(version, book, "zu genehmigen", text)


def tell_everyone(version: FormVersion, event: str, text: str) -> None:
    deciders = [decision.user for decision in version.decisions.filter(user__is_active=True)]
    _send([*authors_of(version), *deciders], version, event, text)


def _send(users: Iterable[User], version: FormVersion, event: str, text: str) -> None:
    body = f"{version}\n\n{text}\n\n{settings.PUBLIC_URL}{version.get_absolute_url()}"
    send_mail_later([user.email for user in users], f"{version}: {event}", body)
