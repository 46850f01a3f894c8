"""Choosing a Zivilschutz signal, confirming it, and watching it arrive."""

from typing import Any
from uuid import UUID, uuid4

from django import forms
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from accounts.permissions.access import UserRequest
from inputs.fields import LineField
from inputs.refusal import Refusal
from sirens.civil_warnings.civil_protection import Area, areas, sound_civil_warning
from sirens.civil_warnings.fields import signal_choices
from sirens.device.sounds import CIVIL_SIGNALS, SOUNDS
from sirens.models import CivilWarning, Transmission
from sirens.outbox.access import control_room
from sirens.outbox.states import as_message


class WarningForm(forms.Form):
    signal = forms.ChoiceField(
        label="Signal", choices=signal_choices(*CIVIL_SIGNALS), widget=forms.RadioSelect
    )
    area = forms.ChoiceField(label="Gebiet")
    authority = LineField(label="Angeordnet von (Behörde)", max_length=200)
    message = LineField(
        label="Hinweis für die Bevölkerung", max_length=500, required=False, help_text="Wird veröffentlicht."
    )
    is_test = forms.BooleanField(label="Probealarm, es besteht keine Gefahr", required=False)

    def __init__(self, data: Any, known: dict[str, Area]) -> None:
        super().__init__(data)
        self.fields["area"].choices = [("", "Bitte wählen"), *((name, name) for name in known)]  # type: ignore[attr-defined]


class ConfirmationForm(forms.Form):
    key = forms.UUIDField(widget=forms.HiddenInput)
    sirens = forms.IntegerField(widget=forms.HiddenInput)


@control_room
def civil_protection(request: UserRequest) -> HttpResponse:
    known = areas()
    form = WarningForm(request.POST if request.method == "POST" else None, known)
    if form.is_valid() and "back" not in request.POST:
        return _confirm(request, form, known[form.cleaned_data["area"]])
    context = {"form": form, "warnings": CivilWarning.objects.order_by("-pk")[:20]}
    return render(request, "sirens/civil_warnings/civil_protection.html", context)


@control_room
def civil_warning(
    request: UserRequest, key: UUID, template: str = "sirens/civil_warnings/civil_warning.html"
) -> HttpResponse:
    warning = get_object_or_404(CivilWarning, key=key)
    missing = warning.transmissions.exclude(state=Transmission.State.CONFIRMED).select_related("brigade")
    context = {
        "warning": warning,
        "missing": [as_message(row) for row in missing.order_by("brigade__name")],
        "endpoints": warning.transmissions.count(),
        "confirmed": warning.transmissions.filter(state=Transmission.State.CONFIRMED).count(),
    }
    return render(request, template, context)


def _confirm(request: UserRequest, form: WarningForm, area: Area) -> HttpResponse:
    confirmation, refusal = ConfirmationForm(request.POST), ""
    if confirmation.is_valid():
        warning = CivilWarning(**form.cleaned_data, **confirmation.cleaned_data, sent_by=str(request.user))
        try:
            return redirect("sirens:civil_warning", sound_civil_warning(warning, area).key)
        except Refusal as stale:
            refusal = str(stale)
    context = {
        "form": form,
        "confirmation": ConfirmationForm(initial={"key": uuid4(), "sirens": area.sirens}),
        "chosen": form.cleaned_data,
        "sound": SOUNDS[form.cleaned_data["signal"]],
        "area": area,
        "refusal": refusal,
    }
    return render(request, "sirens/civil_warnings/civil_confirmation.html", context)
