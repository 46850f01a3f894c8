"""A form's content in the one shape in which it is compared and exported, with brigades by name."""

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from functools import lru_cache
from typing import Any

from alarmordnung.imports.schema import (
    Entry,
    ListedPersonEntry,
    NoticeEntry,
    ResourceEntry,
    SpecialOrderEntry,
)
from alarmordnung.models import FormVersion
from alarmordnung.rulebooks.rulebook import RuleBook
from alarmordnung.rulebooks.signals import Cell
from alarmordnung.rulebooks.time_criteria import COLUMNS
from inputs.phones import normalise_phone
from inputs.refusal import Refusal

Kind = FormVersion.Kind
Content = dict[str, Any]


def with_brigades(kind: str, content: Content, replace: Callable[[Any], Any]) -> Content:
    """With names for ids, or ids for names. A brigade for which `replace` gives None is left out."""
    if kind == Kind.ORDER:
        plans = {
            level: pruned(list(map(replace, named))) for level, named in content.get("plans", {}).items()
        }
        return pruned(_replaced(content, "second_brigade", replace) | {"plans": pruned(plans)})
    if kind == Kind.SPECIAL_ORDERS:
        return {"entries": [_entry_with_brigades(entry, replace) for entry in content.get("entries", [])]}
    return content


def _entry_with_brigades(entry: Content, replace: Callable[[Any], Any]) -> Content:
    resources = [_replaced(resource, "brigade", replace) for resource in entry.get("resources", [])]
    asked = [resource for resource in resources if resource.keys() - {"count"}]
    return pruned(_replaced(entry, "responsible", replace) | {"resources": asked})


def _replaced(entry: Content, key: str, replace: Callable[[Any], Any]) -> Content:
    return pruned(entry | {key: replace(entry[key]) if entry.get(key) else None})


def canonical(kind: str, content: Mapping[str, Any], book: RuleBook) -> Content:
    """Without empty entries, and with keys in a fixed order, which PostgreSQL does not keep."""
    if kind == Kind.ORDER:
        return _order(content, [level.id for level in book.levels])
    if kind == Kind.SPECIAL_RESOURCES:
        return pruned({"rows": _cells(content.get("rows", {}), book.special_resources)})
    if kind == Kind.SPECIAL_ORDERS:
        return pruned({"entries": [_special_order(entry) for entry in content.get("entries", [])]})
    if kind == Kind.DISTRICT_NOTICES:
        return pruned({"rows": [_as(NoticeEntry, row) for row in content.get("rows", []) if row["levels"]]})
    people = [person | {"phone": plain_phone(person["phone"])} for person in content.get("people", [])]
    return pruned({"people": [_as(ListedPersonEntry, p) for p in people], "notes": content.get("notes")})


def _order(content: Mapping[str, Any], levels: list[str]) -> Content:
    cells = {level: _cells(row, COLUMNS) for level, row in content.get("cells", {}).items()}
    return pruned(
        {
            "windows": _in_order(content.get("windows", {}), COLUMNS),
            "cells": _in_order(cells, levels),
            "second_brigade": content.get("second_brigade"),
            "plans": _in_order(content.get("plans", {}), levels),
        }
    )


def _special_order(entry: Content) -> Content:
    resources = [_as(ResourceEntry, resource) for resource in entry.get("resources", [])]
    drawn = entry.get("geometry")
    numbers = {key: float(entry[key]) for key in ("lat", "lon", "from_km", "to_km") if key in pruned(entry)}
    plain = {
        "resources": resources,
        "geometry": drawn and {"type": drawn.get("type"), "coordinates": drawn.get("coordinates")},
        "radius_m": round(entry.get("radius_m") or 0) or None,
    }
    return _as(SpecialOrderEntry, entry | numbers | plain)


def _cells(row: Mapping[str, str | None], order: Iterable[str]) -> Content:
    return _in_order({key: _cell_text(text or "") for key, text in row.items()}, order)


@lru_cache(maxsize=1024)
def _cell_text(text: str) -> str:
    """What is no cell stays as it is written, for the form's checks to name."""
    with suppress(Refusal):
        return str(Cell.parse(text))
    return text


def _in_order(entries: Mapping[str, Any], order: Iterable[str]) -> Content:
    return pruned({key: entries[key] for key in order if key in entries} | dict(entries))


def _as(entry: type[Entry], values: Mapping[str, Any]) -> Content:
    return pruned({key: values.get(key) for key in entry.model_fields})


def plain_phone(stored: str) -> str:
    with suppress(Refusal):
        return normalise_phone(stored)
    return stored


def pruned(values: Any) -> Any:
    """A list or a dict without what is None, False or empty. Zero is a value."""
    if isinstance(values, list):
        return [value for value in values if _is_filled(value)]
    return {key: value for key, value in values.items() if _is_filled(value)}


def _is_filled(value: Any) -> bool:
    return bool(value) or (value == 0 and value is not False)
