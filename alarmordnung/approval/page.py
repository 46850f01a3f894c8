"""The page of one version: its tables, what it changes, and the step that this user can take."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import render

from accounts.authentication.confirmation import ConfirmIdentityForm
from accounts.permissions.access import UserRequest
from alarmordnung.approval import timeline
from alarmordnung.approval.decisions import is_last_step
from alarmordnung.approval.forms import ApprovalForm, ReturnForm, SignatureForm
from alarmordnung.approval.pdf import signature_facts
from alarmordnung.approval.rights import SHORT_TITLES, deciders_of, may_read, may_write, next_step
from alarmordnung.in_effect.fleet_loading import PLANNED_KINDS
from alarmordnung.in_effect.rulebook_choice import active_rulebook
from alarmordnung.models import FormVersion
from alarmordnung.orders.week import week_strip
from alarmordnung.rulebooks.rulebook import RuleBook
from alarmordnung.sheets.identity import Kind, Sheet
from alarmordnung.sheets.kinds import difference, findings_in, tables_of
from alarmordnung.sheets.special_orders import drawings_of

LISTED_VERSIONS = 20


def version_page(request: UserRequest, version_id: int, **refused_forms: Any) -> HttpResponse:
    version, book = FormVersion.objects.get(pk=version_id), active_rulebook()
    sheet = Sheet.of(version)
    history = [other for other in sheet.versions()[:LISTED_VERSIONS] if may_read(request.user, other)]
    context = {
        "version": version,
        "sheet": sheet,
        "standing": timeline.standing_of(version),
        "tables": tables_of(version, book),
        "week": week_strip(version.content, book) if version.kind == Kind.ORDER else None,
        "drawings": drawings_of(version.content),
        "changes": difference(timeline.replaced_content(version), version, book),
        "return_reason": "".join(version.decisions.values_list("reason", flat=True)),
        "facts": signature_facts(version),
        "history": [(other, timeline.standing_of(other)) for other in history],
        "is_author": may_write(request.user, sheet),
        "is_planned": version.kind in PLANNED_KINDS,
    }
    steps = _open_steps(request, version, book) if version.is_open else {}
    return render(request, "alarmordnung/approval/page.html", context | steps | refused_forms)


def _open_steps(request: UserRequest, version: FormVersion, book: RuleBook) -> dict[str, Any]:
    findings, step = findings_in(version, book), next_step(version, book)
    deciders = deciders_of(version, step) if step else []
    return {
        "findings": findings,
        "is_faulty": any(finding.blocking for finding in findings),
        "coming": timeline.waiting_for_their_date(Sheet.of(version)),
        "signature": SignatureForm(),
        "identity": ConfirmIdentityForm(request),
        "step": step,
        "step_title": SHORT_TITLES[step] if step else "",
        "is_last_step": step and is_last_step(version, book, step),
        "deciders": deciders,
        "decides": request.user in deciders,
        "approval": ApprovalForm(),
        "refusal": ReturnForm(),
    }
