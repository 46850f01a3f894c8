"""After a restore, nothing from the backup's day may sound by itself."""

from datetime import datetime

from dispatch import journal, todo
from dispatch.incidents.deadlines import end_deadlines
from dispatch.models import Incident
from inputs.dates import to_the_minute
from live.locking import exclusive
from sirens.sending import withdraw


@exclusive()
def stand_down(made_at: datetime) -> int:
    """Open incidents stay open, each with a task, but lose their deadlines and undelivered alarms."""
    text = f"Aus der Sicherung vom {to_the_minute(made_at)} wiederhergestellt: Lage prüfen"
    incidents = list(Incident.objects.filter(state=Incident.State.OPEN))
    for incident in incidents:
        end_deadlines(deployment__incident=incident)
        withdraw(incident.pk)
        # Whether an unanswered alarm ever sounded is unknown, so a new plan must not count on it.
        incident.deployments.filter(reported_at=None).update(signals=[], by_cell=False)
        todo.add_task(todo.Kind.CHECK, todo.Urgency.URGENT, text, incident=incident, subject="restored")
        journal.write(incident, journal.SYSTEM, journal.Kind.STATE, text)
    return len(incidents)
