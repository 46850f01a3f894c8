"""Finding incidents, and entries of the control room's own journal."""

import unicodedata
from typing import Any

from django import forms
from django.db.models import Prefetch, Q, QuerySet

from accounts.models import User
from alarmordnung.in_effect.rulebook_choice import active_rulebook
from alarmordnung.models import Brigade
from dispatch.archive.periods import PeriodForm
from dispatch.archive.visibility import brigades_for, incidents_for, involving
from dispatch.models import Caller, Deployment, Incident, JournalEntry
from inputs.listing import holding

MOST_WORDS = 8
INCIDENT_TEXTS = ("keyword", "label", "level", "remarks", "situation_report")
ANY = ("", "alle")


def _district_choices() -> list[tuple[str, str]]:
    return [ANY, *Brigade.objects.order_by("district").values_list("district", "district").distinct()]


class WordsForm(PeriodForm):
    q = forms.CharField(label="Suche", required=False, max_length=200, widget=forms.SearchInput)
    field_order = ["q"]

    def clean_q(self) -> list[str]:
        words = unicodedata.normalize("NFC", self.cleaned_data["q"]).split()
        if len(words) > MOST_WORDS:
            raise forms.ValidationError(f"Bitte höchstens {MOST_WORDS} Wörter angeben.")
        return words


class JournalSearch(WordsForm):
    def found(self) -> QuerySet[JournalEntry]:
        entries = JournalEntry.objects.filter(incident=None).order_by("-id")
        if not self.is_valid():
            return entries.none()
        words = [holding(word, "text", "actor") for word in self.cleaned_data["q"]]
        return entries.filter(self.within("at"), *words)


class AreaForm(PeriodForm):
    bezirk = forms.ChoiceField(label="Bezirk", required=False, choices=_district_choices)


class IncidentSearch(WordsForm, AreaForm):
    stufe = forms.ChoiceField(label="Alarmstufe", required=False)
    feuerwehr = forms.ModelChoiceField(
        Brigade.objects.none(), label="Feuerwehr", required=False, empty_label="alle"
    )
    status = forms.ChoiceField(label="Status", required=False, choices=[ANY, *Incident.State.choices])

    def __init__(self, asked: Any, user: User) -> None:
        super().__init__(asked)
        self.user = user
        fields: dict[str, Any] = self.fields
        # Past incidents may have been planned under another rule book.
        used = Incident.objects.order_by("level").values_list("level", flat=True).distinct()
        levels = dict.fromkeys([*(level.id for level in active_rulebook().levels), *used])
        fields["q"].widget.attrs["placeholder"] = "Ort, Stichwort, Nr."
        fields["stufe"].choices = [ANY, *((level, level) for level in levels)]
        fields["feuerwehr"].queryset = brigades_for(user)

    def found(self) -> QuerySet[Incident]:
        if not self.is_valid():
            return Incident.objects.none()
        asked = self.cleaned_data
        exactly = {
            "level": asked["stufe"],
            "state": asked["status"],
            "responsible__district": asked["bezirk"],
        }
        incidents = incidents_for(self.user).filter(
            self.within("opened_at"),
            *map(_mentioning, asked["q"]),
            **{field: value for field, value in exactly.items() if value},
        )
        if brigade := asked["feuerwehr"]:
            incidents = incidents.filter(involving(Brigade.objects.filter(pk=brigade.pk)))
        return incidents


def for_listing(incidents: QuerySet[Incident]) -> QuerySet[Incident]:
    deployments = Prefetch("deployments", Deployment.objects.select_related("brigade"))
    return incidents.order_by("-opened_at", "-id").prefetch_related(deployments)


def _mentioning(word: str) -> Q:
    found = (
        holding(word, *INCIDENT_TEXTS)
        | Q(pk__in=Caller.objects.filter(holding(word, "name", "phone", "note")).values("incident"))
        | involving(Brigade.objects.filter(holding(word, "name")))
    )
    return found | Q(pk=int(word)) if word.isascii() and word.isdigit() else found
