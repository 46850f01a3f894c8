"""The answer to a keystroke: suggestions, the proposal and what the map shows."""

import json
from collections.abc import Iterable, Iterator
from itertools import groupby, zip_longest
from typing import Any

from django.template.loader import render_to_string

from accounts.models import User
from alarmordnung.caller_words.reading import Danger, Role
from alarmordnung.orders.fleet import FleetVehicle
from alarmordnung.rulebooks.rulebook import Question
from alarmordnung.rulebooks.signals import SIGNALS
from alarmordnung.rulebooks.time_criteria import COLUMNS
from dispatch.call_taking.extras import suggest_extras
from dispatch.call_taking.plan_text import alarm_text, outline, signal_words
from dispatch.call_taking.scenes import whereabouts
from dispatch.console.duplicates import colleagues_near, incidents_near
from dispatch.console.reading import Reading
from dispatch.incidents.confirming import difference
from dispatch.planner.remarks import GRAVE
from dispatch.planner.values import Line, Plan
from geo.geometry.values import Meaning

ROLES = {
    Role.KEYWORD: "Stichwort",
    Role.LEVEL: "Stufe",
    Role.PEOPLE: "Personen",
    Role.ALL_CLEAR: "Entwarnung",
    Role.FLOOR: "Geschoß",
    Role.HAZARD: "Gefahr",
    Role.NEGATION: "verneint",
}


def answer(reading: Reading, user: User, seen: list[str] | None) -> dict[str, Any]:
    """`seen` is the outline that the dispatcher last looked at; any difference to it is pointed out."""
    plan, scene = reading.plan, reading.scene
    context = {"reading": reading, "plan": plan, **_about_scene(reading, user)}
    if plan:
        context |= _about_plan(reading, plan, seen)
    scenes = list(_options(reading))
    said = reading.asked.reading if reading.asked else None
    context |= {
        "said": said,
        "phrases": list(_phrases(reading)),
        "questions": list(_questions(reading)),
        "assumed": said is not None and said.danger is Danger.ASSUMED,
    }
    return {
        "parts": {
            "where-options": render_to_string(
                "dispatch/console/_scenes.html", {"options": scenes, "chosen": scene}
            ),
            "what-options": render_to_string("dispatch/console/_keywords.html", {"reading": reading}),
            "extras-options": render_to_string(
                "dispatch/console/_extras.html", {"options": _completions(reading)}
            ),
            "proposal": render_to_string("dispatch/console/_proposal.html", context),
        },
        "read": {
            "persons": reading.persons_in_danger,
            "people": " ".join(said.people) if said else "",
            "floor": reading.floor,
        },
        "outline": outline(plan) if plan else None,
        "scene": scene and scene.to_json(),
        "brigades": [line.brigade.id for line in plan.lines] if plan else [],
    }


def _options(reading: Reading) -> Iterator[dict[str, Any]]:
    """Where there is a choice between villages, each says its district and how far it is from the first."""
    several = len({(scene.place, scene.municipality) for scene in reading.scenes}) > 1 or any(
        s.namesakes for s in reading.scenes
    )
    about = whereabouts(reading.scenes, reading.fleet) if several else []
    for scene, where in zip_longest(reading.scenes, about):
        apart = (
            f"{where.metres_from_first / 1000:.0f} km" if where and where.metres_from_first >= 1000 else ""
        )
        yield {
            "scene": scene,
            "json": json.dumps(scene.to_json()),
            "apart": " · ".join(filter(None, [where.district, apart])) if where else "",
        }


def _phrases(reading: Reading) -> Iterator[tuple[str, str, bool]]:
    """Each run of typed words, what it was understood as, and whether it goes out as it is."""
    for words, meaning in (
        reading.scene.phrases if reading.scene and reading.typed.changed("where", "scene") else ()
    ):
        yield (
            words,
            "" if meaning in (Meaning.FILLER, Meaning.LEFTOVER) else meaning.value,
            meaning is Meaning.LEFTOVER,
        )
    if reading.asked and reading.typed.changed("what"):
        verbatim = (
            reading.level is not None and reading.title == reading.typed["what"] and not reading.keyword
        )
        for (role, leftover), run in groupby(
            reading.asked.reading.words, lambda word: (word.role, word.leftover)
        ):
            yield " ".join(word.text for word in run), ROLES.get(role, ""), leftover or verbatim


def _questions(reading: Reading) -> Iterator[tuple[Question, set[str]]]:
    """Each with the keys that answer it now: a key belongs to the first question that has it."""
    taken: set[str] = set()
    for question in reading.asked.open if reading.asked else ():
        keys = {answer.key for answer in question.answers}
        yield question, keys - taken
        taken |= keys


def _about_scene(reading: Reading, user: User) -> dict[str, Any]:
    scene = reading.scene
    if scene is None:
        return {}
    about: dict[str, Any] = {"special_orders": reading.fleet.special_orders.at(scene)}
    if reading.incident is None:
        about |= {"nearby": incidents_near(scene), "colleagues": colleagues_near(scene, user)}
    return about


def _about_plan(reading: Reading, plan: Plan, seen: list[str] | None) -> dict[str, Any]:
    incident = reading.incident
    title = reading.change.title_for(incident) if incident else reading.title
    remarks = [reading.words, reading.typed["note"]]
    lines = sorted([*plan.lines, *plan.dropped], key=lambda line: (not line.responsible, line.travel_s))
    first = next((line for line in plan.lines if line.is_alarm), next(iter(plan.lines), None))
    return {
        "title": title or plan.case.level.title,
        "lines": [_line(plan, line) for line in lines],
        "barred": _vehicles(reading, plan.case.overrides.barred),
        "taken": _vehicles(reading, plan.case.overrides.taken),
        "staying": [
            reading.fleet.brigades[key]
            for key in plan.case.overrides.staying
            if key in reading.fleet.brigades
        ],
        "signals": SIGNALS,
        "grave": [warning for warning in plan.warnings if warning.startswith(GRAVE)],
        "warnings": [
            *(warning for warning in plan.warnings if not warning.startswith(GRAVE)),
            *reading.warnings,
        ],
        "text": first and str(alarm_text(plan.case, first, title, ", ".join(filter(None, remarks)))),
        "difference": difference(seen, plan) if seen else None,
    }


def _vehicles(reading: Reading, keys: Iterable[int]) -> list[FleetVehicle]:
    return [reading.fleet.vehicles[key] for key in keys if key in reading.fleet.vehicles]


def _line(plan: Plan, line: Line) -> dict[str, Any]:
    chosen = plan.case.overrides.signals.get(line.brigade.id)
    return {
        "line": line,
        "signal": signal_words(line),
        "chosen_signal": "Funk"
        if line.brigade.id in plan.case.overrides.by_radio
        else "+".join(chosen or ()),
        "column": COLUMNS.get(line.column, ""),
        "minutes": max(1, round(line.travel_s / 60)),
        "vehicles": [
            {"id": v.id, "type": v.type, "purpose": line.purposes.get(v.id, ""), "asked": v.id in line.asked}
            for v in line.vehicles
        ],
        "dropped": line in plan.dropped,
    }


def _completions(reading: Reading) -> list[str]:
    """Whole values of the field, since that is what a datalist offers."""
    *earlier, last = reading.typed.extras or [""]
    return [", ".join([*earlier, name]) for name in suggest_extras(last, reading.fleet)] if last else []
