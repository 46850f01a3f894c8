"""What the file leaves as it is must still fit: under another rule book, and once a brigade has no pagers."""

from collections.abc import Iterator

from alarmordnung.imports.contents import Content, Kind
from alarmordnung.imports.draft import Draft
from alarmordnung.imports.form_versions import Form, Versions
from alarmordnung.imports.notices import notice_row
from alarmordnung.imports.orders import findings_of
from alarmordnung.models import CatalogueKeyword, FormVersion
from alarmordnung.orders.checks import NO_PAGERS, owned_rows
from inputs.refusal import Refusal


def check_what_stays(draft: Draft, versions: Versions, keywords_given: bool) -> None:
    by_id = {brigade.pk: brigade for brigade in draft.brigades.values() if brigade.pk}
    replaced = {version.form_key for version in draft.forms if not version.brigade or version.brigade.pk}
    for version in (*draft.stored.forms.values(), *draft.stored.coming_forms):
        brigade = by_id.get(version.brigade_id or 0)
        if version.form_key in replaced or (version.brigade_id and not brigade):
            continue
        without_pagers = brigade and not brigade.has_pagers and id(brigade) in draft.saved
        if draft.changes_book or without_pagers:
            causes = _misfits(draft, version, Form(Kind(version.kind), brigade), versions.written(version))
            if cause := next((c for c in causes if draft.changes_book or NO_PAGERS in c), None):
                draft.faults.append(f"Die genehmigte {version} würde nicht mehr passen: {cause}")
    if draft.changes_book:
        _check_keywords(draft, keywords_given)
        _warn_of_strange_words(draft)


def _misfits(draft: Draft, version: FormVersion, form: Form, content: Content) -> Iterator[str]:
    if form.kind == Kind.SPECIAL_RESOURCES and form.brigade:
        # A row for what the brigade no longer has does nothing under either book.
        owned = owned_rows(
            draft.stored.book, [(v.type, v.equipment) for v in draft.vehicles[form.brigade.name]]
        )
        content = {"rows": {row: text for row, text in content.get("rows", {}).items() if row in owned}}
    if form.kind in (Kind.ORDER, Kind.SPECIAL_RESOURCES):
        yield from (str(finding) for finding in findings_of(draft, form, content) if finding.blocking)
        return
    try:
        for row in content.get("rows", []):
            notice_row(draft, row)
        for entry in content.get("entries", []):
            _check_words(draft, entry.get("levels", []), entry.get("resources", []))
        if version.service and content:
            draft.words.services.known(version.service)
    except Refusal as refusal:
        yield str(refusal)


def _check_words(draft: Draft, levels: list[str], needs: list[Content]) -> None:
    for level in filter(None, levels):
        draft.words.level(level)
    for need in needs:
        if need.get("vehicle") in (*draft.stored.book.classes, *draft.stored.book.special_resources):
            draft.words.classes.known(need["vehicle"])
        if need.get("equipment"):
            draft.words.equipment.known(need["equipment"])


def _check_keywords(draft: Draft, keywords_given: bool) -> None:
    for row in [] if keywords_given else CatalogueKeyword.objects.filter(rulebook_id=draft.book.id):
        try:
            _check_words(draft, [row.level, row.level_with_persons], row.adds)
        except Refusal as refusal:
            draft.faults.append(f"Das eigene Stichwort {row.name} würde nicht mehr passen: {refusal}")


def _warn_of_strange_words(draft: Draft) -> None:
    equipment = {name for vehicles in draft.vehicles.values() for v in vehicles for name in v.equipment}
    services = {service for brigade in draft.brigades.values() for service in brigade.services}
    if strange := sorted((equipment - set(draft.book.equipment)) | (services - set(draft.book.services))):
        draft.warnings.append(f"Im neuen Regelwerk ohne Bedeutung: {', '.join(strange)}")
