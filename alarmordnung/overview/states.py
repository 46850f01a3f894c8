"""The state of many forms at once, in one query."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from django.utils import timezone

from alarmordnung.models import FormVersion
from alarmordnung.sheets.identity import Kind, Sheet

State = FormVersion.State


@dataclass(frozen=True)
class SheetState:
    sheet: Sheet
    in_force: FormVersion | None
    coming: FormVersion | None
    # The version that waits for somebody: a draft, a signed one, or one that was just returned.
    pending: FormVersion | None

    @property
    def title(self) -> str:
        return Kind(self.sheet.kind).label

    @property
    def action(self) -> str:
        return "Ändern" if self.in_force or self.coming or self.pending else "Ausfüllen"

    @property
    def subject(self) -> str:
        return FormVersion(**self.sheet.columns).subject


def states_of(sheets: Iterable[Sheet]) -> dict[Sheet, SheetState]:
    wanted = list(sheets)
    rows = FormVersion.objects.exclude(state=State.DISCARDED).defer("content").order_by("id")
    if len(brigades := {sheet.brigade_id for sheet in wanted}) == 1:
        rows = rows.filter(brigade=brigades.pop())
    versions = defaultdict(list)
    for version in rows:
        versions[Sheet.of(version)].append(version)
    return {sheet: _state(sheet, versions[sheet]) for sheet in wanted}


def _state(sheet: Sheet, versions: list[FormVersion]) -> SheetState:
    now = timezone.now()
    approved = sorted(
        (v.approved_at or v.valid_from, v.pk, v.valid_from, v) for v in versions if v.valid_from
    )
    in_force = next((version for _, _, start, version in reversed(approved) if start <= now), None)
    last = approved[-1][-1] if approved else None
    returned = [version for version in versions[-1:] if version.state == State.RETURNED]
    pending = next(iter([version for version in versions if version.is_open] + returned), None)
    return SheetState(sheet, in_force, None if last == in_force else last, pending)
