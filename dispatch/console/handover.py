"""The page for a change of shift: all that is open, and a line for the Betriebstagebuch."""

from datetime import timedelta

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone

from accounts.access import UserRequest, allow
from accounts.roles import Role
from alarmordnung.fleet_loading import holding_at
from alarmordnung.models import Outage, Period
from alarmordnung.rulebook_choice import active_rulebook
from dispatch import todo
from dispatch.console.board import units_of
from dispatch.logbook import write_entry
from dispatch.models import Incident, JournalEntry, Unreachable
from dispatch.proposals import UNREACHABLE_FOR
from dispatch.starklast import starklast_districts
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
        "tasks": todo.open_tasks(),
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
    return render(request, "console/handover.html", context)
