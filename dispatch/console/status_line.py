"""The status line: whether alarms can go out, and what holds right now."""

from typing import NamedTuple

from django.conf import settings
from django.utils import timezone

from alarmordnung.in_effect.fleet_loading import current_fleet
from alarmordnung.rulebooks.time_criteria import COLUMNS, columns_at
from dispatch.control_room.starklast import WHOLE_STATE, starklast_districts
from live import heartbeats
from sirens.outbox.states import Light, link_lights


class Status(NamedTuple):
    lights: tuple[Light, ...]
    starklast: tuple[str, ...]
    areas: tuple[str, ...]
    column: str
    realarm_seconds: float | None


def status() -> Status:
    fleet = current_fleet()
    columns = columns_at(fleet.book.default_windows, timezone.now(), fleet.added_holidays)
    districts = {brigade.district for brigade in fleet.brigades.values() if not brigade.control_centre}
    return Status(
        lights=(*link_lights(), watchdog_light()),
        starklast=tuple(starklast_districts()),
        areas=(WHOLE_STATE, *sorted(districts)),
        column=COLUMNS[columns[0]] if columns else "",
        realarm_seconds=settings.REALARM_SECONDS,
    )


def watchdog_light() -> Light:
    beating = heartbeats.beating()
    if not beating & heartbeats.SWEEPERS:
        return Light(
            "Wächter steht", "danger", "Niemand überwacht die Fristen. Bitte selbst auf die Uhr sehen."
        )
    if heartbeats.AUDITOR not in beating:
        return Light("Wächter: überfällig", "danger", "Eine Frist oder eine Übertragung ist überfällig.")
    if heartbeats.WORKER not in beating:
        return Light(
            "Wächter: Notbetrieb", "warn", "Kein Worker läuft; der Webserver übernimmt. Alarme gehen hinaus."
        )
    if heartbeats.SCHEDULER not in beating:
        return Light(
            "Wächter: ohne Takt",
            "warn",
            "Redis oder Beat fehlt; der Worker läuft allein. Alarme gehen hinaus.",
        )
    return Light("Wächter", "ok", "Die Fristen werden jede Sekunde geprüft.")
