"""Handing waiting mails to the mail server. Any number of senders may run at once."""

from datetime import timedelta
from smtplib import SMTPDataError, SMTPRecipientsRefused

from django.conf import settings
from django.core.mail import EmailMessage, get_connection
from django.utils import timezone

from accounts.models import Mail

TIMEOUT_SECONDS = 10
LONGEST_PAUSE_MINUTES = 30
FIRST_PERMANENT_SMTP_CODE = 500


def send_due_mails() -> None:
    if not settings.EMAIL_HOST:
        return
    for mail in Mail.objects.filter(state=Mail.State.WAITING, due_at__lte=timezone.now()).order_by("due_at"):
        # A server that is down would cost each further mail the same time-out.
        if _claim(mail) and not _hand_over(mail):
            return


def _claim(mail: Mail) -> bool:
    """Book the next try before this one, so that a sender that dies loses nothing."""
    pause = timedelta(minutes=min(2**mail.attempts, LONGEST_PAUSE_MINUTES))
    unclaimed = Mail.objects.filter(pk=mail.pk, state=Mail.State.WAITING, attempts=mail.attempts)
    return bool(unclaimed.update(attempts=mail.attempts + 1, due_at=timezone.now() + pause))


def _hand_over(mail: Mail) -> bool:
    """Whether the mail is settled, one way or the other."""
    connection = get_connection(timeout=TIMEOUT_SECONDS)
    try:
        EmailMessage(mail.subject, mail.body, to=[mail.to], connection=connection).send()
    except (OSError, ValueError) as error:
        if not _is_permanent(error):
            Mail.objects.filter(pk=mail.pk).update(error=repr(error))
            return False
        _settle(mail, Mail.State.REFUSED, repr(error))
    else:
        _settle(mail, Mail.State.SENT)
    return True


def _is_permanent(error: Exception) -> bool:
    """Only a fault of this very mail is. A wrong login or certificate is the operator's to mend."""
    if isinstance(error, SMTPRecipientsRefused):
        return all(code >= FIRST_PERMANENT_SMTP_CODE for code, _ in error.recipients.values())
    if isinstance(error, SMTPDataError):
        return error.smtp_code >= FIRST_PERMANENT_SMTP_CODE
    return not isinstance(error, OSError)


def _settle(mail: Mail, state: Mail.State, error: str = "") -> None:
    Mail.objects.filter(pk=mail.pk).update(
        state=state, error=error, body="" if mail.confidential else mail.body
    )
