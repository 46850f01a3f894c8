"""What the typed call means so far: suggestions, the choices made, and the plan once there is enough."""

import logging
from collections.abc import Callable
from dataclasses import dataclass, field

from django.db import InterfaceError, OperationalError
from django.utils import timezone

from alarmordnung.fleet import Fleet
from alarmordnung.fleet_loading import current_fleet
from alarmordnung.keywords import Suggestion, suggest, suggestion_for
from alarmordnung.rulebook import Keyword, Level
from alarmordnung.signals import SIREN
from dispatch.calls import at_given_level
from dispatch.console.typed import Typed, read_json
from dispatch.extras import with_extra
from dispatch.incidents.callers import Heard, Notruf
from dispatch.incidents.changing import Change, propose_change
from dispatch.incidents.standing import fleet_for, open_incident
from dispatch.models import Incident
from dispatch.planner.values import Case, Overrides, Plan
from dispatch.proposals import propose_for
from dispatch.scenes import SUGGESTIONS, places_of_brigades, suggest_scenes
from geo.values import Location
from inputs.refusal import Refusal

logger = logging.getLogger(__name__)


@dataclass
class Reading:
    """`faults` keep the call from being alarmed; `warnings` do not."""

    typed: Typed
    fleet: Fleet
    incident: Incident | None = None
    scenes: list[Location] = field(default_factory=list)
    scene: Location | None = None
    suggestions: list[Suggestion] = field(default_factory=list)
    keyword: Keyword | None = None
    level: Level | None = None
    persons_in_danger: bool = False
    title: str = ""
    overrides: Overrides = field(default_factory=Overrides)
    plan: Plan | None = None
    faults: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    @property
    def notruf(self) -> Notruf:
        typed = self.typed
        by_system = typed["origin"] == Incident.Origin.FIRE_ALARM
        return Notruf(
            title=self.title,
            caller=typed.cut("caller"),
            phone=typed.cut("phone"),
            note=typed.within_limit("note"),
            key=typed.key,
            began_at=typed.began_at,
            exercise=bool(typed["exercise"]),
            origin=Incident.Origin.FIRE_ALARM if by_system else Incident.Origin.CALL,
            where=typed.cut("where"),
            what=typed.cut("what"),
        )

    @property
    def heard(self) -> Heard:
        """For a call that is attached to an incident. Nothing in it is refused."""
        typed, floor = self.typed, None
        unread = ["" if self.level else typed["what"], typed["note"], typed["extras"]]
        try:
            floor = typed.floor
        except Refusal:
            unread.append(f"Geschoß {typed['floor']}")
        persons = self.persons_in_danger or bool(typed["persons"])
        where = "" if self.scene else typed.cut("where")
        return Heard(
            self.scene, self.level, self.keyword, persons, floor, where, ", ".join(filter(None, unread))
        )

    @property
    def would_sound(self) -> bool:
        if self.plan:
            return self.plan.case.is_urgent or any(SIREN in line.signals for line in self.plan.lines)
        return (
            self.persons_in_danger
            or bool(self.typed["persons"])
            or bool(self.level and self.level.signal == SIREN)
        )

    @property
    def change(self) -> Change:
        typed = self.typed
        named_anew = typed.changed("what", "keyword")
        regraded = (
            named_anew or typed.changed("level") or (typed.changed("persons") and self.persons_in_danger)
        )
        persons = typed.changed("persons") or (named_anew and self.persons_in_danger)
        return Change(
            level=self.level.id if self.level and regraded else "",
            keyword=self.keyword if named_anew else None,
            title=self.title if named_anew else "",
            scene=self.scene if typed.changed("where", "scene") else None,
            persons_in_danger=self.persons_in_danger if persons else None,
            floor=typed.floor if typed.changed("floor") else None,
            remarks=typed.within_limit("note") if typed.changed("note") else None,
            overrides=self.overrides,
        )


def read(typed: Typed) -> Reading:
    reading = Reading(typed, current_fleet(), warnings=typed.cuts())
    steps: tuple[Callable[[Reading], None], ...] = (
        _read_incident,
        _read_where,
        _read_what,
        _read_extras,
        _plan,
    )
    for step in steps:
        try:
            step(reading)
        except Refusal as refusal:
            reading.faults.append(str(refusal))
    return reading


def _read_incident(reading: Reading) -> None:
    if reading.typed.incident_id is not None:
        reading.incident = open_incident(reading.typed.incident_id)
        reading.fleet = fleet_for(reading.incident)


def _read_where(reading: Reading) -> None:
    if where := reading.typed.within_limit("where"):
        try:
            reading.scenes, reading.scene = suggest_scenes(where, reading.fleet)
        except (OperationalError, InterfaceError):
            raise
        except Exception:
            logger.exception("The address search failed; brigades and their places are offered instead")
            reading.scenes = places_of_brigades(where, reading.fleet)
    if reading.typed["scene"]:
        reading.scene = Location.from_json(read_json(reading.typed["scene"], {}))
        if reading.scene not in reading.scenes:
            reading.scenes.insert(0, reading.scene)


def _read_what(reading: Reading) -> None:
    typed, book = reading.typed, reading.fleet.book
    what, ticked = typed.within_limit("what"), bool(typed["persons"])
    reading.suggestions = suggest(book, what, ticked, SUGGESTIONS) if what else []
    chosen = _chosen_suggestion(reading)
    bare_level = book.find_level(what)
    if chosen is None and bare_level:
        # "b2" names a level, and none of its keywords more than another.
        raised = ticked and bare_level.rank == 0 and bare_level.next_level
        reading.level = book.level(typed["level"] or raised or bare_level.id)
        reading.persons_in_danger = ticked
    elif chosen is None and typed["level"]:
        reading.level, reading.title = book.level(typed["level"]), what
        reading.keyword, reading.persons_in_danger = at_given_level(
            reading.level, reading.suggestions, ticked
        )
    elif chosen := chosen or next(iter(reading.suggestions), None):
        reading.level = book.level(typed["level"]) if typed["level"] else chosen.level
        reading.keyword, reading.title = chosen.keyword, chosen.keyword.name
        reading.persons_in_danger = chosen.persons_in_danger


def _chosen_suggestion(reading: Reading) -> Suggestion | None:
    name, book = reading.typed["keyword"], reading.fleet.book
    if chosen := next((found for found in reading.suggestions if found.keyword.name == name), None):
        return chosen
    if keyword := next(
        (keyword for keyword in book.keywords if keyword.name == name and keyword.level), None
    ):
        reading.suggestions.insert(0, suggestion_for(book, keyword, bool(reading.typed["persons"])))
        return reading.suggestions[0]
    return None


def _read_extras(reading: Reading) -> None:
    reading.overrides = reading.typed.overrides
    for request in reading.typed.extras:
        try:
            reading.overrides = with_extra(reading.overrides, request, reading.fleet)
        except Refusal as refusal:
            reading.warnings.append(f"Nicht dabei: {refusal}")


def _plan(reading: Reading) -> None:
    reading.typed.within_limit("note")
    floor = reading.typed.floor
    if reading.faults or reading.scene is None or reading.level is None:
        return
    if reading.incident:
        reading.plan = propose_change(reading.incident, reading.change, reading.fleet)
        return
    details = (reading.keyword, reading.persons_in_danger, floor, reading.overrides)
    reading.plan = propose_for(Case(reading.level, reading.scene, timezone.now(), *details), reading.fleet)
