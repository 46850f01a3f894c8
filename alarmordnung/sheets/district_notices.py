"""The form "Verständigung Bezirksfunktionäre" (Erläuterung, section 4)."""

from collections.abc import Iterator

from alarmordnung.district_notices import fixed_levels, is_row_of, wished_levels
from alarmordnung.models import FormVersion, Functionary
from alarmordnung.order_checks import Finding
from alarmordnung.rulebook import RuleBook
from alarmordnung.sheets.layout import Table

MARK = "SMS"
NOTE = (
    "Hinterlegte Felder sind nicht frei definierbar. Ein AFKdt wird nur über Einsätze in seinem Abschnitt "
    "verständigt."
)


def people_of(district: str, book: RuleBook) -> list[Functionary]:
    """Those of the form's own rows first, then any other functionary of the district."""
    roles = book.district_notices.roles
    people = Functionary.objects.filter(brigade=None, district=district)
    return sorted(people, key=lambda one: ((*roles, one.role).index(one.role), one.role, one.section))


def title_of(person: Functionary) -> str:
    return f"{person.role} {person}" + (f" (Abschnitt {person.section})" if person.section else "")


def check(version: FormVersion, book: RuleBook) -> list[Finding]:
    people = people_of(version.district, book)
    return [*_check_rows(version, book, people), *_check_people(version, book, people)]


def _check_rows(version: FormVersion, book: RuleBook, people: list[Functionary]) -> Iterator[Finding]:
    for row in version.content.get("rows", []):
        path = ("rows", f"{row['role']} {row.get('name', '')}".strip())
        if unknown := [level for level in row["levels"] if level not in book.district_notices.levels]:
            yield Finding(path, f"Für {unknown[0]} sieht das Formblatt keine SMS vor")
        if not any(is_row_of(row, person) for person in people):
            yield Finding(path, "ist nicht mehr in dieser Funktion; die Zeile bleibt ohne Wirkung", False)


def _check_people(version: FormVersion, book: RuleBook, people: list[Functionary]) -> Iterator[Finding]:
    for person in people:
        if not person.phone and (fixed_levels(book, person.role) or wished_levels(version.content, person)):
            message = "Ohne Telefonnummer kommt keine SMS an; das LFKdo trägt sie ein"
            yield Finding(("people", title_of(person)), message, blocking=False)
    for role in book.district_notices.always:
        if not any(person.role == role for person in people):
            message = "ist jedenfalls zu verständigen, aber das LFKdo hat noch niemanden eingetragen"
            yield Finding(("roles", role), message, blocking=False)


def tables(version: FormVersion, book: RuleBook) -> list[Table]:
    levels, people = book.district_notices.levels, people_of(version.district, book)
    lines = [
        (title_of(person), fixed_levels(book, person.role), wished_levels(version.content, person))
        for person in people
    ]
    lines += [
        (f"{row['role']} {row.get('name', '')} (nicht mehr im Amt)", (), row["levels"])
        for row in version.content.get("rows", [])
        if not any(is_row_of(row, person) for person in people)
    ]
    rows = [
        [title, *(MARK * (level in (*always, *wished)) for level in levels)]
        for title, always, wished in lines
    ]
    fixed = frozenset(
        (row, column)
        for row, (_, always, _) in enumerate(lines)
        for column, level in enumerate(levels, 1)
        if level in always
    )
    widths = (5, *[1] * len(levels))
    return [Table("SMS-Verständigung", ["Funktion, Dienstgrad, Name", *levels], rows, widths, NOTE, fixed)]
