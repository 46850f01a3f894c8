from datetime import timedelta
from typing import Any

from django import forms
from django.db.models import Q
from django.http import HttpResponse
from django.shortcuts import render
from django.utils import timezone

from accounts.permissions.access import UserRequest, allow
from accounts.roles import Role
from alarmordnung.in_effect.fleet_loading import current_fleet
from alarmordnung.models import Brigade
from dispatch.archive.search import AreaForm
from dispatch.models import Deployment, Incident
from dispatch.statistics import measures, report
from dispatch.statistics.charts import histogram
from dispatch.statistics.formatting import duration, percent
from inputs.listing import page_of

USUAL_PERIOD = timedelta(days=365)
ADVICE_IN_CHART = 10


class Selection(AreaForm):
    feuerwehr = forms.ModelChoiceField(
        Brigade.objects.all(), label="Feuerwehr", required=False, empty_label="alle"
    )

    def of_brigades(self, field: str) -> Q:
        asked = {field: self.cleaned_data["feuerwehr"], f"{field}__district": self.cleaned_data["bezirk"]}
        return Q(**{lookup: value for lookup, value in asked.items() if value})


@allow(Role.LFKDO)
def statistics(request: UserRequest) -> HttpResponse:
    form = Selection({"von": timezone.localdate() - USUAL_PERIOD, **request.GET.dict()})
    context: dict[str, Any] = {"form": form}
    if form.is_valid():
        incidents = Incident.objects.filter(form.within("opened_at"), form.of_brigades("responsible"))
        deployments = Deployment.objects.filter(form.within("alarmed_at"), form.of_brigades("brigade"))
        context["calls"] = _about_calls(measures.call_times(incidents))
        context |= _about_answers(measures.answers(deployments), request)
    return render(request, "dispatch/statistics/statistics.html", context)


def _about_calls(times: measures.Times) -> dict[str, Any]:
    within = times.percent_within(measures.NFPA_SECONDS)
    return {
        "count": times.count,
        "median": duration(times.median),
        "ninetieth": duration(times.ninetieth),
        "within": percent(within),
        "meets_target": within is not None and within >= measures.NFPA_PERCENT,
        "target": {"seconds": measures.NFPA_SECONDS, "percent": measures.NFPA_PERCENT},
        "chart": histogram(times, measures.NFPA_SECONDS),
    }


def _about_answers(answers: measures.Answers, request: UserRequest) -> dict[str, Any]:
    fleet, total = current_fleet(), report.Row("Gesamt", answers)
    criteria = [row for row in total.criteria if row.answers.count]
    brigades = report.brigade_rows(answers)
    advice = report.second_brigade_advice(brigades, fleet)
    return {
        "total": total,
        "report_chart": histogram(answers.reports, fleet.book.procedure.realarm_seconds),
        "criteria": criteria,
        "report_bars": report.report_bars(criteria),
        "realarm_bars": report.realarm_bars(criteria),
        "advice": advice,
        "advice_bars": report.advice_bars(advice[:ADVICE_IN_CHART]),
        "rule": {"alarms": measures.FEWEST_ALARMS, "percent": measures.REALARM_PERCENT},
        "page": page_of(brigades, request),
    }
