"""The answer to a keystroke: suggestions, the proposal and what the map shows."""

import json
from collections.abc import Iterable
from typing import Any

from django.template.loader import render_to_string

from accounts.models import User
from alarmordnung.fleet import FleetVehicle
from alarmordnung.signals import SIGNALS
from alarmordnung.time_criteria import COLUMNS
from dispatch.console.duplicates import colleagues_near, incidents_near
from dispatch.console.reading import Reading
from dispatch.extras import suggest_extras
from dispatch.incidents.confirming import difference
from dispatch.planner.values import Line, Plan
from dispatch.wording import alarm_text, outline, signal_words


def answer(reading: Reading, user: User, seen: list[str] | None) -> dict[str, Any]:
    """`seen` is the outline that the dispatcher last looked at; any difference to it is pointed out."""
    plan, scene = reading.plan, reading.scene
    context = {"reading": reading, "plan": plan, **_about_scene(reading, user)}
    if plan:
        context |= _about_plan(reading, plan, seen)
    scenes = [{"scene": found, "json": json.dumps(found.to_json())} for found in reading.scenes]
    return {
        "parts": {
            "where-options": render_to_string("console/_scenes.html", {"options": scenes, "chosen": scene}),
            "what-options": render_to_string("console/_keywords.html", {"reading": reading}),
            "extras-options": render_to_string("console/_extras.html", {"options": _completions(reading)}),
            "proposal": render_to_string("console/_proposal.html", context),
        },
        "outline": outline(plan) if plan else None,
        "scene": scene and scene.to_json(),
        "brigades": [line.brigade.id for line in plan.lines] if plan else [],
    }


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
        "warnings": [*plan.warnings, *reading.warnings],
        "text": first and str(alarm_text(plan.case, first, title, reading.typed["note"])),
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
