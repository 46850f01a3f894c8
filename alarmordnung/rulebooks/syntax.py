"""The form of a rule book: its TOML, its keys and the types of their values."""

import json
import re
import tomllib
import unicodedata
from dataclasses import fields
from typing import Any

from pydantic import TypeAdapter, ValidationError
from pydantic_core import ErrorDetails

from alarmordnung.rulebooks.rulebook import Entry, RuleBook
from inputs.refusal import Refusal, refuse_faults
from inputs.words import nearest

_RULEBOOK = TypeAdapter(RuleBook)
_KEYS = sorted({field.name for entry in Entry.__subclasses__() for field in fields(entry)})  # type: ignore[arg-type]
_EXPECTED = {
    "int_type": "eine ganze Zahl",
    "string_type": "ein Text in Anführungszeichen",
    "bool_type": "true oder false",
    "tuple_type": "eine Liste in eckigen Klammern",
    "dict_type": "eine Tabelle",
    "dataclass_type": "eine Tabelle",
}
_TOO_DEEP = "Die Datei ist zu tief verschachtelt oder hat eine zu lange Zahl."
_SYNTAX_CAUSES = {
    "Cannot overwrite|Duplicate|Cannot declare|Cannot redefine|Cannot mutate": "der Eintrag steht doppelt",
    "Unclosed array": "in der Liste fehlt ein Beistrich oder die Klammer „]“",
    "Unclosed inline": "es fehlt ein Beistrich oder die Klammer „}“",
    "Illegal character|Unterminated|invalid character": "ein Anführungszeichen fehlt oder ist falsch",
    "Invalid value": "der Wert fehlt oder ist ungültig; Text steht in geraden Anführungszeichen",
    "Expected '='": "„=“ fehlt; ein Name mit Leerzeichen oder Umlaut steht in Anführungszeichen",
}


def as_tables(text: str, source: str) -> dict[str, Any]:
    try:
        return tomllib.loads(unicodedata.normalize("NFC", text).replace("\N{NO-BREAK SPACE}", " "))
    except tomllib.TOMLDecodeError as error:
        raise Refusal(f"{source}: {_syntax_fault(text, str(error))}") from None
    except (RecursionError, ValueError):
        raise Refusal(f"{source}: {_TOO_DEEP}") from None


def as_rulebook(tables: dict[str, Any], source: str) -> RuleBook:
    """By way of JSON, whose strict mode takes a list for a tuple but no "1" for 1. A date fits no key."""
    try:
        book = _RULEBOOK.validate_json(json.dumps(tables, default=lambda date: 0.5), strict=True)
    except ValidationError as error:
        refuse_faults(source, (f"{_entry_at(tables, e['loc'])}: {_cause(e)}" for e in error.errors()))
    except (RecursionError, ValueError):
        raise Refusal(f"{source}: {_TOO_DEEP}") from None
    return book


def _syntax_fault(text: str, message: str) -> str:
    lines = text.split("\n")
    position = re.search(r"at line (\d+)", message)
    number = int(position[1]) if position else len(text.rstrip().split("\n"))
    causes = (cause for pattern, cause in _SYNTAX_CAUSES.items() if re.search(pattern, message))
    cause = next(causes, "kein gültiges TOML") if position else "die Datei bricht mitten in einem Eintrag ab"
    return f"Zeile {number} („{lines[number - 1].strip()[:60]}“): {cause}"


def _entry_at(tables: Any, path: tuple[int | str, ...]) -> str:
    """("levels", 2, "rank") reads as: levels „B2“, rank."""
    steps: list[str] = []
    for step in path:
        if isinstance(step, int):
            tables = tables[step]
            name = tables.get("id") or tables.get("name") if isinstance(tables, dict) else None
            steps[-1] += f" „{name[:60]}“" if isinstance(name, str) else f" Nr. {step + 1}"
        else:
            tables = tables.get(step)
            steps.append(step[:60])
    return ", ".join(steps) or "Datei"


def _cause(fault: ErrorDetails) -> str:
    if fault["type"] == "missing":
        return "fehlt"
    if fault["type"] == "unexpected_keyword_argument":
        meant = [key for key in nearest(str(fault["loc"][-1]), _KEYS, 1) if key != fault["loc"][-1]]
        return "unbekannter Schlüssel" + (f" (ist „{meant[0]}“ gemeint?)" if meant else " an dieser Stelle")
    if fault["type"] == "literal_error":
        allowed = fault["ctx"]["expected"].replace(" or ", " oder ").replace("'", "")
        return f"„{str(fault['input'])[:40]}“ ist nicht möglich (möglich: {allowed})"
    return f"erwartet wird {_EXPECTED.get(fault['type'], 'ein anderer Wert')}"
