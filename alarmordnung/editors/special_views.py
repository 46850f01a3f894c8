"""The pages of a Sonderalarmierungsordnung's draft. An entry is addressed by its name."""

from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from accounts.permissions.access import UserRequest, allow
from accounts.roles import Role
from alarmordnung.approval.access import for_authors
from alarmordnung.approval.drafts import open_draft, save_draft
from alarmordnung.approval.rights import CHAIN, own_sheets
from alarmordnung.editors.base import filled
from alarmordnung.editors.drawing import as_geojson, box_of
from alarmordnung.editors.special_entry import SpecialEntryEditor
from alarmordnung.editors.views import run_editor
from alarmordnung.in_effect.rulebook_choice import active_rulebook
from alarmordnung.masterdata.scopes import oversees
from alarmordnung.models import Brigade, FormVersion
from alarmordnung.sheets.identity import Kind
from alarmordnung.sheets.special_orders import KINDS, tables
from alarmordnung.sheets.territory import within_gemeinde
from inputs.feedback import refusal_as_message


@for_authors
def entries(request: UserRequest, version_id: int) -> HttpResponse:
    version = _special_orders(version_id)
    if version.state != FormVersion.State.DRAFT:
        return redirect(version)
    [table] = tables(version, active_rulebook())
    cells = [list(zip(table.head, row, strict=True))[1:] for row in table.rows]
    listed = list(zip(version.content.get("entries", []), cells, strict=True))
    context = {"version": version, "entries": listed, "kinds": KINDS}
    return render(request, "alarmordnung/editors/special_entries.html", context)


@for_authors
def edit_entry(request: UserRequest, version_id: int, kind: str) -> HttpResponse:
    """An entry that somebody else has removed meanwhile becomes a new one, so nothing typed is lost."""
    version = _special_orders(version_id)
    if kind not in KINDS:
        raise Http404
    stored = version.content.get("entries", [])
    named = [one for one in stored if (one["name"], one["kind"]) == (request.GET.get("name"), kind)]
    entry = named[0] if named else _new_entry(version, kind, request.GET.get("bbox", ""))
    editor = SpecialEntryEditor(version, active_rulebook(), request.POST or None, entry)
    return run_editor(request, editor, reverse("alarmordnung:special_entries", args=[version_id]))


@for_authors
@require_POST
def remove_entry(request: UserRequest, version_id: int) -> HttpResponse:
    stored, name = _special_orders(version_id).content.get("entries", []), request.POST.get("name")
    content = filled({"entries": [entry for entry in stored if entry["name"] != name]})
    with refusal_as_message(request):
        save_draft(request.user, version_id, content, seen=request.POST.get("seen", ""))
        messages.success(request, "Der Eintrag ist aus dem Entwurf entfernt.")
    return redirect("alarmordnung:special_entries", version_id)


@allow(Role.COMMANDER, Role.DEPUTY, *CHAIN, scope=oversees)
def start_special_order(request: UserRequest, brigade_id: int) -> HttpResponse:
    """Where the coverage map sends one: it offers an area entry for a tile, and changes nothing yet."""
    own = [s for s in own_sheets(request.user) if s.kind == Kind.SPECIAL_ORDERS]
    sheets = {sheet.key: sheet for sheet in own if sheet.brigade_id in (None, brigade_id)}
    box = box_of(request.GET.get("bbox", ""))
    if request.method == "POST":
        if request.POST.get("sheet") not in sheets:
            raise PermissionDenied
        with refusal_as_message(request):
            draft = open_draft(request.user, sheets[request.POST["sheet"]])
            tile = {"bbox": ",".join(map(str, box.bounds))} if box else None
            return redirect(reverse("alarmordnung:special_entry", args=[draft.pk, "area"], query=tile))
    context = {
        "brigade": Brigade.objects.get(pk=brigade_id),
        "tile": box and box.centroid,
        "offers": {key: FormVersion(**sheet.columns).subject for key, sheet in sheets.items()},
    }
    return render(request, "alarmordnung/editors/start_special_order.html", context)


def _special_orders(version_id: int) -> FormVersion:
    return get_object_or_404(FormVersion, pk=version_id, kind=Kind.SPECIAL_ORDERS)


def _new_entry(version: FormVersion, kind: str, bbox: str) -> dict[str, Any]:
    if not (box := box_of(bbox)):
        return {"kind": kind}
    area = within_gemeinde(box, version.brigade) if version.brigade else box
    name = f"Kachel {box.centroid.y:.4f}, {box.centroid.x:.4f}"
    return {"kind": kind, "name": name, "geometry": as_geojson(area)}
