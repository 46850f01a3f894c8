"""The console's call form as it is posted: on each keystroke, and once more with the alarm key."""

import json
import re
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from typing import Any

from django.http import QueryDict
from django.utils import timezone
from pydantic import BaseModel, ValidationError

from alarmordnung.caller_words.reading import Persons
from alarmordnung.rulebooks.rulebook import HIGHEST_FLOOR, LOWEST_FLOOR
from alarmordnung.rulebooks.signals import Cell
from dispatch.call_taking.calls import LIMITS, storable
from dispatch.call_taking.extras import is_by_radio
from dispatch.planner.values import Overrides
from inputs.refusal import Refusal

FIELDS = (
    *("where", "scene", "caller", "phone", "what", "keyword", "level", "persons", "floor", "note", "extras"),
    *("exercise", "choices", "key", "began", "origin", "incident", "loaded", "cleared", "answers"),
)
LABELS = {"where": "Wo", "what": "Was", "note": "Hinweis", "caller": "Name", "phone": "Telefon"}
NAMED_FLOORS = {"eg": 0, "ug": -1, "kg": -1, "keller": -1}
LONGEST_CALL = timedelta(hours=12)


class _Choices(BaseModel):
    responsible: int | None = None
    dropped: list[int] = []
    barred: list[int] = []
    taken: list[int] = []
    staying: list[int] = []
    signals: dict[int, str] = {}


@dataclass(frozen=True)
class Typed:
    values: dict[str, str]

    @classmethod
    def posted(cls, post: QueryDict) -> "Typed":
        return cls({name: storable(post.get(name, "")) for name in FIELDS})

    def __getitem__(self, name: str) -> str:
        return self.values[name]

    def within_limit(self, name: str) -> str:
        if len(self[name]) > LIMITS[name]:
            raise Refusal(
                f"{LABELS[name]}: höchstens {LIMITS[name]} Zeichen, hier sind es {len(self[name])}."
            )
        return self[name]

    def cut(self, name: str) -> str:
        """For "Wer", which never holds up an alarm."""
        return self[name][: LIMITS[name]]

    def cuts(self) -> list[str]:
        too_long = [name for name in ("caller", "phone") if len(self[name]) > LIMITS[name]]
        return [
            f"{LABELS[name]}: Nur die ersten {LIMITS[name]} Zeichen werden gespeichert." for name in too_long
        ]

    def changed(self, *names: str) -> bool:
        """Since an incident was loaded into the form. An untouched field must not undo a colleague's work."""
        loaded = read_json(self["loaded"], {})
        return any(loaded.get(name, "") != self[name] for name in names)

    @property
    def key(self) -> str:
        if not re.fullmatch(r"[\w-]{8,64}", self["key"]):
            raise Refusal("Dem Notruf fehlt seine Kennung. Bitte die Seite neu laden; die Eingaben bleiben.")
        return self["key"]

    @property
    def incident_id(self) -> int | None:
        return int(self["incident"]) if re.fullmatch(r"[0-9]{1,12}", self["incident"]) else None

    @property
    def persons(self) -> Persons:
        return {"": Persons.UNSAID, "off": Persons.CLEARED}.get(self["persons"], Persons.TICKED)

    @property
    def cleared(self) -> set[str]:
        """The words that spoke of people when the dispatcher said that none are in danger."""
        return set(self["cleared"].split())

    @property
    def answers(self) -> dict[str, str]:
        """By question, the key of its answer."""
        return {name: str(key) for name, key in read_json(self["answers"], {}).items()}

    @property
    def floor(self) -> int | None:
        written = self["floor"].lower().replace(" ", "")
        if not written or written in NAMED_FLOORS:
            return NAMED_FLOORS.get(written)
        if match := re.fullmatch(r"(-?[0-9]{1,2})\.?(og|stock|ug)?", written):
            floor = -int(match[1]) if match[2] == "ug" else int(match[1])
            if LOWEST_FLOOR <= floor <= HIGHEST_FLOOR:
                return floor
        raise Refusal(f"OG: Bitte eine Zahl von {LOWEST_FLOOR} bis {HIGHEST_FLOOR}; 0 ist das Erdgeschoß.")

    @property
    def began_at(self) -> datetime | None:
        if not re.fullmatch(r"[0-9]{10}(\.[0-9]+)?", self["began"]):
            return None
        began = datetime.fromtimestamp(float(self["began"]), UTC)
        return began if timedelta() <= timezone.now() - began < LONGEST_CALL else None

    @property
    def extras(self) -> list[str]:
        return [
            request.strip()
            for request in re.split("[,;]", self["extras"][: LIMITS["note"]])
            if request.strip()
        ]

    @property
    def overrides(self) -> Overrides:
        try:
            choices = _Choices.model_validate_json(self["choices"] or "{}")
        except ValidationError:
            raise Refusal("Die Änderungen am Vorschlag sind nicht lesbar. Bitte „Wo“ neu eingeben.") from None
        by_radio = frozenset(brigade for brigade, text in choices.signals.items() if is_by_radio(text))
        signals = {
            brigade: Cell.parse(text).signals
            for brigade, text in choices.signals.items()
            if brigade not in by_radio
        }
        return Overrides(
            choices.responsible,
            frozenset(choices.dropped),
            frozenset(choices.barred),
            signals={brigade: chosen for brigade, chosen in signals.items() if chosen},
            by_radio=by_radio,
            taken=frozenset(choices.taken),
            releases_needless=self.incident_id is not None,
            staying=frozenset(choices.staying),
        )


def read_json(text: str, empty: Any) -> Any:
    """What the page stored for itself; anything but the kind of value that `empty` is counts as empty."""
    try:
        value = json.loads(text)
    except (ValueError, RecursionError):
        return empty
    return value if isinstance(value, type(empty)) else empty
