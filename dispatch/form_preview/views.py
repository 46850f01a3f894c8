"""Parts that a version's page loads by htmx. Nothing here alarms anybody."""

from typing import Any

from django import forms
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render

from accounts.permissions.access import UserRequest
from alarmordnung.approval.access import for_readers
from alarmordnung.in_effect.fleet_loading import PLANNED_KINDS
from alarmordnung.models import FormVersion
from dispatch.call_taking.calls import HIGHEST_FLOOR, LIMITS, LOWEST_FLOOR, read_call
from dispatch.call_taking.proposals import propose
from dispatch.form_preview.comparison import differences, effects_of, fleets_around, signals_of
from inputs.feedback import faults_beside
from inputs.fields import LineField, MomentField


class TrialForm(forms.Form):
    where = LineField(label="Wo", max_length=LIMITS["where"])
    what = LineField(label="Was", max_length=LIMITS["what"], help_text="Ein Stichwort oder eine Alarmstufe.")
    at = MomentField(label="Wann", required=False, help_text="Leer: jetzt.")
    floor = forms.IntegerField(
        label="Obergeschoß", required=False, min_value=LOWEST_FLOOR, max_value=HIGHEST_FLOOR
    )
    persons_in_danger = forms.BooleanField(label="Personen in Gefahr", required=False)


@for_readers
def version_effects(request: UserRequest, version_id: int) -> HttpResponse:
    version = get_object_or_404(FormVersion, pk=version_id, kind__in=PLANNED_KINDS)
    place = next(iter(version.brigade.places), version.brigade.name) if version.brigade else ""
    context = {
        "version": version,
        "effects": effects_of(version),
        "form": TrialForm(initial={"where": place}),
    }
    return render(request, "dispatch/form_preview/effects.html", context)


@for_readers
def try_call(request: UserRequest, version_id: int) -> HttpResponse:
    version = get_object_or_404(FormVersion, pk=version_id, kind__in=PLANNED_KINDS)
    form, outcome = TrialForm(request.GET), {}
    if form.is_valid():
        with faults_beside(form, None):
            outcome = _outcome(version, form.cleaned_data)
    return render(request, "dispatch/form_preview/_trial.html", {"version": version, "form": form} | outcome)


def _outcome(version: FormVersion, values: dict[str, Any]) -> dict[str, Any]:
    before, after = fleets_around(version)
    level = after.book.find_level(values["what"])
    call = read_call(values | {"what": "", "level": level.id} if level else values)
    old, new = propose(call, before), propose(call, after)
    lines = [(line, signals_of(line)) for line in new.lines]
    return {"plan": new, "lines": lines, "differences": list(differences(old, new))}
