"""What the endpoints' reports mean for incidents. They arrive inside `exclusive()`, once each."""

from functools import singledispatch
from typing import Any

from django.dispatch import receiver
from django.utils import timezone

from alarmordnung.in_effect.fleet_loading import current_fleet
from alarmordnung.models import Brigade
from alarmordnung.rulebooks.signals import SIREN, combine
from dispatch.call_taking.calls import LIMITS, storable
from dispatch.call_taking.scenes import station_of
from dispatch.consequences.records import Ending
from dispatch.control_room import journal, task_list
from dispatch.incidents.callers import Notruf
from dispatch.incidents.closing import close_incident, release_brigade
from dispatch.incidents.opening import enter_own_incident
from dispatch.incidents.reconciling import reconcile
from dispatch.incidents.reporting import answer_alarms, record_report
from dispatch.incidents.upgrading import take_up
from dispatch.models import Alarm, Deployment, Incident, Unreachable
from dispatch.planner.values import Case, Overrides
from inputs.refusal import Refusal
from live.locking import exclusive
from sirens.outbox import reports
from sirens.outbox.states import still_failing

LOCAL_SOURCES = {"panel": "Feuer vor Ort ausgelöst", "button": "Brandmeldetaster gedrückt"}


@receiver(reports.endpoint_reported)
def receive_report(report: reports.Report, **signal: Any) -> None:
    _handle(report)


@singledispatch
def _handle(report: object) -> None:
    raise TypeError(f"No handler for {type(report).__name__}")


