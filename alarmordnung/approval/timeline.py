"""Where a version stands among the others of its form."""

from dataclasses import dataclass
from datetime import date, datetime, time
from itertools import takewhile
from typing import Any

from django.utils import timezone

from alarmordnung.in_effect.versions import approved_versions
from alarmordnung.models import FormVersion
from alarmordnung.rulebooks.time_criteria import VIENNA
from alarmordnung.sheets.identity import Sheet

State = FormVersion.State


@dataclass(frozen=True)
class Standing:
    label: str
    tone: str = ""


def start_of(day: date | None) -> datetime:
    """Midnight of that day, and never in the past."""
    now = timezone.now()
    return max(now, datetime.combine(day, time(), VIENNA)) if day else now


def replaced_content(version: FormVersion) -> dict[str, Any]:
    """What holds until this version does."""
    start = version.valid_from or start_of(version.wished_start)
    begun = approved_versions(valid_from__lte=start, **Sheet.of(version).columns)
    earlier = list(takewhile(lambda other: other != version, begun))
    return earlier[-1].content if earlier else {}


def waiting_for_their_date(sheet: Sheet) -> list[FormVersion]:
    coming = approved_versions(valid_from__gt=timezone.now(), **sheet.columns)
    return [version for version in coming if not _is_superseded(version)]


def standing_of(version: FormVersion) -> Standing:
    if version.valid_from is None:
        tones: dict[str, str] = {State.SIGNED: "warn", State.RETURNED: "danger"}
        return Standing(version.get_state_display(), tones.get(version.state, ""))
    if _is_superseded(version):
        return Standing("Abgelöst")
    if version.valid_from > timezone.now():
        return Standing(f"Gilt ab {version.valid_from.astimezone(VIENNA):%d.%m.%Y}", "ok")
    return Standing("In Kraft", "ok")


def _is_superseded(version: FormVersion) -> bool:
    now = timezone.now()
    begun = approved_versions(
        valid_from__lte=max(now, version.valid_from or now), **Sheet.of(version).columns
    )
    return begun.last() != version
