"""How a Saturday test went, endpoint by endpoint."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from django.utils import timezone

from alarmordnung.models import Brigade
from sirens.device.sounds import PROBE
from sirens.models import SaturdayTest, StationEvent, Transmission
from sirens.saturday_test.probes import single_tests
from sirens.saturday_test.schedule import start_of

State = Transmission.State

# How far from 11:58 a probe that is set off by hand may lie (ours).
LOCAL_LEEWAY = timedelta(minutes=15)
VERDICTS: dict[str, tuple[str, str]] = {
    State.CONFIRMED: ("bestätigt", "ok"),
    State.WAITING: ("wird gesendet", ""),
    State.LEFT_OUT: ("ausgelassen, ein Alarm lief", "warn"),
    State.FAILED: ("keine Bestätigung", "danger"),
}
NOT_SENT = ("nicht gesendet", "danger")


@dataclass(frozen=True)
class Result:
    brigade: Brigade
    label: str
    tone: str
    at: datetime | None = None
    # When a single test has since been confirmed.
    mended_at: datetime | None = None


def held_tests() -> list[SaturdayTest]:
    """The last half year, newest first."""
    unheld = [SaturdayTest.State.PLANNED, SaturdayTest.State.OFF]
    return list(SaturdayTest.objects.exclude(state__in=unheld).order_by("-day")[:26])


def results_of(test: SaturdayTest) -> list[Result]:
    expected = set(test.brigade_ids)
    brigades = [brigade for brigade in Brigade.objects.all() if brigade.pk in expected]
    if test.state == SaturdayTest.State.LOCAL:
        return _local_results(start_of(test.day), brigades)
    if test.state == SaturdayTest.State.SKIPPED:
        return []
    probes = {row[0]: row[1:] for row in test.transmissions.values_list("brigade_id", "state", "settled_at")}
    since = single_tests().filter(state=State.CONFIRMED, created_at__gt=start_of(test.day))
    mended = dict(since.order_by("-id").values_list("brigade_id", "settled_at"))
    results = []
    for brigade in brigades:
        state, at = probes.get(brigade.pk, ("", None))
        results.append(Result(brigade, *VERDICTS.get(state, NOT_SENT), at, mended.get(brigade.pk)))
    return results


def _local_results(start: datetime, brigades: list[Brigade]) -> list[Result]:
    probes = StationEvent.objects.filter(kind="triggered", signal=PROBE, at__date=start.date())
    nearest_last = sorted(probes.values_list("brigade_id", "at"), key=lambda probe: -abs(probe[1] - start))
    times = dict(nearest_last)
    return [Result(each, *_local_verdict(times.get(each.pk), start), times.get(each.pk)) for each in brigades]


def _local_verdict(at: datetime | None, start: datetime) -> tuple[str, str]:
    if at is not None and abs(at - start) <= LOCAL_LEEWAY:
        return "vor Ort ausgelöst", "ok"
    if at is not None:
        return "zur falschen Zeit ausgelöst", "warn"
    return ("noch offen", "") if timezone.now() <= start + LOCAL_LEEWAY else ("nicht ausgelöst", "danger")
