"""What the endpoints' reports mean for incidents. They arrive inside `exclusive()`, once each."""

from functools import singledispatch
from typing import Any

from django.dispatch import receiver
from django.utils import timezone

from alarmordnung.fleet_loading import current_fleet
from alarmordnung.models import Brigade
from alarmordnung.signals import SIREN, combine
from dispatch import journal, todo
from dispatch.calls import LIMITS, storable
from dispatch.incidents.closing import close_incident, release_brigade
from dispatch.incidents.opening import Notruf, enter_own_incident
from dispatch.incidents.reporting import record_report
from dispatch.models import Alarm, Deployment, Incident
from dispatch.planner.values import Case, Overrides
from dispatch.scenes import station_of
from sirens import reports

LOCAL_SOURCES = {"panel": "Feuer vor Ort ausgelöst", "button": "Brandmeldetaster gedrückt"}


@receiver(reports.endpoint_reported)
def receive_report(report: reports.Report, **signal: Any) -> None:
    _handle(report)


@singledispatch
def _handle(report: object) -> None:
    raise TypeError(f"No handler for {type(report).__name__}")


@_handle.register
def _manned(report: reports.Manned) -> None:
    waiting = Deployment.objects.filter(
        brigade=report.brigade_id, incident__in=report.incident_ids, reported_at=None, released_at=None
    )
    answered = list(waiting.select_related("brigade"))
    for deployment in answered:
        record_report(
            deployment.incident_id, report.brigade_id, Deployment.Via.BUTTON, f"SSES {deployment.brigade}"
        )
    if len(alarms := [deployment for deployment in answered if not deployment.queued]) > 1:
        brigade, numbers = alarms[0].brigade, ", ".join(str(deployment.incident_id) for deployment in alarms)
        text = f"{brigade} hat mit einem Tastendruck die Einsätze {numbers} gemeldet. Wird jeder bedient?"
        contacts = todo.station_contacts(brigade)
        todo.add_task(
            todo.Kind.CHECK,
            todo.Urgency.URGENT,
            text,
            brigade=brigade,
            subject=numbers[:300],
            contacts=contacts,
        )


@_handle.register
def _finished(report: reports.Finished) -> None:
    """F4. With the last brigade the incident is over, unless a task for it is still open."""
    if deployment := _deployed(report.incident_id, report.brigade_id):
        incident, actor = deployment.incident, f"SSES {deployment.brigade}"
        record_report(incident.pk, report.brigade_id, Deployment.Via.BUTTON, actor)
        release_brigade(incident.pk, report.brigade_id, actor)
        if not (
            incident.deployments.filter(released_at=None).exists()
            or todo.open_tasks(incident=incident).exists()
        ):
            close_incident(incident.pk, actor)


@_handle.register
def _local_alarm(report: reports.LocalAlarm) -> None:
    fleet, title = current_fleet(), LOCAL_SOURCES[report.source]
    brigade = Brigade.objects.get(pk=report.brigade_id)
    actor = f"SSES {brigade}"
    unanswered = brigade.deployments.filter(
        incident__origin=Incident.Origin.STATION, reported_at=None, released_at=None
    )
    if earlier := unanswered.filter(incident__responsible=brigade).first():
        journal.write(earlier.incident, actor, journal.Kind.CALL, f"Noch einmal: {title}")
        _ask_what_happened(earlier.incident, brigade, f"Noch einmal: {title}")
        return
    if brigade.pk not in fleet.brigades:
        todo.add_task(
            todo.Kind.CHECK, todo.Urgency.URGENT, f"{brigade} (aufgelöst): {title}", brigade=brigade
        )
        return
    # Ours: until somebody says more, it is the smallest level that sounds the siren.
    level = min(fleet.book.levels, key=lambda level: (not level.urgent, level.signal != SIREN, level.rank))
    scene = station_of(fleet.brigades[brigade.pk])
    case = Case(level, scene, timezone.now(), overrides=Overrides(responsible=brigade.pk))
    incident = enter_own_incident(
        case, Notruf(title, note=storable(report.text)[: LIMITS["note"]]), actor, (SIREN,)
    )
    _ask_what_happened(incident, brigade, title)


