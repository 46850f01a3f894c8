"""From a file's plain data to entries, with each fault at a place that a person can find."""

from collections.abc import Callable
from typing import Any, get_args

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from alarmordnung.imports.schema import FORMAT, Entry, Region
from inputs.refusal import Refusal, refuse_faults
from inputs.words import quoted, suggestion

KeyPath = tuple[str | int, ...]
Locate = Callable[[KeyPath], str]
"""Words for a place in the data, such as ("brigades", 3, "lat"). A table answers with row and column."""

_NOUNS = {
    "brigades": "Feuerwehr",
    "vehicles": "Fahrzeug",
    "functionaries": "Funktionär",
    "special_orders": "Sonderalarmierungsordnung",
    "keywords": "Stichwort",
    "holidays": "Feiertag",
}
_CAUSES = {
    "missing": "Die Angabe fehlt",
    "list_type": "Hier gehört eine Liste in eckigen Klammern hin",
    "dict_type": "Hier gehört ein Objekt in geschwungenen Klammern hin",
    "model_type": "Hier gehört ein Objekt in geschwungenen Klammern hin",
}


def parse_region(data: Any, source: str, locate: Locate) -> Region:
    if not isinstance(data, dict) or not data.keys() & Region.model_fields.keys():
        raise Refusal(f"{source}: Das ist keine Regionsdatei; sie wäre ein JSON-Objekt mit „brigades“.")
    if str(data.get("format", FORMAT)).removesuffix(".0") != str(FORMAT):
        raise Refusal(f"{source}: format: {quoted(data['format'])} ist unbekannt; lesbar ist {FORMAT}.")
    try:
        return Region.model_validate(data)
    except ValidationError as error:
        refuse_faults(source, (f"{locate(fault['loc'])}: {_cause(fault)}" for fault in error.errors()))
        raise


def locate_in(data: Any) -> Locate:
    """("brigades", 3, "vehicles", 0, "crew") is: Feuerwehr „Rust“, Fahrzeug „KLF“, crew."""

    def locate(path: KeyPath) -> str:
        words: list[str] = []
        value = data
        for step in path:
            value = _inside(value, step)
            if isinstance(step, int):
                name = _inside(value, "name") or _inside(value, "type")
                listed = words.pop()
                words.append(f"{_NOUNS.get(listed, listed)} {quoted(name) if name else f'Nr. {step + 1}'}")
            else:
                words.append(quoted(step)[1:-1])
        return ", ".join(words)

    return locate


def _inside(value: Any, step: str | int) -> Any:
    try:
        return value[step]
    except (LookupError, TypeError):
        return None


def _cause(fault: ErrorDetails) -> str:
    if fault["type"] == "extra_forbidden":
        return f"unbekannter Schlüssel{suggestion(str(fault['loc'][-1]), _keys_at(fault['loc'][:-1]))}"
    if fault["input"] is None:
        return _CAUSES["missing"]
    if fault["type"] == "value_error":
        return str(fault["ctx"]["error"])
    return _CAUSES.get(fault["type"], "Der Eintrag ist nicht lesbar")


def _keys_at(path: KeyPath) -> list[str]:
    entry: type[Entry] = Region
    for step in path:
        if isinstance(step, str) and step in entry.model_fields:
            entry = _entry_in(entry.model_fields[step].annotation) or entry
    return list(entry.model_fields)


def _entry_in(annotation: Any) -> type[Entry] | None:
    if get_args(annotation):
        return next(filter(None, map(_entry_in, get_args(annotation))), None)
    return annotation if isinstance(annotation, type) and issubclass(annotation, Entry) else None
