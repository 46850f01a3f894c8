"""After a restore, nothing of the backup's day goes out by itself.

The old installation ran on after the backup was made, so what the backup shows as waiting has probably been
sent, answered and closed long since. Only a person can tell.
"""

from datetime import datetime

from django.utils import timezone

from accounts.audit_log import audit
from accounts.models import Mail
from dispatch.incidents import after_restore
from inputs.dates import to_the_minute
from live.models import Heartbeat
from sirens.models import Transmission


def stand_down(made_at: datetime) -> list[str]:
    """Returns notes for the operator."""
    waiting = Transmission.objects.filter(state=Transmission.State.WAITING)
    counts = {
        "Übertragungen, die nicht mehr gesendet werden": waiting.count(),
        "Offene Einsätze, nun ohne Frist und mit der Aufgabe „Lage prüfen“": after_restore.stand_down(
            made_at
        ),
    }
    # Also Zivilschutz signals and tests, and the withdrawals that were queued a moment ago.
    waiting.update(state=Transmission.State.WITHDRAWN, settled_at=timezone.now())
    Mail.objects.filter(state=Mail.State.WAITING).delete()
    Heartbeat.objects.all().delete()
    audit.record(audit.COMMAND_LINE, "Sicherung wiederhergestellt", f"Stand {to_the_minute(made_at)}")
    return [f"{what}: {count}" for what, count in counts.items() if count]