def _ask_what_happened(incident: Incident, brigade: Brigade, title: str) -> None:
    text, contacts = f"{brigade}: {title}. Einsatzgrund und Ort erfragen", todo.station_contacts(brigade)
    todo.add_task(
        todo.Kind.CHECK, todo.Urgency.URGENT, text, incident=incident, brigade=brigade, contacts=contacts
    )


@_handle.register
def _fault(report: reports.Fault) -> None:
    brigade = Brigade.objects.get(pk=report.brigade_id)
    if report.cleared:
        todo.settle(todo.open_tasks(kind=todo.Kind.FAULT, brigade=brigade), journal.SYSTEM)
        text = f"{brigade}: Störung der SSES behoben"
    else:
        text, contacts = f"{brigade}: SSES meldet Störung: {report.text}", todo.station_contacts(brigade)
        todo.add_task(todo.Kind.FAULT, todo.Urgency.SOON, text, brigade=brigade, contacts=contacts)
    journal.write(None, f"SSES {brigade}", journal.Kind.TRANSMISSION, text)


@_handle.register
def _unconfirmed(report: reports.Unconfirmed) -> None:
    if deployment := _deployed(report.incident_id, report.brigade_id):
        brigade = deployment.brigade
        text = f"{brigade}: {report.signal or 'Auftrag'} nicht bestätigt ({report.reason})"
        todo.add_task(
            todo.Kind.UNCONFIRMED,
            todo.Urgency.URGENT,
            text,
            incident=deployment.incident,
            brigade=brigade,
            subject=str(report.transmission_id),
            contacts=todo.station_contacts(brigade),
        )
        journal.write(deployment.incident, journal.SYSTEM, journal.Kind.TRANSMISSION, text)


@_handle.register
def _confirmed(report: reports.Confirmed) -> None:
    todo.settle(
        todo.open_tasks(kind=todo.Kind.UNCONFIRMED, subject=str(report.transmission_id)), journal.SYSTEM
    )
    alarmed = Deployment.objects.filter(incident=report.incident_id, brigade=report.brigade_id)
    if deployment := alarmed.select_related("incident", "brigade").first():
        text = f"{deployment.brigade}: {report.signal or 'Auftrag'} bestätigt"
        journal.write(deployment.incident, journal.SYSTEM, journal.Kind.TRANSMISSION, text)


@_handle.register
def _fell_back(report: reports.FellBack) -> None:
    if deployment := _deployed(report.incident_id, report.brigade_id):
        deployment.signals = list(combine([*deployment.signals, SIREN]))
        deployment.save()
        Alarm.objects.create(deployment=deployment, at=timezone.now(), signals=[SIREN])
        incident, text = deployment.incident, f"{deployment.brigade}: Sirene statt SMS ({report.reason})"
        todo.add_task(
            todo.Kind.CHECK,
            todo.Urgency.SOON,
            text,
            incident=incident,
            brigade=deployment.brigade,
            subject="SMS",
        )
        journal.write(incident, journal.SYSTEM, journal.Kind.ALARM, text)


@_handle.register
def _notice_failed(report: reports.NoticeFailed) -> None:
    if incident := Incident.objects.filter(pk=report.incident_id, state=Incident.State.OPEN).first():
        text = f"{report.recipient_name} anrufen: SMS gescheitert ({report.reason})"
        todo.add_task(
            todo.Kind.NOTIFY,
            todo.Urgency.ROUTINE,
            text,
            incident=incident,
            subject=report.recipient_name[:300],
            contacts=[todo.contact("", report.recipient_name, report.phone)],
        )
        journal.write(incident, journal.SYSTEM, journal.Kind.TRANSMISSION, text)


def _deployed(incident_id: int, brigade_id: int) -> Deployment | None:
    deployed = Deployment.objects.filter(incident=incident_id, brigade=brigade_id, released_at=None)
    return deployed.select_related("incident", "brigade").first()
