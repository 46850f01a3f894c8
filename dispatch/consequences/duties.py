"""The tasks that an incident's state asks for."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime
from hashlib import blake2b

from dispatch.consequences.effects import ROUTINE, SOON, URGENT, Cost, Duty, Notice, Repeat
from dispatch.consequences.messages import leaves_it_to_a_person
from dispatch.consequences.records import AlarmKind, AlarmRecord, Force, PartyRecord, Picture, Told, Way


def digest(*things: object) -> str:
    return blake2b(repr(things).encode(), digest_size=8).hexdigest()


def for_gaps(gaps: list[tuple[str, str]]) -> Iterator[Duty]:
    if gaps:
        text = f"Es fehlt: {'; '.join(words for _, words in gaps)}"
        yield Duty(f"gaps {digest(gaps)}", "missing", URGENT, Cost.GAP, text)


def for_nobody(picture: Picture) -> Iterator[Duty]:
    if not picture.forces:
        yield Duty(
            "nobody", "check", SOON, Cost.GAP, "Noch niemand alarmiert: disponieren", until_ticked=True
        )


def for_alarms(picture: Picture, force: Force, repeat: Repeat | None) -> Iterator[Duty]:
    """Those that only a person can give, and those that the machine has given up on."""
    name, pending = force.name, force.pending
    waiting = [record.vehicle.type for record in force.held if record.left_at is None]
    vehicles = f": {', '.join(waiting)}" if waiting else ""

    def duty(alarm: int, kind: str, text: str, urgency: int = URGENT) -> Duty:
        return Duty(f"{kind} {alarm}", kind, urgency, Cost.GAP, text, force.brigade, until_ticked=True)

    if not pending or force.needless:
        return
    if force.control_centre:
        yield duty(
            pending[-1].id, "control_centre", f"{name} über {force.control_centre} alarmieren{vehicles}"
        )
        return
    if by_radio := [alarm.id for alarm in pending if alarm.kind == AlarmKind.RADIO]:
        asked = ", ".join(record.vehicle.type for record in force.held if record.alarm in by_radio)
        yield duty(by_radio[-1], "by_radio", f"{name} per Funk anfordern: {asked or picture.truth.level}")
    last = next((alarm for alarm in reversed(pending) if alarm.sounds or alarm.is_by_phone), pending[-1])
    if last.is_by_phone and not last.missed:
        yield duty(last.id, "phone_chain", f"{name} telefonisch verständigen", SOON)
    elif last.is_by_phone and not last.is_timed:
        yield duty(last.id, "silent", f"{name}: niemand erreicht. Anders alarmieren?")
    elif repeat is None:
        missed = [alarm for alarm in pending if alarm.missed and alarm.is_timed]
        if again := [alarm for alarm in missed if alarm.kind == AlarmKind.AGAIN]:
            yield duty(again[-1].id, "silent", f"{name} meldet sich auch nach der Nachalarmierung nicht")
        elif last.missed and leaves_it_to_a_person(picture, force):
            yield duty(last.id, "silent", f"{name} meldet sich nicht. Starklast: keine Nachalarmierung")
        elif last.missed and force.brigade not in picture.fleet.brigades:
            yield duty(last.id, "silent", f"{name} (aufgelöst) meldet sich nicht")


def turnout_due(picture: Picture, force: Force) -> tuple[int, datetime] | None:
    """The answered alarm for which no vehicle has left yet, and when that becomes a task."""
    if not picture.case.is_urgent or force.needless or force.is_unable or force.control_centre:
        return None
    answered = [(alarm, alarm.answered_at) for alarm in force.alarms if alarm.answered_at]
    for position, (alarm, answered_at) in enumerate(answered):
        if (
            _awaits_turnout(force, alarm, is_first=not position)
            and f"turnout {alarm.id}" not in picture.ticked
        ):
            return alarm.id, answered_at + picture.turnout
    return None


def _awaits_turnout(force: Force, alarm: AlarmRecord, *, is_first: bool) -> bool:
    """Any vehicle will do for the first alarm. For a later one, none that an earlier one asked for."""
    if not force.vehicles:
        return is_first
    has_left = any(
        record.left_at
        and (is_first or (record.left_at >= alarm.at and (record.alarm or alarm.id) >= alarm.id))
        for record in force.vehicles
    )
    return not has_left and any(r.alarm == alarm.id and r.left_at is None for r in force.held)


def for_turnout(picture: Picture, force: Force) -> Iterator[Duty]:
    if (due := turnout_due(picture, force)) and due[1] <= picture.now:
        text = f"{force.name} hat sich gemeldet, ist aber nicht ausgerückt: nachfragen"
        yield Duty(f"turnout {due[0]}", "turnout", URGENT, Cost.GAP, text, force.brigade)


def for_crews(picture: Picture, force: Force, known: Told | None) -> Iterator[Duty]:
    """Those who may have left hear no station and no pager."""
    truth, name = picture.truth, force.name
    if known is None or not known.wanted:
        return

    def duty(kind: str, urgency: int, text: str, *about: object) -> Duty:
        return Duty(
            f"{kind} {force.brigade} {digest(*about)}", kind, urgency, Cost.DETOUR, text, force.brigade
        )

    if force.ending:
        recalled = f"{name} zurückrufen: wird nicht mehr gebraucht"
        on_the_road = any(record.left_at and not record.arrived for record in force.vehicles)
        yield duty(
            "recall",
            URGENT if on_the_road else SOON,
            recalled if truth.wanted else f"Storno an {name} durchgeben",
        )
    elif force.needless:
        yield duty("needless", URGENT, f"{name} wird am neuen Ort nicht gebraucht: zurückrufen und entlassen")
    elif force.has_answered and not force.is_unable:
        news = _news(known, truth, of_hazards=bool(force.control_centre))
        if news:
            via = f" über {force.control_centre}" if force.control_centre else ""
            yield duty(
                "correction", URGENT, f"An {name}{via} durchgeben: {news}", news, truth.point, truth.people
            )


def crews_know(picture: Picture, force: Force) -> Told | None:
    """Until a brigade has answered, those who come read the station's latest text.

    Not so while somebody may be on the phone with it, reading out the text before.
    """
    known, station, truth = force.crews_told, force.told, picture.truth
    if force.ending or not force.knows:
        return known
    on_the_phone = any(alarm.is_by_phone and not alarm.missed for alarm in force.pending)
    if known is None or not known.wanted or not (force.has_answered or force.needless or on_the_phone):
        return truth
    # The place is changed back, but a crew may have left with the one in between.
    changed_back = station and truth.is_elsewhere(station) and not truth.is_elsewhere(known)
    if station and changed_back and force.is_kept_informed:
        return replace(known, place=station.place, point=station.point)
    return known


def truth_for_party(picture: Picture, party: PartyRecord) -> Told:
    return replace(picture.truth, alarmed=party.way in (Way.ALARM, Way.SERVICE))


def for_party(picture: Picture, party: PartyRecord) -> Iterator[Duty]:
    known, truth, role = party.told, truth_for_party(picture, party), party.role
    is_rescuer = role in picture.fleet.book.procedure.notify_with_persons
    rescues = truth.persons and is_rescuer

    def duty(urgency: int, cost: Cost, text: str) -> Duty:
        urgency, cost = (URGENT, Cost.LIFE) if rescues and truth.wanted else (urgency, cost)
        facts = (
            truth.place,
            truth.point,
            truth.wanted,
            truth.alarmed,
            rescues,
            truth.people if rescues else (),
        )
        matter = f"party {party.id} {digest(*facts)}"
        return Duty(
            matter, "alarm_person" if truth.alarmed else "notify", urgency, cost, text, party=party.id
        )

    if party.way == Way.SMS:
        return
    if not truth.wanted:
        if known and known.wanted:
            yield duty(SOON, Cost.DETOUR, f"Storno an {role} durchgeben")
    elif picture.is_open and (known is None or not known.wanted or truth.alarmed > known.alarmed):
        if party.way == Way.SERVICE:
            unlisted = "" if party.has_contacts else " (keine Alarmliste hinterlegt)"
            yield duty(URGENT, Cost.GAP, f"{role} alarmieren{unlisted}")
        elif truth.alarmed:
            yield duty(SOON, Cost.GAP, f"{role} alarmieren")
        else:
            yield duty(SOON if truth.persons else ROUTINE, Cost.INFORMATION, f"{role} verständigen")
    elif (
        known and known.wanted and (news := _news(known, truth if rescues else replace(truth, persons=False)))
    ):
        yield duty(URGENT if picture.case.is_urgent else SOON, Cost.DETOUR, f"An {role} durchgeben: {news}")
    elif known and known.wanted and known.persons and not truth.persons and is_rescuer:
        yield duty(SOON, Cost.DETOUR, f"An {role} durchgeben: keine Personen mehr in Gefahr")


def notice_for(picture: Picture, party: PartyRecord) -> Notice | None:
    """Who got an SMS gets the correction and the cancellation the same way."""
    known, truth = party.told, picture.truth
    if party.way != Way.SMS:
        return None
    if not truth.wanted:
        return Notice(party.id, truth, "STORNO") if known and known.wanted else None
    if known and known.wanted and truth.is_elsewhere(known):
        return Notice(party.id, truth, "KORREKTUR")
    is_news = known is None or not known.wanted or known.level != truth.level
    return Notice(party.id, truth) if picture.is_open and is_news else None


def _news(known: Told, truth: Told, *, of_hazards: bool = False) -> str:
    """With `of_hazards`, for a brigade that no text reaches."""
    news = [f"neuer Einsatzort {truth.place} (statt {known.place})"] * truth.is_elsewhere(known)
    news += ["Personen in Gefahr"] * (truth.persons and not known.persons)
    news += ["weitere Personen in Gefahr (siehe Hinweis)"] * truth.has_more_people(known)
    hazards = (truth.level, truth.keyword, truth.floor, truth.remarks)
    if of_hazards and hazards != (known.level, known.keyword, known.floor, known.remarks):
        news.append(f"neue Angaben zu {truth.level} {truth.keyword}".rstrip())
    return "; ".join(news)
