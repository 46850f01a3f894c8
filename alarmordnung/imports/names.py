"""Finding a known name by any of its spellings."""

from collections.abc import Iterable
from functools import lru_cache

from rapidfuzz import process
from rapidfuzz.distance import OSA

from alarmordnung.orders.fleet import place_key
from inputs.refusal import Refusal
from inputs.words import quoted, suggestion

LONG_NAME = 10


@lru_cache(maxsize=50_000)
def name_key(name: str) -> str:
    return place_key(name) or name


class Names:
    """Of two spellings of one name, the first holds. `unknown` begins the message for any other name."""

    def __init__(
        self, unknown: str, names: Iterable[str] = (), aliases: Iterable[tuple[str, str]] = ()
    ) -> None:
        self._unknown = unknown
        self._by_key: dict[str, str] = {}
        for name in names:
            self.add(name)
        for alias, name in aliases:
            self._by_key.setdefault(name_key(alias), name)

    def __bool__(self) -> bool:
        return bool(self._by_key)

    def add(self, name: str) -> str:
        return self._by_key.setdefault(name_key(name), name)

    def find(self, written: str) -> str | None:
        return self._by_key.get(name_key(written))

    def misspelt_as(self, written: str) -> str | None:
        """The known name that this one is a slip of the finger away from: one slip, in a long name two."""
        key = name_key(written)
        slips = 1 if len(key) < LONG_NAME else 2
        found = process.extractOne(key, list(self._by_key), scorer=OSA.distance, score_cutoff=slips)
        return self._by_key[found[0]] if found and found[0] != key else None

    def known(self, written: str) -> str:
        if name := self.find(written):
            return name
        raise Refusal(self.complaint(written))

    def complaint(self, written: str) -> str:
        return f"{self._unknown} {quoted(written)}{suggestion(written, dict.fromkeys(self._by_key.values()))}"
