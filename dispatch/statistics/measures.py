"""The times and counts behind the charts. The database subtracts and numpy sorts: no row becomes a model."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from django.db.models import BooleanField, ExpressionWrapper, F, FloatField, Func, Q, QuerySet

from alarmordnung.rulebooks.signals import PHONE
from dispatch.models import Deployment, Incident
from geo.geometry.arrays import Array

# NFPA 1221: 90 % of calls are processed within 64 seconds.
NFPA_SECONDS, NFPA_PERCENT = 64, 90
# Ours: a brigade should consider "2. FW" in a time criterion once so many of its alarms went unanswered.
FEWEST_ALARMS, REALARM_PERCENT = 8, 25


class SecondsBetween(Func):
    """Django's own difference of two times calls back into Python for each row on SQLite."""

    output_field = FloatField()
    template = "EXTRACT(EPOCH FROM (%(expressions)s))::float8"
    arg_joiner = " - "

    def as_sqlite(self, compiler: Any, connection: Any, **extra: Any) -> Any:
        template = "ROUND((julianday(%(expressions)s)) * 86400, 2)"
        return self.as_sql(compiler, connection, template=template, arg_joiner=") - julianday(", **extra)


@dataclass(frozen=True)
class Times:
    seconds: Array

    @property
    def count(self) -> int:
        return len(self.seconds)

    @property
    def median(self) -> float | None:
        return self._percentile(50)

    @property
    def ninetieth(self) -> float | None:
        return self._percentile(90)

    def percent_within(self, seconds: float) -> float | None:
        return 100 * int((self.seconds <= seconds).sum()) / self.count if self.count else None

    def _percentile(self, percent: int) -> float | None:
        """The least measured time within which at least this share lies."""
        return float(np.percentile(self.seconds, percent, method="inverted_cdf")) if self.count else None


@dataclass(frozen=True)
class Answers:
    """Alarms that waited for a report: one entry each. `seconds` is NaN where none ever came."""

    brigade: Array
    column: Array
    seconds: Array
    realarmed: Array

    @property
    def count(self) -> int:
        return len(self.seconds)

    @property
    def reports(self) -> Times:
        return Times(self.seconds[~np.isnan(self.seconds)])

    @property
    def realarms(self) -> int:
        return int(self.realarmed.sum())

    @property
    def realarm_percent(self) -> float | None:
        return 100 * self.realarms / self.count if self.count else None

    @property
    def wants_second_brigade(self) -> bool:
        return self.count >= FEWEST_ALARMS and 100 * self.realarms >= REALARM_PERCENT * self.count

    def in_column(self, column: str) -> "Answers":
        return self._only(self.column == column)

    def by_brigade(self) -> dict[int, "Answers"]:
        order = np.argsort(self.brigade, kind="stable")
        brigades, starts = np.unique(self.brigade[order], return_index=True)
        return dict(zip(brigades.tolist(), map(self._only, np.split(order, starts[1:])), strict=False))

    def _only(self, which: Array) -> "Answers":
        return Answers(self.brigade[which], self.column[which], self.seconds[which], self.realarmed[which])


def call_times(incidents: QuerySet[Incident]) -> Times:
    """From the first keystroke, or the message of a Brandmeldeanlage, to the alarm."""
    timed = incidents.filter(
        exercise=False,
        origin__in=[Incident.Origin.CALL, Incident.Origin.FIRE_ALARM],
        call_began_at__lte=F("opened_at"),
    )
    seconds = timed.values_list(SecondsBetween("opened_at", "call_began_at"), flat=True)
    return Times(np.array(list(seconds), dtype=float))


def answers(deployments: QuerySet[Deployment]) -> Answers:
    """An alarm that is still waiting, or was called off before its deadline, says nothing either way."""
    decided = (
        deployments.filter(incident__exercise=False)
        .exclude(signals=[])
        .exclude(signals=[PHONE])
        .exclude(reported_at=None, realarmed_at=None)
        .order_by()
    )
    realarmed = ExpressionWrapper(Q(realarmed_at__isnull=False), BooleanField())
    rows = decided.values_list("brigade", "column", SecondsBetween("reported_at", "alarmed_at"), realarmed)
    columns = list(zip(*rows, strict=True)) or [(), (), (), ()]
    return Answers(*map(np.array, columns, (int, str, float, bool)))
