"""The LFKdo's own keywords and holidays. A list that is given replaces the stored one."""

from alarmordnung.imports.contents import Content
from alarmordnung.imports.draft import Draft
from alarmordnung.imports.names import name_key
from alarmordnung.imports.parsing import KeyPath
from alarmordnung.imports.schema import HolidayEntry, KeywordEntry
from alarmordnung.imports.special_orders import need_of
from alarmordnung.models import CatalogueKeyword, Holiday
from inputs.refusal import Refusal


def draft_holidays(draft: Draft, entries: list[HolidayEntry]) -> None:
    left = {holiday.day: holiday for holiday in Holiday.objects.all()}
    seen: dict[str, KeyPath] = {}
    for index, entry in enumerate(entries):
        if not draft.is_repeated(("holidays", index), str(entry.day), seen):
            holiday = left.pop(entry.day, None) or Holiday(day=entry.day)
            draft.update(holiday, f"Feiertag {entry.day:%d.%m.%Y}", name=entry.name)
            draft.changes += [] if holiday.pk else [f"Feiertag {holiday} ist neu"]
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
        row = left.pop(name_key(entry.name), None) or CatalogueKeyword(rulebook_id=draft.book.id)
        faults_before = len(draft.faults)
        draft.update(row, f"Stichwort {entry.name}", **_values(draft, path, entry, row))
        if not (row.level or row.adds or row.notify) and len(draft.faults) == faults_before:
            draft.fault(
                (*path, "level"), "Ein Stichwort braucht eine Alarmstufe, Einsatzmittel oder Verständigung"
            )
        draft.changes += [] if row.pk else [f"Stichwort {row.name} ({row.level or 'Zusatz'}) ist neu"]
    draft.deleted += left.values()
    draft.changes += [f"Stichwort {row.name} entfällt" for row in left.values()]


def _values(draft: Draft, path: KeyPath, entry: KeywordEntry, row: CatalogueKeyword) -> Content:
    values = entry.model_dump()
    for key in ("level", "level_with_persons"):
        with draft.at(*path, key):
            values[key] = values[key] and draft.words.level(values[key])
    values["notify"] = entry.notify and [draft.words.roles.find(role) or role for role in entry.notify]
    with draft.at(*path, "adds"):
        if any(not (need.vehicle or need.equipment or need.crew) for need in entry.adds or []):
            raise Refusal("Es fehlt vehicle, equipment oder crew")
        needs = [plain_need(need_of(draft, need)) for need in entry.adds or []]
        values["adds"] = None if entry.adds is None or needs == list(map(plain_need, row.adds)) else needs
    return values


def plain_need(need: Content) -> Content:
    """Without defaults, and with its keys in a fixed order."""
    defaults = {
        "count": 1,
        "vehicle": "",
        "equipment": "",
        "crew": False,
        "building": False,
        "from_floor": None,
    }
    return {key: need[key] for key, default in defaults.items() if need.get(key, default) != default}
