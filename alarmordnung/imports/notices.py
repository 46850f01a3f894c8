"""The districts' forms "Verständigung Bezirksfunktionäre" and the special services' alarm lists."""

from alarmordnung.imports.contents import Content, Kind, canonical
from alarmordnung.imports.draft import Draft
from alarmordnung.imports.form_versions import Form, Versions
from alarmordnung.imports.names import Names
from alarmordnung.imports.schema import NoticeEntry, ServiceListEntry


def draft_district_notices(draft: Draft, versions: Versions, notices: dict[str, list[NoticeEntry]]) -> None:
    by_district = draft.rekeyed(("district_notices",), notices, lambda name: draft.area(name or "?")[0])
    for district, entries in by_district.items():
        rows = []
        for index, entry in enumerate(entries):
            with draft.at("district_notices", district, index):
                rows.append(notice_row(draft, entry.model_dump()))
            if not draft.words.roles.find(entry.role):
                draft.warn(("district_notices", district, index), draft.words.roles.complaint(entry.role))
        form = Form(Kind.DISTRICT_NOTICES, district=district)
        versions.put(form, canonical(form.kind, {"rows": rows}, draft.book))


def notice_row(draft: Draft, row: Content) -> Content:
    levels = Names("Das Formblatt hat keine Spalte", draft.book.district_notices.levels)
    role = draft.words.roles.find(row["role"]) or row["role"]
    return row | {"role": role, "levels": [levels.known(level) for level in row["levels"]]}


def draft_service_lists(draft: Draft, versions: Versions, lists: dict[str, ServiceListEntry]) -> None:
    for service, entry in draft.rekeyed(("service_lists",), lists, draft.words.services.known).items():
        for index, person in enumerate(entry.people):
            if not person.phone:
                draft.fault(("service_lists", service, "people", index), "Die Telefonnummer fehlt")
        form = Form(Kind.SERVICE_LIST, service=service)
        given = entry.model_dump(exclude_unset=True)
        versions.put(form, canonical(form.kind, versions.in_force(form) | given, draft.book))
