"""Getting waiting transmissions out. Any number of these may run at once, and none waits for a peer."""

import time
from datetime import datetime
from itertools import count

from django.db.models import Q, QuerySet
from django.utils import timezone

from accounts.models import Mail
from live.locking import exclusive
from sirens.models import Transmission
from sirens.outbox import attempts
from sirens.outbox.due import CONFIRM_WITHIN, due, due_commands, waiting
from sirens.outbox.endpoints import gateways
from sirens.sender import network_threads
from sirens.simulation.simulated_radio import carry_commands, carry_events

Channel, State = Transmission.Channel, Transmission.State

# SQLite hands its lock to whoever asks next, so a busy sender has to leave gaps for alarms.
GAP_SECONDS = 0.015
ROWS_A_SWEEP = 100


def deliver(most_batches: int | None = None) -> None:
    """Sirens and pagers."""
    network_threads.send_off(_due_at_gateways)
    for batch in count(1):
        if not carry_commands() or batch == most_batches:
            break
        time.sleep(GAP_SECONDS)
    carry_events()


def deliver_messages() -> None:
    """SMS and webhooks. E-mail goes through the queue of `accounts`, and is only followed here."""
    network_threads.send_off(lambda now: due(now, Channel.SMS, Channel.WEBHOOK))
    _follow_mails()


def raise_overdue() -> None:
    """Pass up what has gone unconfirmed for too long, and give up on what has expired."""
    if not _overdue(timezone.now()).exists():
        return
    with exclusive():
        now = timezone.now()
        for row in _overdue(now).order_by("purpose", "id")[:ROWS_A_SWEEP]:
            expired = row.expires_at is not None and row.expires_at < now
            silence = f"Keine Bestätigung binnen {CONFIRM_WITHIN.seconds} Sekunden"
            attempts.fail(row, row.error or silence, permanent=expired)


def _overdue(now: datetime) -> QuerySet[Transmission]:
    # Nobody is told of a single test that is slow; its result is taken when it expires.
    silent = Q(alerted=False, created_at__lte=now - CONFIRM_WITHIN) & ~Q(purpose=Transmission.Purpose.TEST)
    return waiting().filter(silent | Q(expires_at__lt=now))


def _due_at_gateways(now: datetime) -> QuerySet[Transmission]:
    return due_commands(now).filter(brigade_id__in=gateways().values("pk"))


def _follow_mails() -> None:
    unchanged = Q(mail__state=Mail.State.WAITING) & (Q(mail__error="") | Q(alerted=True))
    changed = waiting().filter(channel=Channel.MAIL).exclude(unchanged).select_related("mail")
    if not changed.exists():
        return
    with exclusive():
        for row in changed[:ROWS_A_SWEEP]:
            state = row.mail.state if row.mail else Mail.State.REFUSED
            if state == Mail.State.SENT:
                attempts.settle([row], State.CONFIRMED)
            elif state == Mail.State.SIMULATED:
                attempts.simulate(row)
            else:
                attempts.fail(
                    row, "Der Mailserver nimmt die E-Mail nicht an", permanent=state != Mail.State.WAITING
                )
