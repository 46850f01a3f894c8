"""Figures for Prometheus. They are read from the database, so every web process gives the same."""

from collections import Counter
from collections.abc import Iterator, Mapping
from datetime import timedelta

from django.db.models import Count, F, Max
from django.utils import timezone
from prometheus_client.core import GaugeMetricFamily
from prometheus_client.registry import Collector

from dispatch.models import Deadline, Incident, Task
from florian.monitoring import auditor, health
from live import heartbeats
from sirens.models import Transmission

LAST_HOUR = timedelta(hours=1)


class FlorianCollector(Collector):
    def collect(self) -> Iterator[GaugeMetricFamily]:
        found = Counter(finding.kind for finding in auditor.audit())
        ages = {name: silence.total_seconds() for name, silence in heartbeats.silences().items()}
        incidents = Incident.objects.filter(state=Incident.State.OPEN)
        deadlines = Deadline.objects.filter(state=Deadline.State.RUNNING)
        yield _gauge("healthy", "1 while alarms can go out.", health.trouble() is None)
        yield _gauges("heartbeat_age_seconds", "Time since the last round.", "name", ages)
        yield _gauges("audit_findings", "Promises not kept.", "kind", {k: found[k] for k in auditor.KINDS})
        yield _gauge("open_incidents", "Incidents that are open.", incidents.count())
        yield _gauge("open_tasks", "Tasks for the dispatcher.", Task.objects.filter(done_at=None).count())
        yield _gauge("running_deadlines", "Brigades that have yet to report.", deadlines.count())
        yield _gauge("deadline_lateness_seconds", "The worst of the last hour.", _worst_lateness())
        yield _gauges("waiting_transmissions", "Sent or about to be, and unconfirmed.", "channel", _waiting())


def _worst_lateness() -> float:
    fired = Deadline.objects.filter(state=Deadline.State.FIRED, fired_at__gt=timezone.now() - LAST_HOUR)
    worst = fired.aggregate(worst=Max(F("fired_at") - F("due_at")))["worst"]
    return worst.total_seconds() if worst else 0


def _waiting() -> dict[str, int]:
    rows = Transmission.objects.filter(state=Transmission.State.WAITING)
    return dict.fromkeys(Transmission.Channel.values, 0) | dict(
        rows.values_list("channel").annotate(Count("id"))
    )


def _gauge(name: str, meaning: str, value: float) -> GaugeMetricFamily:
    return GaugeMetricFamily(f"florian_{name}", meaning, value)


def _gauges(name: str, meaning: str, label: str, values: Mapping[str, float]) -> GaugeMetricFamily:
    family = GaugeMetricFamily(f"florian_{name}", meaning, labels=[label])
    for key, value in sorted(values.items()):
        family.add_metric([key], value)
    return family
