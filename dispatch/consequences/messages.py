"""What each brigade is sent: its alarms, a repeat, a correction. And its deadline."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import datetime
from sys import maxsize

from alarmordnung.rulebooks.signals import (
    PAGERS,
    PHONE,
    SIREN,
    SMS,
    Signals,
    combine,
    is_sms_alone,
    starts_deadline,
)
from dispatch.consequences.effects import Message, Repeat
from dispatch.consequences.records import AlarmKind, Force, Picture, Told
from dispatch.planner.lines import is_raised, named_in_text
from dispatch.planner.values import BY_DISPATCHER, Fill, Origin

ALL_PAGERS = PAGERS[0]


@dataclass(frozen=True)
class _News:
    """What a brigade's station does not know yet."""

    # Any fact of the text has changed; `grave` names those that are worth a pager.
    reworded: bool = False
    grave: tuple[str, ...] = ()
    milder: tuple[str, ...] = ()
    forces: tuple[str, ...] = ()
    own_vehicles: bool = False

    def __bool__(self) -> bool:
        return self.reworded or bool(self.forces) or self.own_vehicles


def forces_of(picture: Picture) -> dict[str, tuple[int, str]]:
    """What counts as a force that others learn of, by a lasting key: its brigade, and its name."""
    book, forces = picture.fleet.book, {}
    for force in picture.present:
        if not (force.needless or force.is_unable):
            forces[f"b{force.brigade}"] = (force.brigade, force.name)
            for vehicle in (record.vehicle for record in force.held if record.alarm):
                special = f"{vehicle.type} {force.name}" if book.special_row_of(vehicle.type) else force.name
                forces[f"v{vehicle.id}"] = (force.brigade, special)
    return forces


def truth_for(picture: Picture, force: Force, forces: Mapping[str, tuple[int, str]]) -> Told:
    return replace(
        picture.truth,
        vehicles=tuple(sorted(record.vehicle.id for record in force.held if record.alarm)),
        forces=tuple(sorted(key for key, (brigade, _) in forces.items() if brigade != force.brigade)),
    )


def repeat_for(picture: Picture, force: Force) -> Repeat | None:
    """A silent order that nobody takes sounds by the form. An unanswered alarm sounds Feuer, once."""
    timed = [alarm for alarm in force.pending if alarm.is_timed]
    brigade = picture.fleet.brigades.get(force.brigade)
    if not timed or force.needless or brigade is None or leaves_it_to_a_person(picture, force):
        return None
    case, depth = picture.case, max(alarm.depth for alarm in timed)
    if not any(alarm.sounds or alarm.is_by_phone for alarm in force.pending):
        if force.in_starklast and not case.is_urgent and not any(alarm.missed for alarm in timed):
            return None
        cell, _ = brigade.order.cell_at(picture.fleet.book, case.level, case.at, picture.fleet.added_holidays)
        too_quiet = is_sms_alone(cell.signals) and (case.persons_in_danger or not case.level.sms_alone)
        return Repeat(AlarmKind.SIGNAL, (SIREN,) if too_quiet else cell.signals, depth)
    last = [alarm for alarm in timed if alarm.sounds and (alarm.missed or alarm.kind == AlarmKind.AGAIN)]
    if last and last[-1].kind != AlarmKind.AGAIN:
        return Repeat(AlarmKind.AGAIN, (SIREN,), depth)
    return None


def leaves_it_to_a_person(picture: Picture, force: Force) -> bool:
    """Richtlinie OÖ 2.2: in Starklast, only priority A is alarmed again."""
    return force.in_starklast and not (
        picture.case.is_urgent or picture.fleet.book.procedure.realarm_in_starklast
    )


def message_for(
    picture: Picture, force: Force, forces: Mapping[str, tuple[int, str]], fills: list[Fill]
) -> Message | None:
    now, before = truth_for(picture, force, forces), force.told
    unsent = [alarm for alarm in force.pending if alarm.sequence is None]
    repeat = repeat_for(picture, force)
    news = _news_for(picture, force, now, forces)
    if force.deadline and force.deadline[1] <= picture.now and not (unsent or repeat or news.grave):
        # Its re-alarm is about to bring the news.
        return None
    hushes_before = _hushes_before(force)
    if not (unsent or repeat or news or hushes_before or (before is None and force.knows)):
        return None
    signals = combine([*(s for alarm in unsent for s in alarm.signals), *(repeat.signals if repeat else ())])
    informed = before is not None and force.is_kept_informed
    # An alarm tells of added forces and vehicles itself.
    corrects = informed and (news.reworded or (bool(news) and not starts_deadline(signals)))
    pages = informed and (news.grave or news.forces or (news.own_vehicles and corrects))
    return Message(
        brigade=force.brigade,
        told=now if informed or before is None or unsent else before,
        alarms=tuple(alarm.id for alarm in unsent),
        repeat=repeat,
        signals=signals,
        corrects=corrects,
        news=(*news.grave, *news.milder),
        joined=(f"dazu {', '.join(news.forces)}",) if news.forces else (),
        corrected_by=_carriers(force, signals) if pages else (),
        hushes_before=hushes_before,
        resources=_resources(picture, force, fills),
    )


