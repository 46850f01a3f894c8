"""Reading a rule book's TOML.

An incident keeps the text that it was planned under, for years. So that this text depends on no other file,
the catalogues that a book names are appended to it, each under a line of its own.
"""

import re
from functools import lru_cache
from pathlib import Path
from typing import Any

from django.conf import settings

from alarmordnung.rulebooks.checks import faults_of
from alarmordnung.rulebooks.rulebook import RuleBook
from alarmordnung.rulebooks.syntax import as_rulebook, as_tables
from inputs.refusal import Refusal, refuse_faults
from inputs.text import MEGABYTE, read_text

DEFAULT_ID = "bgld-2023"
FILE_LIMIT = 2 * MEGABYTE
CATALOGUE_LINE = "#: catalogue "
_CATALOGUE_LINES = re.compile(rf"^{CATALOGUE_LINE}(\S+)$", re.MULTILINE)


def shipped_ids() -> list[str]:
    return list(_shipped("rulebooks"))


@lru_cache
def shipped_text(rulebook_id: str) -> str:
    books = _shipped("rulebooks")
    if rulebook_id not in books:
        raise Refusal(f"unbekanntes Regelwerk „{rulebook_id[:60]}“ (mitgeliefert: {', '.join(books)})")
    return with_catalogues(books[rulebook_id].read_text(encoding="utf-8"), rulebook_id)


def shipped_rulebook(rulebook_id: str = DEFAULT_ID) -> RuleBook:
    return parse_rulebook(shipped_text(rulebook_id))


def file_text(path: Path | str) -> str:
    """The text of a sound rule book of one's own. A faulty one is refused under the file's name."""
    source = Path(path).name
    text = with_catalogues(read_text(path, FILE_LIMIT), source)
    parse_rulebook(text, source)
    return text


def with_catalogues(text: str, source: str = "Regelwerk") -> str:
    own, appended = _parts(text)
    shipped = _shipped("rulebooks/catalogues")
    missing = [
        name for name in as_rulebook(as_tables(own, source), source).catalogues if name not in appended
    ]
    known = ", ".join(shipped)
    unknown = [name for name in missing if name not in shipped]
    refuse_faults(
        source, (f"catalogues: unbekannter Katalog „{name}“ (möglich: {known})" for name in unknown)
    )
    return text + "".join(f"\n{CATALOGUE_LINE}{n}\n{shipped[n].read_text(encoding='utf-8')}" for n in missing)


@lru_cache(maxsize=16)
def parse_rulebook(text: str, source: str = "Regelwerk") -> RuleBook:
    own, appended = _parts(with_catalogues(text, source))
    tables = as_tables(own, source)
    catalogues = [
        _catalogue(appended[name], tables, f"{source}, {name}") for name in tables.get("catalogues", [])
    ]
    book = as_rulebook(
        tables | _merged([*catalogues, tables], {level["id"]: level["rank"] for level in tables["levels"]}),
        source,
    )
    refuse_faults(source, faults_of(book))
    return book


def _shipped(folder: str) -> dict[str, Path]:
    return {path.stem: path for path in sorted((settings.FIXTURES / folder).glob("*.toml"))}


def _parts(text: str) -> tuple[str, dict[str, str]]:
    own, *appended = _CATALOGUE_LINES.split(text)
    return own, dict(zip(appended[::2], appended[1::2], strict=True))


def _catalogue(text: str, book: dict[str, Any], source: str) -> dict[str, Any]:
    tables = as_tables(text, source)
    foreign = sorted(tables.keys() - {"keywords", "vocabulary", "questions"})
    refuse_faults(source, (f"„{key}“ gehört vor die Zeile „{CATALOGUE_LINE}…“" for key in foreign))
    own_level = as_rulebook(book | tables, source).catalogue_levels
    answers = [answer for question in tables.get("questions", []) for answer in question["answers"]]
    for entry in (*tables.get("keywords", []), *answers):
        for key in entry.keys() & {"level", "level_with_persons"}:
            entry[key] = own_level.get(entry[key], entry[key])
    return tables


def _merged(files: list[dict[str, Any]], ranks: dict[str, int]) -> dict[str, Any]:
    """A later file adds words to the vocabulary. Of an earlier keyword it changes the keys that it gives."""
    keywords: list[dict[str, Any]] = []
    vocabulary: dict[str, Any] = {"groups": {}, "implied": {}, "decisive": [], "danger": [], "ordinary": []}
    questions: dict[str, dict[str, Any]] = {}
    for tables in files:
        earlier = {keyword["name"]: index for index, keyword in enumerate(keywords)}
        for keyword in tables.get("keywords", []):
            if keyword["name"] in earlier:
                index = earlier.pop(keyword["name"])
                keywords[index] = _changed(keywords[index], keyword, ranks)
            else:
                keywords.append(keyword)
        words = tables.get("vocabulary", {})
        for key in ("decisive", "danger", "ordinary"):
            vocabulary[key] += words.get(key, [])
        for key in ("groups", "implied"):
            for group, members in words.get(key, {}).items():
                vocabulary[key].setdefault(group, []).extend(members)
        questions |= {question["id"]: question for question in tables.get("questions", [])}
    return {"keywords": keywords, "vocabulary": vocabulary, "questions": list(questions.values())}


def _changed(keyword: dict[str, Any], changes: dict[str, Any], ranks: dict[str, int]) -> dict[str, Any]:
    """A book that raises a keyword above the catalogue's level with people does not inherit that one."""
    inherited = ranks.get(keyword.get("level_with_persons", ""))
    if inherited is not None and inherited < ranks.get(changes.get("level", ""), 0):
        keyword = keyword | {"level_with_persons": ""}
    return keyword | changes
