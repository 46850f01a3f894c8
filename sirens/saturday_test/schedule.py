"""The test of every Saturday at 11:58 (DA section 13)."""

from datetime import date, datetime, time, timedelta
from uuid import UUID, uuid5

from django.utils import timezone

from accounts.audit_log import audit
from accounts.mail.recipients import send_mail_later, users_holding
from accounts.roles import Role
from live.background import hurry
from live.locking import exclusive
from live.push import CONSOLE, announce
from sirens.models import SaturdayTest, Transmission
from sirens.outbox.endpoints import own_brigades, procedure
from sirens.outbox.sending import DELIVER
from sirens.saturday_test.probes import GRACE, probe_for

State = SaturdayTest.State

SATURDAY = 5
TEST_TIME = time(11, 58)
WEEK = timedelta(days=7)
ROWS_A_TRANSACTION = 100
_KEYS = UUID("0f1a5c0e-1158-4122-8000-5a7d0da77e57")


def run_saturday_test() -> None:
    """Safe at any time, in any number of processes."""
    today = timezone.localdate()
    _plan_until(today + timedelta(days=(SATURDAY - today.weekday()) % 7))
    for test in SaturdayTest.objects.filter(state=State.PLANNED, day__lte=today).order_by("day"):
        if start_of(test.day) <= timezone.now():
            _hold(test)


def start_of(day: date) -> datetime:
    return datetime.combine(day, TEST_TIME, timezone.get_default_timezone())


def is_first_saturday(day: date) -> bool:
    return day.day <= WEEK.days


def _plan_until(saturday: date) -> None:
    last = SaturdayTest.objects.filter(day__lte=saturday).order_by("day").values_list("day", flat=True).last()
    missing = (saturday - last) // WEEK if last else 1
    tests = [SaturdayTest(day=saturday - weeks * WEEK) for weeks in range(missing)]
    SaturdayTest.objects.bulk_create(tests, ignore_conflicts=True)


def _hold(test: SaturdayTest) -> None:
    brigade_ids = list(own_brigades().values_list("pk", flat=True))
    if not (brigade_ids and procedure().saturday_test):
        _conclude(test, State.OFF, [])
    elif is_first_saturday(test.day):
        _conclude(test, State.LOCAL, brigade_ids)
    else:
        _write_probes(test, brigade_ids)
        _conclude(test, State.SENT if test.transmissions.exists() else State.SKIPPED, brigade_ids)


def _write_probes(test: SaturdayTest, brigade_ids: list[int]) -> None:
    """In short transactions that let alarms in between. Each key follows from day and brigade, so that a
    second process, or one that takes over halfway, writes no second probe.
    """
    cut_off = start_of(test.day) + GRACE
    for first in range(0, len(brigade_ids), ROWS_A_TRANSACTION):
        if timezone.now() > cut_off:
            return
        probes = [
            probe_for(pk, cut_off, key=uuid5(_KEYS, f"{test.day} {pk}"), saturday_test=test)
            for pk in brigade_ids[first : first + ROWS_A_TRANSACTION]
        ]
        with exclusive():
            Transmission.objects.bulk_create(probes, ignore_conflicts=True)
            hurry(DELIVER)


def _conclude(test: SaturdayTest, state: str, brigade_ids: list[int]) -> None:
    with exclusive():
        planned = SaturdayTest.objects.filter(pk=test.pk, state=State.PLANNED)
        if planned.update(state=state, brigade_ids=brigade_ids) and state == State.SKIPPED:
            _report_skipped(test.day)
        announce(CONSOLE)


def _report_skipped(day: date) -> None:
    subject = f"Sirenenprobe vom {day:%d.%m.%Y}"
    reason = "Florian lief zwischen 11:58 und 12:00 Uhr nicht. Die Probe wird nicht nachgeholt."
    audit.record("Florian", "Sirenenprobe ausgefallen", subject, reason)
    addresses = users_holding(Role.LFKDO).values_list("email", flat=True)
    send_mail_later(addresses, f"{subject} ausgefallen", reason)
