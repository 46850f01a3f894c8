"""The LFKdo's page for the systems that are told of incidents."""

from urllib.parse import urlsplit

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from accounts.permissions.access import UserRequest, allow
from accounts.roles import Role
from inputs.feedback import faults_beside
from inputs.fields import LineField
from sirens.device.signing import SHORTEST_SECRET
from sirens.models import Webhook
from sirens.outbox.states import as_message
from sirens.transports.fields import AddressField, SecretField
from sirens.webhooks.configuration import add_webhook, remove_webhook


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
    return render(request, "sirens/webhooks/webhooks.html", {"form": form, "webhooks": listed})


@allow(Role.LFKDO)
@require_POST
def remove(request: UserRequest, webhook_id: int) -> HttpResponse:
    remove_webhook(get_object_or_404(Webhook, pk=webhook_id), request.user)
    messages.success(request, "Der Webhook ist entfernt.")
    return redirect("sirens:webhooks")
