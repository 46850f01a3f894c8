"""The LFKdo's own keywords and holidays. A list that is given replaces the stored one."""

from dataclasses import asdict

from alarmordnung.imports.contents import Content, pruned
from alarmordnung.imports.draft import Draft
from alarmordnung.imports.names import name_key
from alarmordnung.imports.parsing import KeyPath
from alarmordnung.imports.schema import HolidayEntry, KeywordEntry
from alarmordnung.imports.special_orders import need_of
from alarmordnung.models import CatalogueKeyword, Holiday
from alarmordnung.rulebooks.checks import keyword_faults
from alarmordnung.rulebooks.rulebook import Keyword, Need


def draft_holidays(draft: Draft, entries: list[HolidayEntry]) -> None:
    left = {holiday.day: holiday for holiday in Holiday.objects.all()}
    seen: dict[str, KeyPath] = {}
    for index, entry in enumerate(entries):
        if not draft.is_repeated(("holidays", index), str(entry.day), seen):
            holiday = left.pop(entry.day, None) or Holiday(day=entry.day)
            draft.update(holiday, f"Feiertag {entry.day:%d.%m.%Y}", name=entry.name)
            if not holiday.pk:
                draft.changes.append(f"Feiertag {holiday} ist neu")
    draft.deleted += left.values()
    draft.changes += [f"Feiertag {holiday} entfällt" for holiday in left.values()]


def draft_keywords(draft: Draft, entries: list[KeywordEntry]) -> None:
    left = {name_key(row.name): row for row in CatalogueKeyword.objects.filter(rulebook_id=draft.book.id)}
    if entries and not left:
        draft.warnings.append(f"Diese Stichworte ersetzen die {len(draft.book.keywords)} des Regelwerks")
    seen: dict[str, KeyPath] = {}
    for index, entry in enumerate(entries):
        path = ("keywords", index)
        if draft.is_repeated((*path, "name"), entry.name, seen):
            continue
        row = left.pop(name_key(entry.name), None) or _new_keyword(draft, entry.name)
        faults_before = len(draft.faults)
        draft.update(row, f"Stichwort {entry.name}", **_values(draft, path, entry, row))
        if len(draft.faults) == faults_before:
            for fault in keyword_faults(draft.book, row.as_keyword()):
                key, _, cause = fault.partition(": ")
                draft.fault((*path, key.split()[0]), cause)
        if not row.pk:
            draft.changes.append(f"Stichwort {row.name} ({row.level or 'Zusatz'}) ist neu")
    draft.deleted += left.values()
    draft.changes += [f"Stichwort {row.name} entfällt" for row in left.values()]


def _new_keyword(draft: Draft, name: str) -> CatalogueKeyword:
    """What a table has no column for is taken from the rule book's keyword of that name."""
    namesakes = (k for k in draft.book.keywords if draft.from_table and name_key(k.name) == name_key(name))
    inherited = keyword_entry(namesake) if (namesake := next(namesakes, None)) else {}
    row = CatalogueKeyword(rulebook_id=draft.book.id, **inherited)
    draft.save(row)
    return row


def keyword_entry(keyword: Keyword) -> Content:
    lists = {"words": list(keyword.words), "notify": list(keyword.notify)}
    return pruned(asdict(keyword) | lists | {"adds": [_plain_need(asdict(need)) for need in keyword.adds]})


def _values(draft: Draft, path: KeyPath, entry: KeywordEntry, row: CatalogueKeyword) -> Content:
    values = entry.model_dump()
    for key in ("level", "level_with_persons"):
        with draft.at(*path, key):
            values[key] = values[key] and draft.words.level(values[key])
    values["notify"] = entry.notify and [draft.words.roles.find(role) or role for role in entry.notify]
    with draft.at(*path, "adds"):
        needs = [_plain_need(need_of(draft, need)) for need in entry.adds or []]
        values["adds"] = None if entry.adds is None or needs == list(map(_plain_need, row.adds)) else needs
    return values


def _plain_need(need: Content) -> Content:
    """Without defaults, and with its keys in a fixed order."""
    defaults = vars(Need())
    return {key: need[key] for key, default in defaults.items() if need.get(key, default) != default}
