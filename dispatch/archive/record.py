"""All that is known of one incident, as its page and its PDFs tell it."""

from datetime import datetime

from django.db.models import QuerySet
from django.utils import timezone

from dispatch.call_taking.plan_text import floor_name
from dispatch.consequences.records import Ending
from dispatch.models import Deployment, Incident
from geo.water.supply import NearbyWater, water_near
from inputs.dates import to_the_second


def moment(at: datetime | None) -> str:
    return to_the_second(at) if at else ""


def clock(at: datetime | None, incident: Incident) -> str:
    """With its date only if that is not the day on which the incident began."""
    if at and timezone.localdate(at) == timezone.localdate(incident.opened_at):
        return f"{timezone.localtime(at):%H:%M:%S}"
    return moment(at)


def facts_of(incident: Incident) -> list[tuple[str, str]]:
    scene = incident.scene
    facts = [
        ("Alarmstufe", incident.level),
        ("Stichwort", incident.title),
        ("Einsatzort", incident.label + " (ungefähr)" * scene.approximate),
        ("Koordinaten", str(scene.point)),
        ("Stockwerk", "" if incident.floor is None else floor_name(incident.floor)),
        ("Personen in Gefahr", "ja" * incident.persons_in_danger),
        ("Laut Anrufer", incident.words),
        ("Bemerkung", incident.remarks),
        ("Zuständig", f"{incident.responsible} ({incident.responsible.district})"),
        ("Eingang", incident.get_origin_display()),
        ("Notruf um", moment(incident.call_began_at)),
        ("Beginn", moment(incident.opened_at)),
        ("Einsatzleiter", incident.leader),
    ]
    return [(label, value) for label, value in facts if value]


def outcome_of(incident: Incident) -> list[tuple[str, str]]:
    facts = [
        ("Ende", moment(incident.closed_at)),
        ("Status", incident.get_state_display()),
        (
            "Grund",
            incident.get_outcome_display()
            + (f" mit Einsatz {incident.merged_into_id}" if incident.merged_into_id else ""),
        ),
        ("Letzte Lagemeldung", incident.situation_report),
    ]
    return [(label, value) for label, value in facts if value]


FORCE_TITLES = ("Feuerwehr", "Signal", "Alarmiert", "Nachalarmiert", "Gemeldet", "Entlassen")
VEHICLE_TITLES = ("Fahrzeug", "Feuerwehr", "Ausgerückt", "Am Einsatzort", "Eingerückt")


def deployments_of(incident: Incident) -> QuerySet[Deployment]:
    return incident.deployments.select_related("brigade").prefetch_related("assignments__vehicle")


def signals_of(deployment: Deployment) -> str:
    return "+".join(deployment.signals) or "ohne Alarm"


def force_rows(incident: Incident) -> list[tuple[str, ...]]:
    return [
        (
            deployment.brigade.name,
            signals_of(deployment),
            clock(deployment.alarmed_at, incident),
            clock(deployment.realarmed_at, incident),
            f"{clock(deployment.reported_at, incident)} {deployment.get_reported_via_display()}".strip(),
            clock(deployment.released_at, incident),
        )
        for deployment in deployments_of(incident)
    ]


def vehicle_rows(incident: Incident) -> list[tuple[str, ...]]:
    return [
        (
            " ".join(filter(None, [assignment.vehicle.type, assignment.crew and f"({assignment.crew})"])),
            deployment.brigade.name,
            clock(assignment.out_at, incident),
            clock(assignment.on_scene_at, incident),
            clock(assignment.released_at, incident)
            + (
                f" {assignment.get_ending_display()}"
                if assignment.ending not in ("", Ending.SERVED, Ending.SPENT)
                else ""
            ),
        )
        for deployment in deployments_of(incident)
        for assignment in deployment.assignments.all()
    ]


WATER_TITLES = ("Nr.", "Entnahmestelle", "Luftlinie", "Angaben")


def water_of(incident: Incident) -> list[NearbyWater]:
    """By today's lists, for a past incident too."""
    return water_near([incident.scene.point])[0]


def water_rows(water: list[NearbyWater]) -> list[tuple[str, ...]]:
    return [
        (str(number), each.source.title, each.whereabouts, each.source.details)
        for number, each in enumerate(water, 1)
    ]


CALLER_TITLES = ("Zeit", "Name", "Telefon", "Angaben")


def caller_rows(incident: Incident) -> list[tuple[str, ...]]:
    return [
        (
            clock(caller.at, incident),
            caller.name,
            caller.phone,
            "nach Ablauf der Aufbewahrungsfrist gelöscht" if caller.blanked else caller.words,
        )
        for caller in incident.callers.all()
        if caller.blanked or caller.name or caller.phone or caller.words
    ]


JOURNAL_TITLES = ("Zeit", "Art", "Eintrag", "Von")


def journal_rows(incident: Incident) -> list[tuple[str, ...]]:
    return [
        (clock(entry.at, incident), entry.get_kind_display(), entry.whole_text, entry.actor)
        for entry in incident.journal.select_related("call")
    ]
