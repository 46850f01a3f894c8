from datetime import timedelta
from smtplib import SMTPAuthenticationError, SMTPRecipientsRefused

import pytest
from django.core.mail import EmailMessage
from django.db import transaction

from accounts.mail.delivery import send_due_mails
from accounts.mail.recipients import send_mail_later
from accounts.models import Mail
from accounts.roles import Role
from tests.installation import free_port

pytestmark = pytest.mark.django_db


def test_without_a_server_a_mail_is_listed_as_simulated(login, mailoutbox):
    assert send_mail_later("anna@example.org", "Genehmigt", "B2 & <SA2>") == [Mail.objects.get()]
    send_due_mails()
    page = login(Role.LFKDO).get("/verwaltung/e-mails/").text
    assert "simuliert" in page
    assert "B2 &amp; &lt;SA2&gt;" in page
    assert mailoutbox == []


def test_each_address_gets_the_mail_once_whatever_the_text_holds(mail_server, mailoutbox):
    send_mail_later(
        ["a@example.org", "", "b@example.org", "a@example.org"], "Öl\r\nBcc: x\x00", "č & 🔥\ud800"
    )
    send_due_mails()
    send_due_mails()
    assert [mail.to for mail in mailoutbox] == [["a@example.org"], ["b@example.org"]]
    assert mailoutbox[0].subject == "Öl Bcc: x"
    assert mailoutbox[0].body.startswith("č & 🔥?\n")


def test_a_change_that_is_rolled_back_sends_nothing(mail_server, mailoutbox):
    with transaction.atomic():
        send_mail_later("anna@example.org", "Genehmigt", "Text")
        transaction.set_rollback(True)
    send_due_mails()
    assert mailoutbox == []


def test_a_mail_outlasts_a_server_that_is_down(mail_server, mailoutbox, settings, time_machine):
    time_machine.move_to("2026-03-11T12:00Z")
    working = settings.EMAIL_BACKEND
    settings.EMAIL_BACKEND, settings.EMAIL_PORT = "django.core.mail.backends.smtp.EmailBackend", free_port()
    send_mail_later("anna@example.org", "Genehmigt", "Text")
    Mail.objects.update(due_at="2026-03-11T12:00Z")
    send_due_mails()
    assert "ConnectionRefusedError" in Mail.objects.get(state="waiting").error
    settings.EMAIL_BACKEND = working
    time_machine.shift(timedelta(minutes=2))
    send_due_mails()
    assert (len(mailoutbox), Mail.objects.get().state) == (1, "sent")


@pytest.mark.parametrize(
    ("error", "state"),
    [
        (SMTPRecipientsRefused({"anna@example.org": (550, b"unknown")}), "refused"),
        (SMTPRecipientsRefused({"anna@example.org": (450, b"later")}), "waiting"),
        (SMTPAuthenticationError(535, b"wrong login"), "waiting"),
    ],
)
def test_only_a_final_no_to_this_mail_ends_the_tries(mail_server, monkeypatch, error, state):
    def fail(message):
        raise error

    monkeypatch.setattr(EmailMessage, "send", fail)
    send_mail_later("anna@example.org", "Genehmigt", "Text")
    send_due_mails()
    assert Mail.objects.get().state == state


def test_two_senders_at_once_send_each_mail_once(mail_server, monkeypatch):
    sent = []

    def send_while_another_sender_runs(message):
        sent.extend(message.to)
        send_due_mails()

    monkeypatch.setattr(EmailMessage, "send", send_while_another_sender_runs)
    send_mail_later(["a@example.org", "b@example.org"], "Genehmigt", "Text")
    send_due_mails()
    assert sorted(sent) == ["a@example.org", "b@example.org"]
