"""Whether this installation holds invented data, which every page and every PDF then says."""

from django.conf import settings

from accounts.audit_log import audit
from accounts.models import AuditEntry
from alarmordnung.models import Brigade

ACTOR = "Demo"
ACTION = "Erfundene Daten angelegt"


def mark_as_invented(subject: str) -> None:
    """In the audit log, so that the mark goes wherever the database goes and cannot be taken off."""
    audit.record(ACTOR, ACTION, subject)


class _Mark:
    """Only an empty installation can be filled, so the first answer with brigades in it is final."""

    def __init__(self) -> None:
        self.final: bool | None = None

    def __call__(self) -> bool:
        if settings.DEMO:
            return True
        if self.final is None and Brigade.objects.exists():
            self.final = AuditEntry.objects.filter(actor=ACTOR, action=ACTION).exists()
        return bool(self.final)


holds_invented_data = _Mark()
