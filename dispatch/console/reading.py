"""What the typed call means so far: suggestions, the choices made, and the plan once there is enough."""

import logging
from collections.abc import Callable
from dataclasses import dataclass, field, replace

from django.db import InterfaceError, OperationalError
from django.utils import timezone

from alarmordnung.caller_words.findings import find_in
from alarmordnung.caller_words.ranking import level_for
from alarmordnung.caller_words.reading import Persons, Suggestion, WhatReading
from alarmordnung.in_effect.fleet_loading import current_fleet
from alarmordnung.orders.fleet import Fleet
from alarmordnung.rulebooks.rulebook import Keyword, Level
from alarmordnung.rulebooks.signals import SIREN
from dispatch.call_taking.calls import at_given_level
from dispatch.call_taking.extras import with_extra
from dispatch.call_taking.plan_text import floor_name
from dispatch.call_taking.proposals import propose_for
from dispatch.call_taking.scenes import places_of_brigades, suggest_scenes
from dispatch.console.asking import Asked, ask
from dispatch.console.call_form import Typed, read_json
from dispatch.incidents.callers import Heard, Notruf
from dispatch.incidents.changing import Change, propose_change
from dispatch.incidents.lookups import fleet_for, level_with_persons, open_incident
from dispatch.models import Incident
from dispatch.planner.values import Case, Overrides, Plan
from geo.geometry.values import Location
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
    # What was said and answered beyond the keyword.
    words: str = ""
    floor: int | None = None
    asked: Asked | None = None
    overrides: Overrides = field(default_factory=Overrides)
    plan: Plan | None = None
    faults: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    # What was asked for under "Dazu" and is not in the plan.
    left_out: list[str] = field(default_factory=list)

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
            words=self.words,
        )

    @property
    def heard(self) -> Heard:
        """For a call that is attached to an incident. Nothing in it is refused."""
        typed = self.typed
        unread = [
            self.words if self.keyword and self.title == self.keyword.name else typed["what"],
            typed["note"],
            typed["extras"],
        ]
        unread += [f"Geschoß {typed['floor']}"] * bool(typed["floor"] and self.floor is None)
        where, remarks = "" if self.scene else typed.cut("where"), ", ".join(filter(None, unread))
        return Heard(self.scene, self.level, self.keyword, self.persons_in_danger, self.floor, where, remarks)

    @property
    def would_sound(self) -> bool:
        if self.plan:
            return self.plan.case.is_urgent or any(SIREN in line.signals for line in self.plan.lines)
        return self.persons_in_danger or bool(self.level and self.level.signal == SIREN)

    @property
    def change(self) -> Change:
        """The note holds the incident's earlier words too, so that they can be corrected."""
        typed, incident = self.typed, self.incident
        named_anew, new_note = typed.changed("what", "keyword", "answers"), typed.changed("note")
        said_anew = named_anew or new_note or typed.changed("where", "scene")
        persons = typed.changed("persons") or (said_anew and self.persons_in_danger)
        level = self.level.id if self.level and (named_anew or typed.changed("level")) else ""
        if incident and persons and self.persons_in_danger and not (level or incident.persons_in_danger):
            level = level_with_persons(incident, self.fleet)
        earlier = incident.words if incident and not new_note else ""
        words = ", ".join(dict.fromkeys(filter(None, [earlier, self.words if named_anew else ""])))
        return Change(
            level=level,
            keyword=self.keyword if named_anew else None,
            title=self.title if named_anew else "",
            scene=self.scene if typed.changed("where", "scene") else None,
            persons_in_danger=self.persons_in_danger if persons else None,
            floor=self.floor if said_anew or typed.changed("floor") else None,
            remarks=typed.within_limit("note") if new_note else None,
            words=words if named_anew or new_note else None,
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
    reading.persons_in_danger = typed.persons is Persons.TICKED
    reading.asked = ask(book, typed, reading.scene.leftover if reading.scene else "")
    said = reading.asked.reading
    reading.suggestions, reading.floor = list(said.suggestions), said.floor
    reading.persons_in_danger = said.persons_in_danger
    if (spoken := find_in(said.text).floor) not in (None, said.floor) and typed.changed("floor"):
        reading.warnings.append(f"Unter „Was“ steht {floor_name(spoken or 0)}; es gilt das Feld OG.")
    picked = said.best is not None and said.best.keyword.name == said.given.keyword
    bare_level = book.find_level(said.text)
    if bare_level and not picked:
        # "b2" names a level, and none of its keywords more than another.
        persons = reading.persons_in_danger = _without_keyword(said)
        raised = persons and bare_level.rank == 0 and bare_level.next_level
        reading.level = book.level(typed["level"] or raised or bare_level.id)
    elif typed["level"] and not picked:
        reading.level, reading.title = book.level(typed["level"]), said.text
        own = [
            replace(found, level=level_for(book, found.keyword, found.persons_in_danger))
            for found in said.suggestions
        ]
        reading.suggestions = own
        reading.keyword, reading.persons_in_danger = at_given_level(
            reading.level, own, said.persons_in_danger
        )
        reading.words = ", ".join(said.given.remarks)
    elif best := said.best:
        reading.level, reading.keyword, reading.title = best.level, best.keyword, best.keyword.name
        reading.words = ", ".join(filter(None, [best.leftover, *said.given.remarks]))


def _without_keyword(said: WhatReading) -> bool:
    """Whether people are in danger, whatever the first keyword of a level may say."""
    unsaid = said.given.persons is Persons.UNSAID
    return said.given.persons is Persons.TICKED or (unsaid and bool(said.people))


def _read_extras(reading: Reading) -> None:
    reading.overrides = reading.typed.overrides
    for request in reading.typed.extras:
        try:
            reading.overrides = with_extra(reading.overrides, request, reading.fleet)
        except Refusal as refusal:
            reading.left_out.append(str(refusal))


def _plan(reading: Reading) -> None:
    reading.typed.within_limit("note")
    # A floor that cannot be read is a fault, even where the words name one.
    if (floor := reading.typed.floor) is not None and reading.floor is None:
        reading.floor = floor
    if reading.faults or reading.scene is None or reading.level is None:
        return
    if reading.incident:
        reading.plan = propose_change(reading.incident, reading.change, reading.fleet)
        return
    details = (reading.keyword, reading.persons_in_danger, reading.floor, reading.overrides)
    reading.plan = propose_for(Case(reading.level, reading.scene, timezone.now(), *details), reading.fleet)
