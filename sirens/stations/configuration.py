"""The LFKdo's changes to endpoints and webhooks. The audit log names what changed, never a value."""

from typing import Any

from django.utils import timezone

from accounts import audit
from alarmordnung.models import Brigade
from inputs.refusal import Refusal
from live.locking import exclusive
from live.push import CONSOLE, announce
from sirens.due import waiting
from sirens.models import Endpoint, Transmission, Webhook
from sirens.reports import Fault, pass_up
from sirens.topics import panel_topic

TOPICS = {
    "Sirenen": ("siren_place", "secondary_sirens"),
    "Rufempfänger": ("pager_groups",),
    "Anbindung": ("gateway_url", "gateway_secret"),
    "SMS-Konto": ("sms_customer", "sms_username", "sms_password", "sms_groups"),
}


def configure_endpoint(brigade: Brigade, values: dict[str, Any], actor: object) -> None:
    with exclusive():
        endpoint = Endpoint.objects.get_or_create(brigade=brigade)[0]
        changed = {field for field, value in values.items() if getattr(endpoint, field) != value}
        if not changed:
            return
        was_real = bool(endpoint.gateway_url)
        for field in changed:
            setattr(endpoint, field, values[field])
        if endpoint.fault and was_real != bool(endpoint.gateway_url):
            # The device that reported it can no longer clear it.
            pass_up(Fault(brigade.pk, endpoint.fault, cleared=True))
            endpoint.fault = ""
        endpoint.save()
        topics = [topic for topic, fields in TOPICS.items() if changed & set(fields)]
        audit.record(actor, "SSES eingestellt", brigade, ", ".join(topics))
        announce(panel_topic(brigade.pk))
        announce(CONSOLE)


def add_webhook(name: str, url: str, secret: str, actor: object) -> None:
    with exclusive():
        if Webhook.objects.filter(name=name).exists():
            raise Refusal(f"Einen Webhook „{name}“ gibt es schon.")
        audit.record(actor, "Webhook angelegt", Webhook.objects.create(name=name, url=url, secret=secret))


def remove_webhook(webhook: Webhook, actor: object) -> None:
    with exclusive():
        unsent = waiting().filter(webhook=webhook)
        unsent.update(state=Transmission.State.WITHDRAWN, settled_at=timezone.now())
        audit.record(actor, "Webhook entfernt", webhook)
        webhook.delete()
        announce(CONSOLE)
