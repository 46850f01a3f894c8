from django.conf import settings
from django.http import HttpResponse
from django.shortcuts import render

from accounts.models import Mail
from accounts.permissions.access import UserRequest, allow
from accounts.roles import Role
from inputs.listing import matching, page_of


@allow(Role.LFKDO)
def mails(request: UserRequest) -> HttpResponse:
    # Not the body: a search could spell out a confidential link.
    found = matching(Mail.objects.order_by("-pk"), request, "to", "subject")
    context = {"page": page_of(found, request), "can_mail": bool(settings.EMAIL_HOST)}
    return render(request, "accounts/mail/mails.html", context)
