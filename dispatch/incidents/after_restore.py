"""After a restore, nothing from the backup's day may sound by itself."""

from datetime import datetime

from dispatch.control_room import journal, task_list
from dispatch.incidents.reconciling import reconcile
from dispatch.incidents.upgrading import take_up
from dispatch.models import Alarm, Incident
from inputs.dates import to_the_minute
from live.locking import exclusive
from sirens.outbox.sending import withdraw


@exclusive()
def stand_down(made_at: datetime) -> int:
    """Open incidents stay open, each with a task, but lose their deadlines and undelivered alarms."""
    text = f"Aus der Sicherung vom {to_the_minute(made_at)} wiederhergestellt: Lage prüfen"
    incidents = list(Incident.objects.filter(state=Incident.State.OPEN))
    for incident in incidents:
        take_up(incident)
        withdraw(incident.pk)
        # Whether an unanswered alarm ever sounded is unknown, so a new plan must not count on it.
        Alarm.objects.filter(deployment__incident=incident, answered_at=None).update(void=True)
        reconcile(incident)
        task_list.add_task(
            task_list.Kind.CHECK, task_list.Urgency.URGENT, text, incident=incident, subject="restored"
        )
        journal.write(incident, journal.SYSTEM, journal.Kind.STATE, text)
    return len(incidents)
