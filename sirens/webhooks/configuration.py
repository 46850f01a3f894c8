"""Adding and removing webhooks. The audit log names what changed, never a value."""

from django.utils import timezone

from accounts.audit_log import audit
from inputs.refusal import Refusal
from live.locking import exclusive
from live.push import CONSOLE, announce
from sirens.models import Transmission, Webhook
from sirens.outbox.due import waiting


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
