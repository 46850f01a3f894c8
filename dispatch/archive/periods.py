"""The part of a search form that picks days, in Vienna time."""

from datetime import date, datetime, time, timedelta
from typing import Any

from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db.models import Q

from alarmordnung.rulebooks.time_criteria import VIENNA

_YEARS = "Bitte ein Datum zwischen 2000 und 2100 angeben."


class DayField(forms.DateField):
    widget = forms.DateInput({"type": "date"}, format="%Y-%m-%d")
    default_validators = [
        MinValueValidator(date(2000, 1, 1), _YEARS),
        MaxValueValidator(date(2100, 12, 31), _YEARS),
    ]


class PeriodForm(forms.Form):
    von = DayField(label="Von", required=False)
    bis = DayField(label="Bis", required=False)

    def clean(self) -> dict[str, Any]:
        first, last = self.cleaned_data.get("von"), self.cleaned_data.get("bis")
        if first and last and last < first:
            self.add_error("bis", "„Bis“ liegt vor „Von“.")
        return self.cleaned_data

    def within(self, field: str) -> Q:
        """Both days are included."""
        found = Q()
        if first := self.cleaned_data["von"]:
            found &= Q((f"{field}__gte", _midnight(first)))
        if last := self.cleaned_data["bis"]:
            found &= Q((f"{field}__lt", _midnight(last + timedelta(days=1))))
        return found


def _midnight(day: date) -> datetime:
    return datetime.combine(day, time(), VIENNA)
