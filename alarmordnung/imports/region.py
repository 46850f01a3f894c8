"""Importing a region file: all or nothing, checked and compared before the transaction begins."""

from pathlib import Path
from typing import Any

from accounts.audit_log.audit import COMMAND_LINE
from alarmordnung.imports.brigades import draft_brigades
from alarmordnung.imports.catalogues import draft_holidays, draft_keywords
from alarmordnung.imports.draft import Draft
from alarmordnung.imports.fit import check_what_stays
from alarmordnung.imports.form_versions import Versions
from alarmordnung.imports.functionaries import draft_functionaries
from alarmordnung.imports.notices import draft_district_notices, draft_service_lists
from alarmordnung.imports.orders import draft_orders
from alarmordnung.imports.parsing import Locate, locate_in, parse_region
from alarmordnung.imports.schema import Region
from alarmordnung.imports.special_orders import draft_special_orders
from alarmordnung.imports.stored import Stored
from alarmordnung.imports.writing import write
from alarmordnung.rulebooks.files import file_text, parse_rulebook, shipped_rulebook, with_catalogues
from alarmordnung.rulebooks.rulebook import RuleBook
from inputs.progress import ImportReport, Progress, no_progress
from inputs.refusal import Refusal, refuse_faults
from inputs.text import MEGABYTE, read_json
from inputs.words import counted, quoted

REGION_LIMIT = 50 * MEGABYTE
ATTEMPTS = 3


def import_region(
    path: Path | str, *, dry_run: bool = False, progress: Progress = no_progress, actor: object = COMMAND_LINE
) -> ImportReport:
    path = Path(path)
    progress("Datei lesen", 0)
    data = read_json(path, REGION_LIMIT)
    if isinstance(data, dict) and str(named := data.get("rulebook")).lower().endswith(".toml"):
        data |= {"rulebook": None, "rulebook_text": _book_beside(path, str(named))}
    return load_region(data, path.name, dry_run=dry_run, progress=progress, actor=actor)


def import_rulebook(
    path: Path | str, *, dry_run: bool = False, progress: Progress = no_progress, actor: object = COMMAND_LINE
) -> ImportReport:
    data = {"rulebook_text": file_text(path), "brigades": []}
    return load_region(data, Path(path).name, dry_run=dry_run, progress=progress, actor=actor)


def load_region(
    data: Any,
    source: str,
    *,
    dry_run: bool = False,
    progress: Progress = no_progress,
    actor: object = COMMAND_LINE,
    in_table: Locate | None = None,
) -> ImportReport:
    """`data` is a region file's JSON. If it was read from a table, `in_table` finds rows and columns."""
    locate = in_table or locate_in(data)
    progress("Einträge prüfen", 0.1)
    region = parse_region(data, source, locate)
    for _ in range(ATTEMPTS):
        progress("Mit dem Bestand vergleichen", 0.3)
        stored = Stored()
        draft = Draft(stored, *_book(region, stored, source), locate, from_table=bool(in_table))
        _fill(draft, region)
        refuse_faults(source, dict.fromkeys(draft.faults))
        progress("Speichern", 0.8)
        if dry_run or not draft.changes or write(draft, actor, source):
            progress("Fertig", 1)
            summary = _summary(source, region, len(draft.changes), dry_run)
            return ImportReport(summary, tuple(draft.changes), tuple(draft.warnings))
    raise Refusal(f"{source}: Die Stammdaten werden gerade laufend geändert. Bitte noch einmal importieren.")


def _book_beside(path: Path, name: str) -> str:
    if Path(name).name != name or not path.with_name(name).is_file():
        raise Refusal(f"{path.name}: rulebook: Neben der Regionsdatei liegt keine Datei {quoted(name)}.")
    return file_text(path.with_name(name))


def _book(region: Region, stored: Stored, source: str) -> tuple[RuleBook, str]:
    """The rule book that will hold, and its text unless it is a shipped one."""
    try:
        if region.rulebook_text:
            book = parse_rulebook(region.rulebook_text, "rulebook_text")
            if region.rulebook not in (None, book.id):
                raise Refusal(
                    f"{quoted(region.rulebook)} passt nicht zur Kennung „{book.id}“ in rulebook_text"
                )
            return book, with_catalogues(region.rulebook_text)
        if region.rulebook is None or (region.rulebook == stored.book.id and region.rulebook_text is None):
            return stored.book, stored.own_book_text
        return shipped_rulebook(region.rulebook.lower()), ""
    except Refusal as refusal:
        raise Refusal(f"{source}: {refusal}") from None


def _fill(draft: Draft, region: Region) -> None:
    if draft.changes_book:
        draft.changes.append(f"Regelwerk: {draft.book.title} ({draft.book.id}) gilt ab sofort")
    listed = draft_brigades(draft, region.brigades)
    draft_functionaries(draft, listed, region.functionaries or [])
    versions = Versions(draft)
    for path, entry, brigade in listed:
        draft_orders(draft, versions, path, entry, brigade)
    draft_special_orders(draft, versions, listed, region.special_orders or [])
    draft_district_notices(draft, versions, region.district_notices or {})
    draft_service_lists(draft, versions, region.service_lists or {})
    if region.holidays is not None:
        draft_holidays(draft, region.holidays)
    if region.keywords is not None:
        draft_keywords(draft, region.keywords)
    check_what_stays(draft, versions, keywords_given=region.keywords is not None)


def _summary(source: str, region: Region, changes: int, dry_run: bool) -> str:
    people = len(region.functionaries or []) + sum(len(b.functionaries or []) for b in region.brigades)
    amounts = [
        (len(region.brigades), "Feuerwehr", "Feuerwehren"),
        (sum(len(brigade.vehicles or []) for brigade in region.brigades), "Fahrzeug", "Fahrzeuge"),
        (people, "Funktionär", "Funktionäre"),
        (len(region.keywords or []), "Stichwort", "Stichworte"),
    ]
    read = ", ".join(counted(*amount) for amount in amounts if amount[0]) or "Datei"
    if not changes:
        return f"{source}: {read} gelesen, keine Änderung."
    outcome = "(Probelauf, nichts gespeichert)" if dry_run else "gespeichert"
    return f"{source}: {read} gelesen, {counted(changes, 'Änderung', 'Änderungen')} {outcome}."
