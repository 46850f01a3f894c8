from datetime import date

from django import forms
from django.conf import settings
from django.http import HttpResponse
from django.shortcuts import render

from accounts.access import UserRequest, allow
from accounts.models import AuditEntry, Mail
from accounts.roles import Role
from accounts.views.listing import matching, page_of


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
    return render(request, "accounts/audit_log.html", {"page": page_of(entries, request), "form": form})


@allow(Role.LFKDO)
def mails(request: UserRequest) -> HttpResponse:
    # Not the body: a search could spell out a confidential link.
    found = matching(Mail.objects.order_by("-pk"), request, "to", "subject")
    context = {"page": page_of(found, request), "can_mail": bool(settings.EMAIL_HOST)}
    return render(request, "accounts/mails.html", context)
