"""The LFKdo's changes to endpoints. The audit log names what changed, never a value."""

from typing import Any

from accounts.audit_log import audit
from alarmordnung.models import Brigade
from live.locking import exclusive
from live.push import CONSOLE, announce
from sirens.models import Endpoint
from sirens.outbox.reports import Fault, pass_up
from sirens.outbox.topics import panel_topic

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
