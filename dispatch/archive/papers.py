"""The Einsatzbefehl, which goes out with the crew, and the Einsatzbericht, which goes into the files."""

from collections.abc import Sequence

from django.utils import timezone
from reportlab.platypus import Flowable, KeepTogether

from alarmordnung.in_effect.invented_data import holds_invented_data
from dispatch.archive import record
from dispatch.archive.order_map import order_map
from dispatch.consequences.comparing import LOST
from dispatch.models import Incident
from geo.water.supply import NearbyWater
from paper.document import render_pdf
from paper.tables import facts, table
from paper.text import HEADING, LARGE, text


def order_pdf(incident: Incident) -> bytes:
    forces = [
        (
            deployment.brigade.name,
            record.signals_of(deployment),
            ", ".join(
                dict.fromkeys(
                    each.vehicle.type for each in deployment.assignments.all() if each.ending not in LOST
                )
            ),
            record.clock(deployment.alarmed_at, incident),
        )
        for deployment in record.deployments_of(incident)
    ]
    water = record.water_of(incident)
    parts = [
        text(f"{incident.level} {incident.title}\n{incident.label}", LARGE),
        text("Auftrag", HEADING),
        facts(record.facts_of(incident)),
        *_section("Kräfte", ("Feuerwehr", "Signal", "Fahrzeuge", "Alarmiert"), forces, (3, 2, 4, 2)),
        *_callers(incident),
        *_water(water),
        *order_map(incident, water),
    ]
    stamp = "" if incident.is_open else f"Einsatz {incident.get_state_display()}"
    return _render("Einsatzbefehl", incident, parts, stamp)


def report_pdf(incident: Incident) -> bytes:
    parts = [
        facts([*record.facts_of(incident), *record.outcome_of(incident)]),
        *_callers(incident),
        *_section("Feuerwehren", record.FORCE_TITLES, record.force_rows(incident), (6, 4, 4, 5, 6, 4)),
        *_section("Fahrzeuge", record.VEHICLE_TITLES, record.vehicle_rows(incident), (3, 4, 3, 3, 3)),
        *_section("Einsatztagebuch", record.JOURNAL_TITLES, record.journal_rows(incident), (4, 4.5, 17, 5.5)),
    ]
    return _render("Einsatzbericht", incident, parts, "Vorläufig: Einsatz läuft" * incident.is_open)


def _water(water: list[NearbyWater]) -> list[Flowable]:
    section = _section("Löschwasser", record.WATER_TITLES, record.water_rows(water), (3, 14, 10, 22))
    return [KeepTogether(section)] if section else []


def _callers(incident: Incident) -> list[Flowable]:
    return _section("Anrufe", record.CALLER_TITLES, record.caller_rows(incident), (2, 4, 3, 6))


def _section(
    heading: str, titles: Sequence[str], rows: Sequence[Sequence[str]], widths: Sequence[float]
) -> list[Flowable]:
    return [text(heading, HEADING), table(titles, rows, widths)] if rows else []


def _render(name: str, incident: Incident, parts: list[Flowable], stamp: str) -> bytes:
    title = f"{name} Nr. {incident.pk}"
    stamps = " · ".join(filter(None, ["ÜBUNG" * incident.exercise, stamp]))
    footer = f"{title} · Stand {record.moment(timezone.now())}"
    return render_pdf(title, parts, footer=footer, stamp=stamps, invented=holds_invented_data())
