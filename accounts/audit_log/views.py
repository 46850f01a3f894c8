from datetime import date

from django import forms
from django.http import HttpResponse
from django.shortcuts import render

from accounts.models import AuditEntry
from accounts.permissions.access import UserRequest, allow
from accounts.roles import Role
from inputs.listing import matching, page_of


class DayForm(forms.Form):
    tag = forms.DateField(label="Tag", required=False, widget=forms.DateInput({"type": "date"}))

    def day(self) -> date | None:
        return self.cleaned_data["tag"] if self.is_valid() else None


@allow(Role.LFKDO)
def audit_log(request: UserRequest) -> HttpResponse:
    entries = matching(AuditEntry.objects.order_by("-pk"), request, "actor", "action", "subject", "details")
    form = DayForm(request.GET)
    if day := form.day():
        entries = entries.filter(at__date=day)
    return render(
        request, "accounts/audit_log/audit_log.html", {"page": page_of(entries, request), "form": form}
    )
