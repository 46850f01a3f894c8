"""Messages to people and other systems, and the webhooks that receive some of them."""

from urllib.parse import urlsplit

from django import forms
from django.conf import settings
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from accounts.access import UserRequest, allow
from accounts.roles import Role
from accounts.views.listing import matching, page_of
from inputs.feedback import faults_beside
from inputs.fields import LineField
from sirens.configuration import add_webhook, remove_webhook
from sirens.device.signing import SHORTEST_SECRET
from sirens.forms.fields import AddressField, SecretField
from sirens.models import Transmission, Webhook
from sirens.states import as_message
from sirens.views.access import control_room


class WebhookForm(forms.Form):
    name = LineField(label="Name", max_length=100)
    url = AddressField(
        label="Adresse", max_length=500, help_text="Später ist nur noch der Rechnername zu sehen."
    )
    secret = SecretField(
        label="Schlüssel",
        min_length=SHORTEST_SECRET,
        help_text=f"Mindestens {SHORTEST_SECRET} zufällige Zeichen. Der Empfänger prüft damit die Signatur.",
    )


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
    return render(request, "sirens/outbox.html", context)


@allow(Role.LFKDO)
def webhooks(request: UserRequest) -> HttpResponse:
    form = WebhookForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        with faults_beside(form, "name"):
            add_webhook(**form.cleaned_data, actor=request.user)
            return redirect("sirens:webhooks")
    listed = []
    for hook in Webhook.objects.order_by("name"):
        last = hook.transmissions.order_by("id").last()
        listed.append((hook.pk, hook.name, urlsplit(hook.url).hostname, last and as_message(last)))
    return render(request, "sirens/webhooks.html", {"form": form, "webhooks": listed})


@allow(Role.LFKDO)
@require_POST
def remove(request: UserRequest, webhook_id: int) -> HttpResponse:
    remove_webhook(get_object_or_404(Webhook, pk=webhook_id), request.user)
    messages.success(request, "Der Webhook ist entfernt.")
    return redirect("sirens:webhooks")
