"""What a plan says beside its lines: what is missing, what to beware of, and what cannot be had."""

from collections.abc import Iterable, Iterator, Sequence

from alarmordnung.orders.fleet import Fleet
from alarmordnung.rulebooks.rulebook import RuleBook
from dispatch.planner.cover import brigade_name, summons_words
from dispatch.planner.lines import choice_fault, radio_fault
from dispatch.planner.values import (
    Case,
    Demand,
    DriveTimes,
    KnowsObstacles,
    Line,
    Needs,
    Situation,
    Standing,
    Summons,
)

# Ours. So long a drive most likely means a wrong village, or a mistake in the master data.
FAR_SECONDS = 25 * 60
# Begins a warning that must not be overlooked.
GRAVE = "ACHTUNG:"


def missing(gaps: Iterable[tuple[str, str]], needs: Needs, dropped: Sequence[Line]) -> Iterator[str]:
    causes = {s.key: ": keine weitere Feuerwehr ist einsatzbereit" for s in needs.summonses if _is_vacant(s)}
    for line in dropped:
        keys = [fill.demand.key for fill in line.fills if fill.demand]
        keys += [s.key for s in needs.summonses if (s.stand_in or s.brigade) == line.brigade.id]
        causes |= dict.fromkeys(keys, f" ({line.brigade.name} abgewählt)")
    return (words + causes.get(key, "") for key, words in gaps)


def warnings(lines: Sequence[Line], case: Case, situation: Situation, standing: Standing) -> Iterator[str]:
    named = _named_brigades(lines, case)
    for line in lines:
        key, name = line.brigade.id, line.brigade.name
        if key in situation.availability.reduced:
            yield f"{name} ist vermindert einsatzbereit."
        if not line.is_alarm:
            continue
        if line.travel_s > FAR_SECONDS and (line.responsible or key in named):
            yield f"{GRAVE} {name} braucht {line.travel_s / 60:.0f} Minuten. Stimmen Ort und Feuerwehr?"
        if key in situation.unreachable:
            yield f"{name} hat in der letzten Stunde auf eine Nachalarmierung nicht geantwortet."
        if key in standing.released:
            yield f"{name} wurde aus diesem Einsatz schon entlassen."
        if key in standing.brigades_declined or line.asked & standing.vehicles_declined:
            yield f"{name} hat zu diesem Einsatz „kann nicht“ gemeldet."
    yield from _obstacles(lines, situation.times)
    if case.scene.approximate:
        yield "Der Einsatzort ist nur ungefähr bekannt."
    if not situation.times.by_road:
        yield "Kein Straßennetz geladen: Die Fahrzeiten sind nach Luftlinie geschätzt."


def refused_signals(lines: Sequence[Line], case: Case, book: RuleBook, standing: Standing) -> Iterator[str]:
    for brigade in (line.brigade for line in lines if not line.brigade.control_centre):
        chosen = case.overrides.signals.get(brigade.id)
        if chosen and (fault := choice_fault(book, brigade, chosen, case)):
            yield f"{'+'.join(chosen)} für {brigade.name}: {fault}."
        if brigade.id in case.overrides.by_radio and (fault := radio_fault(brigade, standing)):
            yield f"{brigade.name}: {fault}."


def cannot_come(demand: Demand, fleet: Fleet, why: str) -> str:
    return f"{fleet.book.name_of(demand.need)} {brigade_name(fleet, demand.brigade)}: {why}."


def in_place_of(summons: Summons, fleet: Fleet) -> str:
    return f"Ersatz für {summons_words(summons, fleet)}"


def _obstacles(lines: Sequence[Line], times: DriveTimes) -> Iterator[str]:
    hindered: dict[str, list[str]] = {}
    for line in lines:
        if line.is_alarm and line.estimated and isinstance(times, KnowsObstacles):
            for obstacle in times.obstacles(line.brigade.id):
                hindered.setdefault(obstacle, []).append(line.brigade.name)
    for obstacle, names in hindered.items():
        yield f"{GRAVE} Hindernis auf der Anfahrt von {', '.join(names)}: {obstacle}. Kein Umweg bekannt."


def _is_vacant(summons: Summons) -> bool:
    return summons.replaceable and summons.brigade is None and summons.stand_in is None


def _named_brigades(lines: Sequence[Line], case: Case) -> set[int | None]:
    """By the dispatcher, a form or a Sonderalarmierungsordnung, and not for their drive time."""
    named = {resource.brigade for resource in case.overrides.extras}
    named |= {fill.demand.brigade for line in lines for fill in line.fills if fill.demand}
    for order in (line.brigade.order for line in lines if line.responsible):
        named |= {order.second_brigade, *(brigade for plan in order.plans.values() for brigade in plan)}
    return named
