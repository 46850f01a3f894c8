"""Who changed what."""

from accounts.models import AuditEntry

# The actor of what a management command does.
COMMAND_LINE = "Kommandozeile"


def record(actor: object, action: str, subject: object, details: str = "") -> None:
    """Call inside the transaction of the change. The words are German; the LFKdo reads them."""
    AuditEntry.objects.create(actor=str(actor), action=action, subject=str(subject), details=details)
