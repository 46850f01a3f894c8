"""Reading a rule book's TOML."""

import tomllib
from functools import lru_cache

from django.conf import settings
from pydantic import TypeAdapter

from alarmordnung.rulebook import RuleBook
from inputs.refusal import Refusal

DEFAULT_ID = "bgld-2023"


def shipped_ids() -> list[str]:
    return sorted(path.stem for path in (settings.FIXTURES / "rulebooks").glob("*.toml"))


@lru_cache
def shipped_text(rulebook_id: str) -> str:
    if rulebook_id not in shipped_ids():
        raise Refusal(f"unbekanntes Regelwerk „{rulebook_id}“ (mitgeliefert: {', '.join(shipped_ids())})")
    return (settings.FIXTURES / "rulebooks" / f"{rulebook_id}.toml").read_text(encoding="utf-8")


@lru_cache(maxsize=16)
def parse_rulebook(text: str) -> RuleBook:
    return TypeAdapter(RuleBook).validate_python(tomllib.loads(text))


def shipped_rulebook(rulebook_id: str = DEFAULT_ID) -> RuleBook:
    return parse_rulebook(shipped_text(rulebook_id))
