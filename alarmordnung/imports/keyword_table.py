"""The keyword catalogue from a table with one row a keyword, and its template."""

import re
from pathlib import Path
from typing import Any

from alarmordnung.imports.catalogues import keyword_entry
from alarmordnung.imports.parsing import KeyPath
from alarmordnung.imports.table_import import filled_columns, load_table
from alarmordnung.imports.vocabulary import Vocabulary
from alarmordnung.in_effect.rulebook_choice import active_rulebook
from alarmordnung.rulebooks.rulebook import Need, RuleBook
from inputs.folding import squeeze
from inputs.progress import ImportReport
from inputs.rows import Column, Row
from inputs.table_templates import table_template
from inputs.tables import read_table

COLUMNS = {
    "name": Column("Stichwort", ("Einsatzstichwort", "Einsatzgrund"), True, "Was hier fehlt, entfällt"),
    "level": Column("Alarmstufe", ("Stufe",), True, "B2. Leer bei einem Zusatzstichwort"),
    "words": Column(
        "Worte der Anrufer", ("Worte", "Suchworte", "Synonyme"), hint="Mit Beistrichen dazwischen"
    ),
    "persons_in_danger": Column("Personen in Gefahr", hint="ja, wenn das Stichwort das schon sagt"),
    "level_with_persons": Column(
        "Alarmstufe mit Personen in Gefahr", ("Alarmstufe mit Personen",), hint="B3"
    ),
    "building": Column("Gebäudebrand", hint="ja oder nein"),
    "adds": Column(
        "Zusätzliche Einsatzmittel", ("Einsatzmittel",), hint="Boot, 2 ATS-Trupp, DLK/TMB ab 2. OG"
    ),
    "notify": Column("Zu verständigen", ("Verständigen",), hint="Polizei, Rettungsdienst"),
}
_CREW = "Einsatzkräfte"
_IN_BUILDING = " bei Gebäudebrand"
_NEED = re.compile(rf"(?:(\d+) ?[x×]? )?(.+?)({_IN_BUILDING})?(?: ab (\d+)\. ?OG)?", re.IGNORECASE)


def import_keywords(path: Path | str, **options: Any) -> ImportReport:
    """The options are those of `import_region`."""
    table = read_table(path, list(COLUMNS.values()))
    filled, words = filled_columns(table), Vocabulary(active_rulebook())

    def entry(row: Row) -> dict[str, Any]:
        values: dict[str, Any] = {key: row.text(COLUMNS[key]) for key in ("level", "level_with_persons")}
        values |= {key: bool(row.flag(COLUMNS[key])) for key in ("persons_in_danger", "building")}
        values |= {key: row.items(COLUMNS[key], 200) for key in ("words", "notify")}
        values["adds"] = [_need(text, words) for text in row.items(COLUMNS["adds"])]
        given = {key: value for key, value in values.items() if COLUMNS[key] in filled}
        return given | {"name": row.text(COLUMNS["name"], needed=True)}

    rows: dict[KeyPath, Row] = {("keywords", index): row for index, row in enumerate(table.rows)}
    return load_table(table, {"keywords": table.read_each(entry)}, rows, COLUMNS, **options)


def _need(text: str, words: Vocabulary) -> dict[str, Any]:
    match = _NEED.fullmatch(text)
    assert match
    count, name, building, floor = match.groups()
    need = {"count": count, "building": bool(building), "from_floor": floor}
    if squeeze(name) == squeeze(_CREW):
        return need | {"crew": True}
    is_equipment = words.equipment.find(name) and not words.classes.find(name)
    return need | {"equipment" if is_equipment else "vehicle": name}


def keywords_template() -> bytes:
    book = active_rulebook()
    entries = [keyword_entry(k) | {"adds": [_written(need, book) for need in k.adds]} for k in book.keywords]
    rows = [{COLUMNS[key]: value for key, value in entry.items()} for entry in entries]
    return table_template("Stichworte", list(COLUMNS.values()), rows)


def _written(need: Need, book: RuleBook) -> str:
    name = book.name_of(need)
    # Equipment that shares its title with a Sondereinsatzmittel is told apart by its key.
    if need.equipment and name in book.special_resources:
        name = need.equipment
    floor = "" if need.from_floor is None else f" ab {need.from_floor}. OG"
    return f"{need.count} " * (need.count > 1) + name + _IN_BUILDING * need.building + floor
