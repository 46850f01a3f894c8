"""A brigade's forms "Alarmierungsordnung" and "Sondereinsatzmittel", checked as the online forms are."""

from collections.abc import Iterable

from alarmordnung.imports.contents import Content, Kind, canonical
from alarmordnung.imports.draft import Draft
from alarmordnung.imports.form_versions import Form, Versions
from alarmordnung.imports.parsing import KeyPath
from alarmordnung.imports.schema import BrigadeEntry, OrderEntry
from alarmordnung.models import Brigade
from alarmordnung.orders.checks import Finding, check_order, check_special_resources, owned_rows


def draft_orders(
    draft: Draft, versions: Versions, path: KeyPath, entry: BrigadeEntry, brigade: Brigade
) -> None:
    if entry.order is not None:
        form, where = Form(Kind.ORDER, brigade), (*path, "order")
        given = _order(draft, where, entry.order)
        content = canonical(Kind.ORDER, versions.in_force(form) | given, draft.book)
        _report(draft, where, findings_of(draft, form, content))
        versions.put(form, content)
    if entry.special is not None:
        form, where = Form(Kind.SPECIAL_RESOURCES, brigade), (*path, "special")
        rows = draft.rekeyed(where, entry.special, draft.words.special_rows.known)
        content = canonical(form.kind, {"rows": rows}, draft.book)
        for finding in findings_of(draft, form, content):
            draft.fault((*where, *finding.path[1:]), finding.message)
        versions.put(form, content)


def _order(draft: Draft, path: KeyPath, entry: OrderEntry) -> Content:
    """The parts that the file gives. Cells come with their windows: without any, the rule book's apply."""
    words, given = draft.words, Content()
    if entry.windows is not None or entry.cells is not None:
        given["windows"] = draft.rekeyed((*path, "windows"), entry.windows or {}, words.columns.known)
    if entry.cells is not None:
        given["cells"] = {
            level: draft.rekeyed((*path, "cells", level), row, words.columns.known)
            for level, row in draft.rekeyed((*path, "cells"), entry.cells, words.level).items()
        }
    if entry.second_brigade is not None:
        with draft.at(*path, "second_brigade"):
            given["second_brigade"] = entry.second_brigade and draft.brigade(entry.second_brigade).name
    if entry.plans is not None:
        given["plans"] = {}
        for level, named in draft.rekeyed((*path, "plans"), entry.plans, words.level).items():
            with draft.at(*path, "plans", level):
                given["plans"][level] = list(dict.fromkeys(draft.brigade(name).name for name in named))
    return given


def findings_of(draft: Draft, form: Form, content: Content) -> list[Finding]:
    assert form.brigade
    name, has_pagers = form.brigade.name, form.brigade.has_pagers
    if form.kind == Kind.SPECIAL_RESOURCES:
        owned = owned_rows(draft.book, [(v.type, v.equipment) for v in draft.vehicles[name]])
        return check_special_resources(content, draft.book, owned=owned, has_pagers=has_pagers)
    # The checks compare ids, which new brigades lack: 1 stands for this brigade and 2 for any other.
    second = content.get("second_brigade") and (1 if content["second_brigade"] == name else 2)
    return check_order(content | {"second_brigade": second}, draft.book, brigade_id=1, has_pagers=has_pagers)


def _report(draft: Draft, path: KeyPath, findings: Iterable[Finding]) -> None:
    for finding in findings:
        tell = draft.fault if finding.blocking else draft.warn
        tell((*path, *finding.path), finding.message)
