"""The archive as a table. It leaves out callers and remarks: a copy would outlive their retention time."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from tempfile import TemporaryFile
from typing import IO, Any

from django.db.models import QuerySet

from dispatch.archive.long_work import giving_way
from dispatch.models import Deployment, Incident
from inputs.refusal import Refusal
from paper.spreadsheets import Value, write_csv, write_xlsx

WRITERS = {"csv": write_csv, "xlsx": write_xlsx}
MOST_ROWS = 200_000
BATCH = 200
COLUMNS = {
    "Nummer": 10,
    "Beginn": 19,
    "Ende": 19,
    "Status": 14,
    "Eingang": 16,
    "Übung": 8,
    "Alarmstufe": 12,
    "Stichwort": 30,
    "Personen in Gefahr": 10,
    "Einsatzort": 40,
    "Ortsteil": 22,
    "Gemeinde": 22,
    "Breite": 10,
    "Länge": 10,
    "Bezirk": 18,
    "Zuständig": 22,
    "Feuerwehren": 40,
    "Nachalarmiert": 22,
    "Letzte Lagemeldung": 50,
}
_STATES, _ORIGINS = dict(Incident.State.choices), dict(Incident.Origin.choices)


def export_incidents(incidents: QuerySet[Incident], suffix: str) -> IO[bytes]:
    """A temporary file, oldest incident first."""
    ids = list(incidents.order_by("opened_at", "id").values_list("id", flat=True)[: MOST_ROWS + 1])
    if len(ids) > MOST_ROWS:
        raise Refusal(f"Ein Export fasst höchstens {MOST_ROWS} Einsätze. Bitte den Zeitraum einschränken.")
    file = TemporaryFile()  # noqa: SIM115 (the response closes it)
    WRITERS[suffix](file, COLUMNS, giving_way(_rows(ids)))
    file.seek(0)
    return file


def _rows(ids: Sequence[int]) -> Iterator[Sequence[Value]]:
    """In batches, so that neither the memory nor an open read grows with the archive."""
    fields = (
        *("id", "opened_at", "closed_at", "state", "origin", "exercise", "level", "keyword", "label"),
        *("persons_in_danger", "location", "responsible__district", "responsible__name", "situation_report"),
    )
    for start in range(0, len(ids), BATCH):
        batch = ids[start : start + BATCH]
        alarmed, realarmed = _brigades_in(batch)
        incidents = Incident.objects.filter(pk__in=batch).order_by("opened_at", "id")
        for incident in incidents.values_list(*fields, named=True):
            yield _row(incident, alarmed[incident.id], realarmed[incident.id])


def _brigades_in(batch: Sequence[int]) -> tuple[dict[int, list[str]], dict[int, list[str]]]:
    alarmed, realarmed = defaultdict(list), defaultdict(list)
    deployments = Deployment.objects.filter(incident__in=batch)
    for incident, name, again in deployments.values_list("incident", "brigade__name", "realarmed_at"):
        alarmed[incident].append(name)
        if again:
            realarmed[incident].append(name)
    return alarmed, realarmed


def _row(incident: Any, alarmed: list[str], realarmed: list[str]) -> Sequence[Value]:
    scene = incident.location
    return (
        incident.id,
        incident.opened_at,
        incident.closed_at,
        str(_STATES[incident.state]),
        str(_ORIGINS[incident.origin]),
        "ja" if incident.exercise else "nein",
        incident.level,
        incident.keyword,
        "ja" if incident.persons_in_danger else "nein",
        incident.label,
        scene["place"],
        scene["municipality"],
        round(scene["lat"], 5),
        round(scene["lon"], 5),
        incident.responsible__district,
        incident.responsible__name,
        ", ".join(alarmed),
        ", ".join(realarmed),
        incident.situation_report,
    )
