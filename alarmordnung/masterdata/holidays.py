from datetime import date

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST

from accounts.permissions.access import UserRequest, allow
from accounts.roles import Role
from alarmordnung.masterdata.changes import delete_record, save_record
from alarmordnung.models import Holiday
from alarmordnung.rulebooks.time_criteria import statutory_holidays
from inputs.feedback import refusal_as_message
from inputs.fields import ComingDayField, LineField


class HolidayForm(forms.ModelForm):
    class Meta:
        model = Holiday
        fields = ["day", "name"]
        field_classes = {"day": ComingDayField, "name": LineField}
        error_messages = {"day": {"unique": "Dieser Tag ist schon eingetragen."}}

    def clean_day(self) -> date:
        day = self.cleaned_data["day"]
        if name := statutory_holidays(day.year).get(day):
            raise forms.ValidationError(f"Dieser Tag ist schon ein gesetzlicher Feiertag ({name}).")
        return day


@allow(Role.LFKDO)
def holidays(request: UserRequest) -> HttpResponse:
    form = HolidayForm(request.POST or None)
    if form.is_valid():
        with refusal_as_message(request):
            messages.success(request, f"{save_record(request.user, 'Feiertag', form)} zählt als Feiertag.")
            return redirect("alarmordnung:holidays")
    today = timezone.localdate()
    statutory = {**statutory_holidays(today.year), **statutory_holidays(today.year + 1)}
    context = {
        "form": form,
        "added": Holiday.objects.filter(day__gte=today),
        "statutory": sorted(item for item in statutory.items() if 0 <= (item[0] - today).days <= 365),
    }
    return render(request, "alarmordnung/masterdata/holidays.html", context)


@allow(Role.LFKDO)
@require_POST
def remove_holiday(request: UserRequest, holiday_id: int) -> HttpResponse:
    delete_record(request.user, "Feiertag", get_object_or_404(Holiday, pk=holiday_id))
    return redirect("alarmordnung:holidays")
