from datetime import timedelta

from django import forms
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST

from accounts.models import User
from accounts.permissions.access import UserRequest, allow
from accounts.roles import Role
from alarmordnung.models import Brigade
from inputs.feedback import faults_beside
from inputs.fields import LineField, MomentField
from sirens.device.sounds import SOUNDS
from sirens.models import Exercise
from sirens.outbox.endpoints import own_brigades, procedure
from sirens.stations.exercises import announce_exercise, cancel_exercise

COMMANDERS = (Role.COMMANDER, Role.DEPUTY)
LISTED_FOR = timedelta(days=30)

announcers = allow(Role.LFKDO, Role.DISPATCHER, *COMMANDERS)


class ExerciseForm(forms.Form):
    brigade = forms.ModelChoiceField(Brigade.objects.none(), label="Feuerwehr", empty_label="Bitte wählen")
    since = MomentField(label="Von")
    until = MomentField(label="Bis")
    signals = forms.MultipleChoiceField(
        label="Signale",
        choices=[(signal, sound.name) for signal, sound in SOUNDS.items()],
        widget=forms.CheckboxSelectMultiple({"class": "signal-choice"}),
        error_messages={"required": "Bitte mindestens ein Signal wählen."},
    )
    authority = LineField(label="Angeordnet von (Behörde)", max_length=200, required=False)
    note = LineField(label="Anlass", max_length=200, required=False)


@announcers
def exercises(request: UserRequest) -> HttpResponse:
    brigades = _brigades_of(request.user)
    only = brigades.first() if brigades.count() == 1 else None
    form = ExerciseForm(request.POST if request.method == "POST" else None, initial={"brigade": only})
    form.fields["brigade"].queryset = brigades  # type: ignore[attr-defined]
    if form.is_valid():
        with faults_beside(form, None):
            announce_exercise(Exercise(**form.cleaned_data, announced_by=str(request.user)))
            messages.success(request, "Die Übung ist der Leitstelle gemeldet.")
            return redirect("sirens:exercises")
    now = timezone.now()
    listed = Exercise.objects.filter(brigade__in=brigades, until__gt=now - LISTED_FOR).select_related(
        "brigade"
    )
    context = {
        "form": form,
        "exercises": sorted(listed, key=lambda each: (each.until <= now, abs(each.since - now))),
        "now": now,
        "exercise_alarms": procedure().exercise_alarms,
    }
    return render(request, "sirens/stations/exercises.html", context)


@announcers
@require_POST
def cancel(request: UserRequest, exercise_id: int) -> HttpResponse:
    exercise = get_object_or_404(Exercise, pk=exercise_id, until__gt=timezone.now())
    if not _brigades_of(request.user).filter(pk=exercise.brigade_id).exists():
        raise PermissionDenied
    cancel_exercise(exercise, request.user)
    messages.success(request, "Die Übung ist abgemeldet.")
    return redirect("sirens:exercises")


def _brigades_of(user: User) -> QuerySet[Brigade]:
    if user.holds(Role.LFKDO, Role.DISPATCHER):
        return own_brigades()
    return own_brigades().filter(pk__in=[g.brigade_id for g in user.held_grants if g.role in COMMANDERS])
