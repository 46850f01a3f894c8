"""What the last visitor left open must not keep the vehicles busy for the next."""

from dispatch.control_room import task_list
from dispatch.control_room.starklast import starklast_districts, switch_starklast
from dispatch.incidents.closing import close_incident
from dispatch.models import Incident
from live.locking import exclusive

ACTOR = "Neustart der Demo"


@exclusive()
def clear_the_desk() -> None:
    for incident in Incident.objects.filter(state=Incident.State.OPEN):
        close_incident(incident.pk, ACTOR)
    for district in starklast_districts():
        switch_starklast(district, False, ACTOR)
    task_list.settle(task_list.open_tasks(), ACTOR)
