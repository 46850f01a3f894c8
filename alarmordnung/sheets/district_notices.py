"""The form "Verständigung Bezirksfunktionäre" (DA section 5; Erläuterung, section 4)."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from alarmordnung.functionaries.district_notices import (
    fixed_levels,
    functionaries_over,
    is_row_of,
    wished_levels,
)
from alarmordnung.models import FormVersion, Functionary
from alarmordnung.orders.checks import Finding
from alarmordnung.rulebooks.rulebook import RuleBook
from alarmordnung.sheets.layout import KINDS, Table

MARK = "SMS"
NOTE = (
    "Hinterlegte Felder sind nicht frei definierbar. Ein AFKdt wird nur über Einsätze in seinem Abschnitt "
    "verständigt. Für Funktionäre des LFKdo gilt dieses Formblatt nur für Einsätze in diesem Bezirk."
)
# More do not fit beside the names on a sheet of A4.
MOST_COLUMNS = 9

# A person's title, fixed levels and wished levels.
Line = tuple[str, Sequence[str], Sequence[str]]


def people_of(district: str, book: RuleBook, content: Mapping[str, Any] | None = None) -> list[Functionary]:
    """The district's, then the state's; of each, those of the form's own rows first.

    The state also has offices such as the police. Those are listed only if `content` holds a wish of theirs.
    """
    roles = book.district_notices.roles
    people = [
        one
        for one in functionaries_over(district)
        if one.district or one.role in roles or wished_levels(content or {}, one)
    ]
    return sorted(
        people, key=lambda one: (not one.district, (*roles, one.role).index(one.role), one.role, one.section)
    )


def column_groups(book: RuleBook) -> dict[str, list[str]]:
    """The form's levels under their kinds of incident, or under no name where they fit into one table."""
    levels = book.district_notices.levels
    if len(levels) <= MOST_COLUMNS:
        return {"": list(levels)}
    groups: dict[str, list[str]] = {}
    for level in levels:
        groups.setdefault(KINDS[book.level(level).kind], []).append(level)
    return groups


def title_of(person: Functionary) -> str:
    return f"{person.role} {person}" + (f" (Abschnitt {person.section})" if person.section else "")


def check(version: FormVersion, book: RuleBook) -> list[Finding]:
    people = people_of(version.district, book, version.content)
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
    people = people_of(version.district, book, version.content)
    lines = [
        (title_of(person), fixed_levels(book, person.role), wished_levels(version.content, person))
        for person in people
    ]
    lines += [
        (f"{row['role']} {row.get('name', '')} (nicht mehr im Amt)", (), row["levels"])
        for row in version.content.get("rows", [])
        if not any(is_row_of(row, person) for person in people)
    ]
    groups = column_groups(book)
    last = list(groups)[-1]
    return [_table(kind, levels, lines, NOTE * (kind == last)) for kind, levels in groups.items()]


def _table(kind: str, levels: list[str], lines: Sequence[Line], note: str) -> Table:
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
    heading = f"SMS-Verständigung: {kind}" if kind else "SMS-Verständigung"
    widths = (5, *[1] * len(levels))
    return Table(heading, ["Funktion, Dienstgrad, Name", *levels], rows, widths, note, fixed)