def deadline_start(picture: Picture, force: Force, repeat: Repeat | None) -> datetime | None:
    """That of the oldest alarm that still has its time. So a running deadline goes on."""
    if force.ending or force.needless or force.control_centre:
        return None
    sounding = any(alarm.sounds for alarm in force.pending)
    timed = [alarm for alarm in force.pending if alarm.is_timed and not alarm.missed]
    # A silent order that has since sounded has the time of that signal.
    first_sound = next((alarm.id for alarm in force.pending if alarm.sounds or alarm.is_by_phone), 0)
    timed = [alarm for alarm in timed if alarm.id >= first_sound]
    if repeat and not sounding:
        return picture.now if starts_deadline(repeat.signals) else None
    return timed[0].at if timed else picture.now if repeat else None


def _news_for(picture: Picture, force: Force, now: Told, forces: Mapping[str, tuple[int, str]]) -> _News:
    before = force.told
    if before is None:
        return _News(forces=tuple(_added(picture, force, None, now, forces)))
    if not force.is_kept_informed:
        return _News()
    return _News(
        reworded=replace(now, vehicles=before.vehicles, forces=before.forces) != before,
        grave=(grave := tuple(_grave_news(picture, before, now))),
        milder=tuple(_milder_news(before, now, grave)),
        forces=tuple(_added(picture, force, before, now, forces)),
        own_vehicles=not set(now.vehicles) <= set(before.vehicles),
    )


def _resources(picture: Picture, force: Force, fills: list[Fill]) -> tuple[str, ...]:
    first = force.alarms[0].id if force.alarms else None
    further = [Fill(r.vehicle) for r in force.held if r.alarm not in (None, first) and r.left_at is None]
    held = {record.vehicle.id for record in force.held}
    return named_in_text(picture.fleet.book, [fill for fill in fills if fill.vehicle.id in held], further)


def _hushes_before(force: Force) -> int | None:
    """Once a brigade has answered an alarm, that alarm's signals have done their work."""
    if force.undelivered is None:
        return None
    awaited = [] if force.needless else [a.sequence for a in force.pending if a.sequence is not None]
    bound = min(awaited, default=maxsize)
    return bound if force.undelivered < bound else None


def _grave_news(picture: Picture, before: Told, now: Told) -> Iterator[str]:
    if now.is_elsewhere(before):
        yield "neuer Ort"
    if now.persons and not before.persons:
        yield "jetzt Personen"
    if now.has_more_people(before):
        yield "weitere Personen"
    renamed = now.level == before.level and now.keyword != before.keyword
    book, level = picture.fleet.book, picture.case.level
    if renamed or is_raised(book, before.level, level) or book.level(before.level).kind != level.kind:
        yield f"bisher {before.level} {before.keyword}".rstrip()
    if now.floor != before.floor:
        yield "neues Geschoß"
    if now.remarks not in ("", before.remarks):
        yield "neuer Hinweis"


def _milder_news(before: Told, now: Told, grave: tuple[str, ...]) -> Iterator[str]:
    if now.level != before.level and not any(news.startswith("bisher") for news in grave):
        yield f"bisher {before.level}"
    if before.persons and not now.persons:
        yield "keine Personen mehr in Gefahr"


def _added(
    picture: Picture, force: Force, before: Told | None, now: Told, forces: Mapping[str, tuple[int, str]]
) -> list[str]:
    """Richtlinie OÖ 1.1: with its first alarm, the responsible brigade learns what the dispatcher added."""
    if before:
        keys = [key for key in now.forces if key not in before.forces]
    elif force.brigade == picture.responsible:
        summoned = {f"b{s.brigade}" for s in picture.needs.summonses if s.origin == Origin.DISPATCHER}
        records = (record for other in picture.present for record in other.held)
        asked = {
            f"v{r.vehicle.id}"
            for r in records
            for f in r.fills
            if f.demand and f.demand.source == BY_DISPATCHER
        }
        keys = [key for key in now.forces if key in summoned | asked]
    else:
        keys = []
    names = [forces[key] for key in keys]
    with_special = {brigade for brigade, name in names if name != forces[f"b{brigade}"][1]}
    plain = {forces[f"b{brigade}"] for brigade in with_special}
    return list(dict.fromkeys(name for brigade, name in names if (brigade, name) not in plain))


def _carriers(force: Force, sounding_now: Signals) -> Signals:
    """The pager groups and the SMS that carried the old text, unless an alarm is bringing them the new."""
    sent = {s for alarm in force.alarms if alarm.sequence is not None for s in alarm.signals} - {PHONE}
    if SIREN in sent:
        sent = sent - {SIREN} | ({ALL_PAGERS} if force.has_pagers else set())
    if ALL_PAGERS in sent:
        sent -= set(PAGERS[1:])
    reaches_all = SIREN in sounding_now or ALL_PAGERS in sounding_now
    return combine(s for s in sent if s not in sounding_now and (s == SMS or not reaches_all))