@_handle.register
def _manned(report: reports.Manned) -> None:
    Unreachable.objects.filter(pk=report.brigade_id).delete()
    answered = []
    for incident_id in report.incident_ids:
        up_to = report.sequences.get(incident_id)
        if deployment := _deployed(incident_id, report.brigade_id):
            take_up(deployment.incident)
            if answer_alarms(deployment, Deployment.Via.BUTTON, f"SSES {deployment.brigade}", up_to):
                reconcile(deployment.incident)
                answered.append(deployment)
    if len(alarms := [deployment for deployment in answered if not deployment.queued]) > 1:
        brigade, numbers = alarms[0].brigade, ", ".join(str(deployment.incident_id) for deployment in alarms)
        text = f"{brigade} hat mit einem Tastendruck die Einsätze {numbers} gemeldet. Wird jeder bedient?"
        contacts = task_list.station_contacts(brigade)
        task_list.add_task(
            task_list.Kind.CHECK,
            task_list.Urgency.URGENT,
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
        release_brigade(incident.pk, report.brigade_id, actor, Ending.SERVED)
        if not (
            incident.deployments.filter(released_at=None).exists()
            or task_list.open_tasks(incident=incident).exists()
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
        task_list.add_task(
            task_list.Kind.CHECK, task_list.Urgency.URGENT, f"{brigade} (aufgelöst): {title}", brigade=brigade
        )
        return
    running = brigade.deployments.filter(released_at=None, declined=False).select_related("incident").last()
    text = storable(report.text)[: LIMITS["note"]]
    if running and report.source == "panel":
        # Most likely it wants more of its people. But only the brigade can say so.
        task_list.add_task(
            task_list.Kind.SAME_INCIDENT,
            task_list.Urgency.URGENT,
            f"{brigade}: {title}. Ist das derselbe Einsatz, oder ein neuer?",
            incident=running.incident,
            brigade=brigade,
            contacts=task_list.station_contacts(brigade),
            draft={"note": text},
        )
        journal.write(running.incident, actor, journal.Kind.CALL, f"{brigade}: {title}")
        return
    _open_at_station(brigade, Notruf(title, note=text), actor)


@exclusive()
def take_as_new_incident(task_id: int, actor: object) -> Incident:
    """The answer to "derselbe Einsatz?" is no."""
    task = task_list.open_tasks(pk=task_id, kind=task_list.Kind.SAME_INCIDENT).first()
    if task is None or task.brigade is None:
        raise Refusal("Diese Frage ist schon beantwortet.")
    task_list.finish_task(task, actor, "Ein neuer Einsatz")
    return _open_at_station(task.brigade, Notruf(LOCAL_SOURCES["panel"], note=task.draft["note"]), actor)


def _open_at_station(brigade: Brigade, notruf: Notruf, actor: object) -> Incident:
    fleet = current_fleet()
    if brigade.pk not in fleet.brigades:
        raise Refusal(f"{brigade} ist aufgelöst.")
    # Ours: until somebody says more, it is the smallest level that sounds the siren.
    level = min(fleet.book.levels, key=lambda level: (not level.urgent, level.signal != SIREN, level.rank))
    scene = station_of(fleet.brigades[brigade.pk])
    case = Case(level, scene, timezone.now(), overrides=Overrides(responsible=brigade.pk))
    incident = enter_own_incident(case, notruf, actor, (SIREN,))
    _ask_what_happened(incident, brigade, notruf.title)
    return incident


def _ask_what_happened(incident: Incident, brigade: Brigade, title: str) -> None:
    text, contacts = f"{brigade}: {title}. Einsatzgrund und Ort erfragen", task_list.station_contacts(brigade)
    task_list.add_task(
        task_list.Kind.CHECK,
        task_list.Urgency.URGENT,
        text,
        incident=incident,
        brigade=brigade,
        contacts=contacts,
    )


@_handle.register
def _fault(report: reports.Fault) -> None:
    brigade = Brigade.objects.get(pk=report.brigade_id)
    if report.cleared:
        task_list.settle(task_list.open_tasks(kind=task_list.Kind.FAULT, brigade=brigade), journal.SYSTEM)
        text = f"{brigade}: Störung der SSES behoben"
    else:
        text, contacts = f"{brigade}: SSES meldet Störung: {report.text}", task_list.station_contacts(brigade)
        task_list.add_task(
            task_list.Kind.FAULT, task_list.Urgency.SOON, text, brigade=brigade, contacts=contacts
        )
    journal.write(None, f"SSES {brigade}", journal.Kind.TRANSMISSION, text)


@_handle.register
def _unconfirmed(report: reports.Unconfirmed) -> None:
    if deployment := _deployed(report.incident_id, report.brigade_id):
        brigade = deployment.brigade
        text = f"{brigade}: {report.signal or 'Auftrag'} nicht bestätigt ({report.reason})"
        _settle_superseded(deployment)
        task_list.add_task(
            task_list.Kind.UNCONFIRMED,
            task_list.Urgency.URGENT,
            text,
            incident=deployment.incident,
            brigade=brigade,
            subject=str(report.transmission_id),
            contacts=task_list.station_contacts(brigade),
        )
        journal.write(deployment.incident, journal.SYSTEM, journal.Kind.TRANSMISSION, text)


@_handle.register
def _confirmed(report: reports.Confirmed) -> None:
    alarmed = Deployment.objects.filter(incident=report.incident_id, brigade=report.brigade_id)
    if deployment := alarmed.select_related("incident", "brigade").first():
        _settle_superseded(deployment)
        text = f"{deployment.brigade}: {report.signal or 'Auftrag'} bestätigt"
        journal.write(deployment.incident, journal.SYSTEM, journal.Kind.TRANSMISSION, text)


@_handle.register
def _fell_back(report: reports.FellBack) -> None:
    if deployment := _deployed(report.incident_id, report.brigade_id):
        deployment.signals = list(combine([*deployment.signals, SIREN]))
        deployment.save()
        # It is the same alarm by another way, so the answer to the one is the answer to the other.
        sms = deployment.alarms.last()
        same = (
            {"sequence": sms.sequence, "depth": sms.depth, "missed": sms.missed} if sms else {"sequence": 0}
        )
        Alarm.objects.create(deployment=deployment, at=timezone.now(), signals=[SIREN], **same)
        incident, text = deployment.incident, f"{deployment.brigade}: Sirene statt SMS ({report.reason})"
        task_list.add_task(
            task_list.Kind.CHECK,
            task_list.Urgency.SOON,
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
        task_list.add_task(
            task_list.Kind.NOTIFY,
            task_list.Urgency.ROUTINE,
            text,
            incident=incident,
            subject=report.recipient_name[:300],
            contacts=[task_list.contact("", report.recipient_name, report.phone)],
        )
        journal.write(incident, journal.SYSTEM, journal.Kind.TRANSMISSION, text)


def _settle_superseded(deployment: Deployment) -> None:
    """The tasks about transmissions that have got through, or that a newer one has taken the place of."""
    about = {"incident": deployment.incident_id, "brigade": deployment.brigade_id}
    tasks = task_list.open_tasks(kind=task_list.Kind.UNCONFIRMED, **about)
    if subjects := [int(subject) for subject in tasks.values_list("subject", flat=True)]:
        task_list.settle(tasks.exclude(subject__in=map(str, still_failing(subjects))), journal.SYSTEM)


def _deployed(incident_id: int, brigade_id: int) -> Deployment | None:
    """A station may still answer under the number of an incident that has been merged into another."""
    deployed = Deployment.objects.filter(brigade=brigade_id, released_at=None).select_related(
        "incident", "brigade"
    )
    if deployment := deployed.filter(incident=incident_id).first():
        return deployment
    merged = Incident.objects.filter(pk=incident_id).values_list("merged_into", flat=True).first()
    return _deployed(merged, brigade_id) if merged else None
