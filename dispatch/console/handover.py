"""The page for a change of shift: all that is open, and a line for the Betriebstagebuch."""

from datetime import timedelta

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone

from accounts.permissions.access import UserRequest, allow
from accounts.roles import Role
from alarmordnung.in_effect.fleet_loading import holding_at
from alarmordnung.in_effect.rulebook_choice import active_rulebook
from alarmordnung.models import Outage, Period
from dispatch.call_taking.proposals import UNREACHABLE_FOR
from dispatch.console.board import units_of
from dispatch.control_room import task_list
from dispatch.control_room.starklast import starklast_districts
from dispatch.models import Incident, JournalEntry, Unreachable
from dispatch.radio_log.logbook import write_entry
from geo.models import Closure
from inputs.feedback import refusal_as_message
from sirens.models import Endpoint

SHIFT = timedelta(hours=24)
ENTRIES_SHOWN = 30


@allow(Role.DISPATCHER)
def page(request: UserRequest) -> HttpResponse:
    if request.method == "POST":
        with refusal_as_message(request):
            write_entry(request.POST.get("text", ""), request.user)
            messages.success(request, "Ins Betriebstagebuch eingetragen.")
            return redirect("dispatch:handover")
    now, equipment = timezone.now(), active_rulebook().equipment
    incidents = list(Incident.objects.filter(state=Incident.State.OPEN).order_by("-urgent", "id"))
    units = units_of([incident.pk for incident in incidents])
    outages = Outage.objects.filter(holding_at(now), vehicle__retired=False).select_related(
        "vehicle__brigade"
    )
    context = {
        "now": now,
        "text": request.POST.get("text", ""),
        "incidents": [(incident, units[incident.pk]) for incident in incidents],
        "tasks": task_list.open_tasks(),
        "starklast": starklast_districts(),
        "outages": [(outage, equipment.get(outage.equipment, outage.equipment)) for outage in outages],
        "periods": Period.objects.filter(holding_at(now), brigade__retired=False).select_related("brigade"),
        "unreachable": Unreachable.objects.filter(since__gt=now - UNREACHABLE_FOR).select_related("brigade"),
        "faults": Endpoint.objects.exclude(fault="").filter(brigade__retired=False).select_related("brigade"),
        "closures": Closure.objects.filter(ends_at__gt=now),
        "entries": JournalEntry.objects.filter(incident=None, at__gt=now - SHIFT).order_by("-id")[
            :ENTRIES_SHOWN
        ],
    }
    return render(request, "dispatch/console/handover.html", context)
