"""Outages and periods. `source` names who reported it, when the brigade does not enter it itself."""

from datetime import datetime

from django.db import transaction
from django.db.models import Q
from django.utils import timezone

from accounts.audit_log import audit
from alarmordnung.in_effect.fleet_changes import announce_fleet_change
from alarmordnung.in_effect.rulebook_choice import active_rulebook
from alarmordnung.models import Brigade, Outage, Period, Vehicle
from alarmordnung.rulebooks.rulebook import RuleBook
from inputs.dates import to_the_minute
from inputs.refusal import Refusal
from live.push import CONSOLE, announce


def not_over() -> Q:
    return Q(until=None) | Q(until__gt=timezone.now())


def is_always_in_service(vehicle: Vehicle, book: RuleBook) -> bool:
    return book.type_of(vehicle.type) in book.procedure.always_in_service


@transaction.atomic
def report_outage(
    actor: object,
    vehicle: Vehicle,
    *,
    equipment: str = "",
    count: int = 1,
    until: datetime | None = None,
    note: str = "",
    source: str = "",
) -> Outage:
    """It replaces an earlier report about the same thing, so that a date can be corrected."""
    vehicle = Vehicle.objects.select_for_update().get(pk=vehicle.pk)
    if equipment and count > (carried := vehicle.equipment.get(equipment, 0)):
        raise Refusal(f"{vehicle} führt davon nur {carried} mit.")
    if not equipment and is_always_in_service(vehicle, active_rulebook()):
        raise Refusal(f"{vehicle} kann nach diesem Regelwerk nicht außer Dienst gestellt werden.")
    now = timezone.now()
    _check_end(now, until)
    vehicle.outages.filter(not_over(), equipment=equipment).update(until=now)
    outage = vehicle.outages.create(equipment=equipment, count=count, since=now, until=until, note=note)
    _log(actor, "Nicht einsatzbereit gemeldet", _subject(outage), _details(outage, source))
    return outage


@transaction.atomic
def end_outage(actor: object, outage: Outage) -> None:
    if Outage.objects.filter(not_over(), pk=outage.pk).update(until=timezone.now()):
        _log(actor, "Wieder einsatzbereit gemeldet", _subject(outage))


@transaction.atomic
def announce_period(
    actor: object,
    brigade: Brigade,
    kind: str,
    *,
    since: datetime | None = None,
    until: datetime | None = None,
    note: str = "",
    source: str = "",
) -> Period:
    """Neither kind signs the brigade off: in its own places it is alarmed as ever."""
    now = timezone.now()
    since = max(since or now, now)
    _check_end(since, until)
    period = brigade.periods.create(kind=kind, since=since, until=until, note=note)
    _log(actor, f"{period.get_kind_display()} gemeldet", brigade, _details(period, source))
    return period


@transaction.atomic
def end_period(actor: object, period: Period) -> None:
    if Period.objects.filter(not_over(), pk=period.pk).update(until=timezone.now()):
        _log(actor, f"{period.get_kind_display()} beendet", period.brigade)


def _check_end(since: datetime, until: datetime | None) -> None:
    if until and until <= since:
        raise Refusal(f"Das Ende muss nach {to_the_minute(since)} liegen.")


def _subject(outage: Outage) -> str:
    vehicle = f"{outage.vehicle.brigade}, {outage.vehicle}"
    name = active_rulebook().equipment.get(outage.equipment, outage.equipment)
    return f"{vehicle}: {outage.count} × {name}" if name else vehicle


def _details(span: Outage | Period, source: str) -> str:
    end = to_the_minute(span.until) if span.until else "auf Widerruf"
    times = f"von {to_the_minute(span.since)} bis {end}"
    return "; ".join(filter(None, [times, span.note, source and f"gemeldet von {source}"]))


def _log(actor: object, action: str, subject: object, details: str = "") -> None:
    audit.record(actor, action, subject, details)
    announce(CONSOLE)
    announce_fleet_change()
