from django.http import FileResponse, HttpResponse
from django.shortcuts import get_object_or_404, render

from accounts.permissions.access import UserRequest, allow
from accounts.roles import Role
from alarmordnung.masterdata.scopes import may_see_brigade
from alarmordnung.models import Brigade
from dispatch.archive import papers, record
from dispatch.archive.search import for_listing
from dispatch.archive.visibility import READERS, involving, may_see_incident
from dispatch.models import Incident
from paper.document import pdf_response
from sirens.outbox.states import messages_of

RECENT = 8


@allow(*READERS, scope=may_see_incident)
def incident(request: UserRequest, incident_id: int) -> HttpResponse:
    shown = get_object_or_404(Incident, pk=incident_id)
    context = {
        "incident": shown,
        "facts": [*record.facts_of(shown), *record.outcome_of(shown)],
        "callers": (record.CALLER_TITLES, record.caller_rows(shown)),
        "forces": (record.FORCE_TITLES, record.force_rows(shown)),
        "vehicles": (record.VEHICLE_TITLES, record.vehicle_rows(shown)),
        "water": (record.WATER_TITLES, record.water_rows(record.water_of(shown))),
        "journal": (record.JOURNAL_TITLES, record.journal_rows(shown)),
        "transmissions": [(record.clock(sent.at, shown), sent) for sent in messages_of(shown.pk)],
        "has_console": request.user.holds(Role.DISPATCHER),
    }
    return render(request, "dispatch/archive/incident.html", context)


@allow(*READERS, scope=may_see_incident)
def order_pdf(request: UserRequest, incident_id: int) -> FileResponse:
    pdf = papers.order_pdf(get_object_or_404(Incident, pk=incident_id))
    return pdf_response(pdf, f"Einsatzbefehl {incident_id}")


@allow(*READERS, scope=may_see_incident)
def report_pdf(request: UserRequest, incident_id: int) -> FileResponse:
    pdf = papers.report_pdf(get_object_or_404(Incident, pk=incident_id))
    return pdf_response(pdf, f"Einsatzbericht {incident_id}")


@allow(*READERS, scope=may_see_brigade)
def brigade_incidents(request: UserRequest, brigade_id: int) -> HttpResponse:
    brigade = get_object_or_404(Brigade, pk=brigade_id)
    incidents = Incident.objects.filter(involving(Brigade.objects.filter(pk=brigade_id)))
    context = {"brigade": brigade, "incidents": for_listing(incidents)[:RECENT]}
    return render(request, "dispatch/archive/_recent.html", context)
