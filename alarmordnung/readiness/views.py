from collections.abc import Callable
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from accounts.models import User
from accounts.permissions.access import UserRequest, allow
from accounts.roles import Role
from alarmordnung.masterdata.scopes import commands
from alarmordnung.models import Brigade, Outage, Period
from alarmordnung.readiness import reports
from alarmordnung.readiness.forms import OutageForm, PeriodForm
from inputs.feedback import faults_beside


def may_report(user: User, brigade_id: int, **_: object) -> bool:
    """The brigade's command, or on its word the control room and the LFKdo."""
    return commands(user, brigade_id) or user.holds(Role.DISPATCHER, Role.LFKDO)


for_reporters = allow(Role.COMMANDER, Role.DEPUTY, Role.DISPATCHER, Role.LFKDO, scope=may_report)


@for_reporters
def report_outage(request: UserRequest, brigade_id: int) -> HttpResponse:
    def report(form: OutageForm, what: str, **values: Any) -> None:
        vehicle, equipment = form.things[what]
        reports.report_outage(request.user, vehicle, equipment=equipment, **values)

    return _report_page(request, brigade_id, OutageForm, report)


@for_reporters
def announce_period(request: UserRequest, brigade_id: int) -> HttpResponse:
    def report(form: PeriodForm, **values: Any) -> None:
        reports.announce_period(request.user, form.brigade, **values)

    return _report_page(request, brigade_id, PeriodForm, report)


@for_reporters
@require_POST
def end_outage(request: UserRequest, brigade_id: int, outage_id: int) -> HttpResponse:
    reports.end_outage(request.user, get_object_or_404(Outage, pk=outage_id, vehicle__brigade=brigade_id))
    return redirect("alarmordnung:brigade", brigade_id)


@for_reporters
@require_POST
def end_period(request: UserRequest, brigade_id: int, period_id: int) -> HttpResponse:
    reports.end_period(request.user, get_object_or_404(Period, pk=period_id, brigade=brigade_id))
    return redirect("alarmordnung:brigade", brigade_id)


def _report_page(
    request: UserRequest,
    brigade_id: int,
    form_class: type[OutageForm | PeriodForm],
    report: Callable[..., None],
) -> HttpResponse:
    form = form_class(
        get_object_or_404(Brigade, pk=brigade_id),
        by_brigade=commands(request.user, brigade_id),
        data=request.POST or None,
        initial={"what": request.GET.get("what")},
    )
    if form.is_valid():
        with faults_beside(form, None):
            report(form, **form.cleaned_data)
            messages.success(request, "Die Meldung ist gespeichert, und die Leitstelle rechnet damit.")
            return redirect("alarmordnung:brigade", brigade_id)
    return render(request, "alarmordnung/readiness/report.html", {"form": form})
