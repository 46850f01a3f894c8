"""The list of messages to people and other systems."""

from django.conf import settings
from django.http import HttpResponse
from django.shortcuts import render

from accounts.permissions.access import UserRequest
from inputs.listing import matching, page_of
from sirens.models import Transmission
from sirens.outbox.access import control_room
from sirens.outbox.states import as_message


@control_room
def outbox(request: UserRequest) -> HttpResponse:
    rows = Transmission.objects.exclude(channel=Transmission.Channel.RADIO).select_related("brigade")
    found = matching(rows.order_by("-id"), request, "brigade__name", "recipient_name", "address", "text")
    page = page_of(found, request)
    context = {
        "page": page,
        "sent": [as_message(row) for row in page],
        "can_sms": bool(settings.BLAULICHTSMS_URL),
    }
    return render(request, "sirens/outbox/outbox.html", context)
