from django.http import FileResponse, Http404, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone

from accounts.permissions.access import UserRequest, allow
from dispatch.archive.export import WRITERS, export_incidents
from dispatch.archive.long_work import one_at_a_time
from dispatch.archive.search import IncidentSearch, JournalSearch, for_listing
from dispatch.archive.visibility import READERS, SEEING_ALL
from inputs.feedback import refusal_as_message
from inputs.listing import page_of
from inputs.refusal import Refusal


@allow(*READERS)
def archive(request: UserRequest) -> HttpResponse:
    form = IncidentSearch(request.GET, request.user)
    context = {"form": form, "page": page_of(for_listing(form.found()), request)}
    return render(request, "dispatch/archive/archive.html", context)


@allow(*READERS)
def export(request: UserRequest, suffix: str) -> HttpResponseBase:
    if suffix not in WRITERS:
        raise Http404
    form = IncidentSearch(request.GET, request.user)
    with refusal_as_message(request):
        if not form.is_valid():
            raise Refusal("Nichts exportiert: Bitte die Suche ausbessern.")
        with one_at_a_time():
            file = export_incidents(form.found(), suffix)
        return FileResponse(file, as_attachment=True, filename=f"einsaetze-{timezone.localdate()}.{suffix}")
    return redirect(reverse("dispatch:archive", query=request.GET))


@allow(*SEEING_ALL)
def control_room_journal(request: UserRequest) -> HttpResponse:
    form = JournalSearch(request.GET)
    return render(
        request, "dispatch/archive/journal.html", {"form": form, "page": page_of(form.found(), request)}
    )
