from io import BytesIO

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST

from accounts.authentication.confirmation import ConfirmIdentityForm
from accounts.permissions.access import UserRequest, allow
from alarmordnung.approval import decisions, drafts, signing
from alarmordnung.approval.access import for_authors, for_readers, for_superiors
from alarmordnung.approval.forms import ApprovalForm, ReturnForm, SignatureForm
from alarmordnung.approval.page import version_page
from alarmordnung.approval.pdf import pdf_of
from alarmordnung.approval.rights import AUTHORS, own_sheets
from alarmordnung.models import Attachment, FormVersion
from inputs.dates import to_the_minute
from inputs.feedback import refusal_as_message
from paper.document import pdf_response


@for_readers
def version(request: UserRequest, version_id: int) -> HttpResponse:
    return version_page(request, version_id)


@allow(*AUTHORS)
@require_POST
def open_draft(request: UserRequest) -> HttpResponse:
    sheet = next((own for own in own_sheets(request.user) if own.key == request.POST.get("sheet")), None)
    if sheet is None:
        raise PermissionDenied
    with refusal_as_message(request):
        return redirect("alarmordnung:edit", drafts.open_draft(request.user, sheet).pk)
    return redirect(sheet.versions()[0])


@for_authors
@require_POST
def discard(request: UserRequest, version_id: int) -> HttpResponse:
    with refusal_as_message(request):
        drafts.discard_draft(request.user, version_id, seen=request.POST.get("seen", ""))
        messages.success(request, "Der Entwurf ist verworfen.")
        return redirect("alarmordnung:home")
    return redirect("alarmordnung:version", version_id)


@for_authors
@require_POST
def sign(request: UserRequest, version_id: int) -> HttpResponse:
    seen, form = request.POST.get("seen", ""), SignatureForm(request.POST)
    with refusal_as_message(request):
        # Before the password: the page that reports a wrong one must not show new content unannounced.
        drafts.check_draft(request.user, FormVersion.objects.get(pk=version_id), seen)
        if form.is_valid():
            identity = ConfirmIdentityForm(request, request.POST)
            if not identity.is_valid():
                return version_page(request, version_id, signature=form, identity=identity, has_errors=True)
            signed = signing.sign_version(
                request.user, version_id, seen=seen, start=form.cleaned_data["start"]
            )
            messages.success(request, "Unterschrieben. Bis zur Genehmigung wird wie bisher alarmiert.")
            return redirect(signed)
    return version_page(request, version_id, signature=form, has_errors=bool(form.errors))


@for_authors
@require_POST
def withdraw(request: UserRequest, version_id: int) -> HttpResponse:
    with refusal_as_message(request):
        signing.withdraw_version(request.user, version_id)
        messages.success(request, "Zurückgezogen. Mit „Ändern“ arbeiten Sie an diesem Stand weiter.")
    return redirect("alarmordnung:version", version_id)


@for_superiors
@require_POST
def approve(request: UserRequest, version_id: int) -> HttpResponse:
    step, form = request.POST.get("step", ""), ApprovalForm(request.POST)
    if form.is_valid():
        with refusal_as_message(request):
            done = decisions.approve_version(request.user, version_id, step=step, **form.cleaned_data)
            outcome = "geht im Dienstweg weiter"
            if done.valid_from:
                # Sealed now, so that the file does not depend on when it is first asked for.
                pdf_of(done)
                outcome = f"gilt ab {to_the_minute(done.valid_from)}"
            messages.success(request, f"{done} ist genehmigt und {outcome}.")
            return redirect("alarmordnung:inbox")
    return version_page(request, version_id, approval=form, has_errors=bool(form.errors))


@for_superiors
@require_POST
def send_back(request: UserRequest, version_id: int) -> HttpResponse:
    step, form = request.POST.get("step", ""), ReturnForm(request.POST)
    if form.is_valid():
        with refusal_as_message(request):
            done = decisions.return_version(request.user, version_id, step=step, **form.cleaned_data)
            messages.success(request, f"{done} ist zurückgewiesen.")
            return redirect("alarmordnung:inbox")
    return version_page(request, version_id, refusal=form, has_errors=bool(form.errors))


@for_readers
def pdf(request: UserRequest, version_id: int) -> FileResponse:
    version = FormVersion.objects.get(pk=version_id)
    return pdf_response(pdf_of(version), str(version))


@for_readers
def attachment(request: UserRequest, version_id: int, position: int) -> FileResponse:
    """Only ever a download: an uploaded page must not run under Florian's address."""
    files = FormVersion.objects.get(pk=version_id).content.get("attachments", [])
    if position >= len(files):
        raise Http404
    data = BytesIO(get_object_or_404(Attachment, pk=files[position]["sha256"]).data)
    return FileResponse(
        data, as_attachment=True, filename=files[position]["name"], content_type="application/octet-stream"
    )
