from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render

from accounts.permissions.access import UserRequest
from alarmordnung.approval.access import for_authors
from alarmordnung.approval.drafts import Outdated, save_draft
from alarmordnung.editors.base import Editor
from alarmordnung.editors.district_notices import DistrictNoticesEditor
from alarmordnung.editors.order import OrderEditor
from alarmordnung.editors.service_list import ServiceListEditor
from alarmordnung.editors.special_resources import SpecialResourcesEditor
from alarmordnung.in_effect.rulebook_choice import active_rulebook
from alarmordnung.models import FormVersion
from alarmordnung.sheets.identity import Kind
from alarmordnung.sheets.kinds import difference, with_content
from inputs.refusal import Refusal

EDITORS: dict[str, type[Editor]] = {
    Kind.ORDER: OrderEditor,
    Kind.SPECIAL_RESOURCES: SpecialResourcesEditor,
    Kind.DISTRICT_NOTICES: DistrictNoticesEditor,
    Kind.SERVICE_LIST: ServiceListEditor,
}


@for_authors
def edit(request: UserRequest, version_id: int) -> HttpResponse:
    version = FormVersion.objects.get(pk=version_id)
    if version.kind == Kind.SPECIAL_ORDERS:
        return redirect("alarmordnung:special_entries", version_id)
    editor = EDITORS[version.kind](version, active_rulebook(), request.POST or None, request.FILES or None)
    return run_editor(request, editor, version.get_absolute_url())


def run_editor(request: UserRequest, editor: Editor, afterwards: str) -> HttpResponse:
    """Show, check or save. A request by htmx only checks: the page takes the findings out of the answer."""
    if not editor.is_bound and editor.version.state != FormVersion.State.DRAFT:
        return redirect(editor.version)
    editor.typing = "HX-Request" in request.headers
    seen = request.POST.get("seen", editor.version.sha256)
    context = {"editor": editor, "version": editor.version, "seen": seen}
    if editor.is_valid() and not editor.typing:
        try:
            save_draft(request.user, editor.version.pk, editor.content(), seen=seen, upload=editor.upload)
        except Outdated as refusal:
            context |= _conflict(editor, refusal)
        except Refusal as refusal:
            messages.error(request, f"Nicht gespeichert: {refusal}")
        else:
            messages.success(request, "Der Entwurf ist gespeichert.")
            return redirect(afterwards)
    return render(request, editor.page, context)


def _conflict(editor: Editor, refusal: Outdated) -> dict[str, object]:
    """What saving once more would overwrite. Having seen it, the user may."""
    theirs = FormVersion.objects.get(pk=editor.version.pk)
    changes = difference(theirs.content, with_content(theirs, editor.content()), editor.book)
    return {"conflict": str(refusal), "changes": changes, "seen": theirs.sha256}
