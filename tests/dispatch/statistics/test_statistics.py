from datetime import timedelta

import numpy as np
import pytest
from django.utils import timezone

from accounts.roles import Role
from alarmordnung.in_effect.rulebook_choice import active_text, keep_text
from dispatch.models import Deployment, Incident
from dispatch.statistics.charts import histogram
from dispatch.statistics.formatting import duration, percent
from dispatch.statistics.measures import Times


def happened(brigade, *, call=None, report=None, realarmed=False, column="work", signals=("F",), **incident):
    at = timezone.now() - timedelta(days=incident.pop("days_ago", 1))

    def after(seconds):
        return None if seconds is None else at + timedelta(seconds=seconds)

    opened = Incident.objects.create(
        opened_at=at,
        call_began_at=after(call and -call),
        rulebook=keep_text(active_text()),
        urgent=True,
        location={},
        responsible=brigade,
        **incident,
    )
    Deployment.objects.create(
        incident=opened,
        brigade=brigade,
        signals=list(signals),
        column=column,
        alarmed_at=at,
        reported_at=after(report),
        realarmed_at=after(480 if realarmed else None),
    )


@pytest.fixture
def shown(login):
    client = login(Role.LFKDO)
    return lambda **asked: client.get("/statistik/", asked).context


def test_nine_calls_of_ten_within_64_seconds_meet_the_target(valley, shown):
    for seconds in (10, 20, 30, 30, 40, 50, 60, 62, 64, 200):
        happened(valley["Au"], call=seconds)
    calls = shown()["calls"]
    assert [calls[key] for key in ("within", "median", "ninetieth")] == ["90,0 %", "40 s", "64 s"]
    assert calls["meets_target"]
    happened(valley["Au"], call=64.5)
    assert not shown()["calls"]["meets_target"]


def test_what_measures_nothing_does_not_count(valley, shown):
    au = valley["Au"]
    happened(au, call=30, report=120)
    happened(au, call=500, report=900, realarmed=True, exercise=True)
    happened(au, call=500, report=0, signals=(), origin=Incident.Origin.OWN)
    happened(au, report=20, signals=("TEL",))
    happened(au)
    happened(au, call=500, report=900, days_ago=400)
    context = shown()
    assert (context["calls"]["count"], context["total"].answers.count) == (1, 1)
    assert shown(von="")["total"].answers.count == 2


def test_reports_and_realarms_are_split_by_criterion_and_brigade(valley, shown):
    happened(valley["Au"], report=100)
    happened(valley["Au"], report=600, realarmed=True)
    happened(valley["Öd"], realarmed=True)
    happened(valley["Öd"], report=150, column="weekend")
    context = shown()
    assert [(row.label, row.median, row.ninetieth, row.realarm_share) for row in context["criteria"]] == [
        ("Werktags Arbeitszeit", "1:40 min", "10 min", "66,6 %"),
        ("Wochenende", "2:30 min", "2:30 min", "0,0 %"),
    ]
    assert [(row.label, row.answers.realarms) for row in context["page"]] == [("Au", 1), ("Öd", 1)]
    assert [row.label for row in shown(bezirk="Süd")["page"]] == ["Öd"]
    assert [row.label for row in shown(feuerwehr=valley["Au"].pk)["page"]] == ["Au"]


def test_a_second_brigade_is_advised_from_eight_alarms_and_a_quarter_realarmed(valley, shown):
    for name, alarms, realarms in (("Au", 8, 2), ("Berg", 7, 7), ("Öd", 9, 2)):
        for number in range(alarms):
            happened(valley[name], report=200, realarmed=number < realarms)
    for _ in range(20):
        happened(valley["Au"], report=200, column="leisure")
    [advice] = shown()["advice"]
    assert (advice.brigade.label, advice.criterion.label) == ("Au", "Werktags Arbeitszeit")
    assert advice.entered_for == ["B1"]


def test_a_time_at_the_limit_lies_left_of_its_line():
    chart = histogram(Times(np.array([0, 8, 64, 64.1, 5000])), 64)
    assert [(column.span, column.count, column.over) for column in chart.columns if column.count] == [
        ("bis 8 s", 2, False),
        ("bis 64 s", 1, False),
        ("bis 72 s", 1, True),
        ("über 96 s", 1, True),
    ]


def test_rounding_never_flatters():
    assert (duration(64.2), percent(89.99)) == ("65 s", "89,9 %")


def test_an_empty_installation_says_that_nothing_was_measured(db, login):
    assert "kein Notruf gemessen" in login(Role.LFKDO).get("/statistik/").text
    assert login(Role.DISPATCHER).get("/statistik/").status_code == 403
