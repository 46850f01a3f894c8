from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.http import content_disposition_header
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRedirect, HttpResponseClientRefresh

from accounts.permissions.access import UserRequest, allow
from accounts.roles import Role
from alarmordnung.imports.export import export_region
from florian.models import ImportJob
from florian.setup.checks import check_data
from florian.setup.jobs import confirm_import, discard_job, end_abandoned_jobs, start_preview
from florian.setup.kinds import KINDS, WATER, Kind
from florian.setup.stock import stock
from geo.current_map.atlas import current_atlas
from geo.water.lists import remove_list, stored_lists
from geo.water.sources import in_words
from inputs.feedback import faults_beside, refusal_as_message

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
RECENT_JOBS = 8


@allow(Role.LFKDO)
def overview(request: UserRequest) -> HttpResponse:
    end_abandoned_jobs()
    rows = [(KINDS[key], words) for key, words in stock().items()]
    context = {
        "groups": {
            "Karte": [row for row in rows if row[0].is_on_map],
            "Stammdaten": [row for row in rows if not row[0].is_on_map],
        },
        "missing": [kind.title for kind, words in rows if kind.needed and not words],
        "map_is_outdated": current_atlas().is_outdated,
        "jobs": [(KINDS[job.kind], job) for job in ImportJob.objects.defer("report")[:RECENT_JOBS]],
    }
    return render(request, "florian/setup/overview.html", context)


@allow(Role.LFKDO)
def upload(request: UserRequest, key: str) -> HttpResponse:
    kind, by_htmx = _kind(key), "HX-Request" in request.headers
    form = kind.form(request.POST, request.FILES) if request.method == "POST" else kind.form()
    if form.is_valid():
        options = dict(form.cleaned_data)
        with faults_beside(form, None):
            started = start_preview(request.user, key, options.pop("file"), options)
            url = reverse("florian:setup_job", args=[started.pk])
            return HttpResponseClientRedirect(url) if by_htmx else redirect(url)
    page = "florian/setup/_upload_form.html" if by_htmx else "florian/setup/upload.html"
    water_lists = [(each, in_words(each.counts)) for each in stored_lists()] if key == WATER else []
    context = {"kind": kind, "form": form, "loaded": stock()[key], "water_lists": water_lists}
    return render(request, page, context | {"template_is_filled": key != WATER})


@allow(Role.LFKDO)
@require_POST
def remove_water_list(request: UserRequest) -> HttpResponse:
    with refusal_as_message(request):
        removed = remove_list(request.POST.get("name", ""), request.user)
        messages.success(request, f"Die Liste „{removed.name}“ ist entfernt.")
    return redirect("florian:setup_upload", WATER)


@allow(Role.LFKDO)
def job(request: UserRequest, job_id: UUID) -> HttpResponse:
    end_abandoned_jobs()
    found = get_object_or_404(ImportJob, pk=job_id)
    if "HX-Request" not in request.headers:
        return render(request, "florian/setup/job.html", {"job": found, "kind": KINDS[found.kind]})
    return (
        render(request, "florian/setup/_progress.html", {"job": found})
        if found.is_working
        else HttpResponseClientRefresh()
    )


@allow(Role.LFKDO)
@require_POST
def confirm(request: UserRequest, job_id: UUID) -> HttpResponse:
    with refusal_as_message(request):
        confirm_import(request.user, get_object_or_404(ImportJob, pk=job_id))
    return redirect("florian:setup_job", job_id)


@allow(Role.LFKDO)
@require_POST
def discard(request: UserRequest, job_id: UUID) -> HttpResponse:
    discard_job(get_object_or_404(ImportJob, pk=job_id))
    return redirect("florian:setup")


@allow(Role.LFKDO)
def template(request: UserRequest, key: str) -> HttpResponse:
    if not (make := _kind(key).template):
        raise Http404
    return _download(make(), XLSX, f"{key}.xlsx")


@allow(Role.LFKDO)
def export(request: UserRequest) -> HttpResponse:
    return _download(export_region().encode(), "application/json", f"region-{timezone.localdate()}.json")


@allow(Role.LFKDO)
def data_check(request: UserRequest) -> HttpResponse:
    return render(request, "florian/setup/data_check.html", {"topics": check_data()})


def _kind(key: str) -> Kind:
    if key not in KINDS:
        raise Http404
    return KINDS[key]


def _download(content: bytes, content_type: str, name: str) -> HttpResponse:
    disposition = content_disposition_header(True, name)
    return HttpResponse(content, content_type, headers={"Content-Disposition": disposition})
