"""Radio traffic in one line: "a-dorf besetzt", "tlf a-dorf aus 1:8", "dlk c-dorf kann nicht", "#12 ende"."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from django.db.models import Q

from alarmordnung.in_effect.fleet_loading import current_fleet
from alarmordnung.orders.fleet import FleetBrigade, FleetVehicle, place_key
from alarmordnung.rulebooks.rulebook import Need
from alarmordnung.rulebooks.vehicle_types import is_same_type, types_meant
from dispatch.consequences.records import AlarmKind, Ending
from dispatch.incidents.closing import OUTCOMES, close_incident, release_brigade, unfinished
from dispatch.incidents.declining import record_decline, take_back_decline
from dispatch.incidents.lookups import open_incident
from dispatch.incidents.reporting import CREW, move_vehicle, name_leader, record_report, record_situation
from dispatch.models import Assignment, Deployment, Incident
from dispatch.planner.fitting import suppliers
from dispatch.radio_log.logbook import write_entry
from inputs.folding import squeeze
from inputs.refusal import Refusal
from live.locking import exclusive

State, Via = Assignment.State, Deployment.Via
REPORTS = {"besetzt": Via.RADIO, "funk": Via.RADIO, "tel": Via.PHONE}
MOVES = {"aus": State.OUT, "an": State.ON_SCENE, "ein": State.BACK}
USAGE = (
    "Zum Beispiel: a-dorf besetzt · tlf a-dorf aus 1:8 / an / ein · dlk c-dorf kann nicht · "
    "a-dorf lage Brand aus · #12 ende"
)

_FREE_TEXT = re.compile(
    r"(?:^|\s)(lage|el|einsatzleiter|notiz)(?:\s*:|\s|$)\s*(.*)", re.IGNORECASE | re.DOTALL
)
_NUMBER = re.compile(r"#\s?(\d{1,12})\b|^(\d{1,12})\b(?!:\d)")
# Each ends the line, but for a crew.
_VERBS = {
    "kann doch": r"(?:kann|können|kommt|kommen) doch",
    "kann nicht": r"(?:kann|können|kommt|kommen) (?:nicht|ned|net)(?: ausrücken| ausfahren| fahren| kommen)?"
    r"|keine (?:mannschaft|leute)|keine?n? (?:fahrer|maschinist(?:en)?)|fällt aus|ausgefallen|defekt",
    "aus": r"aus|ausgerückt|ausgefahren|(?:rückt|rücken|fährt|fahren) aus|unterwegs",
    "an": r"an|am (?:einsatzort|eo)|vor ort|eingetroffen|angekommen",
    "ein": r"ein|eingerückt",
    "tel": r"(?:per )?(?:tel|telefon)|telefonisch",
    "funk": r"(?:per )?funk",
    "besetzt": r"besetzt",
}
_UMLAUTS = str.maketrans({"ä": "(?:ä|ae?)", "ö": "(?:ö|oe?)", "ü": "(?:ü|ue?)"})
# A verb may be said twice over: "kann nicht, keine Mannschaft".
_SENTENCES = {
    verb: re.compile(
        rf"(.*?)\s*\b(?:(?:ist|sind|hat|haben) )?(?:{said})(?: (?:{said}))?"
        rf"(?: (?:mit )?({CREW.pattern})(?: mann)?)?",
        re.IGNORECASE,
    )
    for verb, pattern in _VERBS.items()
    if (said := pattern.translate(_UMLAUTS))
}
_ENDING = re.compile(r"(?:^|\s)(?:einsatz ?)?ende\b\s*(.*)", re.IGNORECASE)
_TITLES = ("ff", "fw", "feuerwehr", "florian")


@dataclass(frozen=True)
class Message:
    """What a line means, to be shown before `carry_out(actor)` is called."""

    meaning: str
    carry_out: Callable[[object], object]
    # To be answered with yes first.
    question: str = ""
    # The incident that needs a look afterwards.
    shows: int | None = None


def read_message(line: str) -> Message:
    # "lage #12 Brand aus" is meant for that incident, as "#12 lage Brand aus" is.
    line = re.sub(r"^\s*(\w+:?)\s+(#\s?\d+)\b", r"\2 \1", line)
    free = _FREE_TEXT.search(line)
    head = (line[: free.start()] if free else line).strip()
    number = _NUMBER.search(head)
    incident = open_incident(int(number[1] or number[2])) if number else None
    head = _tidied(_NUMBER.sub(" ", head, count=1))
    if free:
        return _free_text(free[1].lower(), free[2], head.split(), incident)
    if ending := _ENDING.search(head):
        return _end(head[: ending.start()].split(), ending[1], incident)
    for verb, sentence in _SENTENCES.items():
        if said := sentence.fullmatch(head):
            words, crew = said[1].split(), said[2] or ""
            if verb in MOVES:
                return _move(words, incident, MOVES[verb], crew)
            if crew:
                raise Refusal("Die Mannschaft gehört zu einem Fahrzeug, das ausrückt: lfa a-dorf aus 1:8")
            if verb in REPORTS:
                return _report(_deployments_of(words, incident), REPORTS[verb])
            return _take_back(words, incident) if verb == "kann doch" else _decline(words, incident)
    raise Refusal(USAGE)


def find_vehicle(
    brigade: FleetBrigade, written: str, state: Assignment.State, incident_id: int | None = None
) -> FleetVehicle:
    """Of several that fit, one that is at this incident and has not reached this state yet."""
    exact = [vehicle for vehicle in brigade.vehicles if squeeze(vehicle.type) == squeeze(written)]
    # A "Tank" is a Rüstlöschfahrzeug only where there is no Tanklöschfahrzeug.
    by_type = (
        [v for v in brigade.vehicles if is_same_type(name, v.type)]
        for name in (written, *types_meant(written))
    )
    fitting = exact or next(filter(None, by_type), []) or _of_its_class(brigade, written)
    if not fitting:
        owned = ", ".join(vehicle.type for vehicle in brigade.vehicles) or "kein Fahrzeug"
        raise Refusal(f"{brigade.name} hat kein „{written}“, sondern: {owned}.")
    held = Assignment.objects.filter(vehicle__in=[vehicle.id for vehicle in fitting], released_at=None)
    rows = {row[0]: row[1:] for row in held.values_list("vehicle_id", "state", "deployment__incident_id")}

    def preference(vehicle: FleetVehicle) -> tuple[bool, ...]:
        reached, at = rows.get(vehicle.id, (None, None))
        return incident_id is not None and at not in (None, incident_id), reached == state, reached is None

    return min(fitting, key=preference)


def _of_its_class(brigade: FleetBrigade, written: str) -> list[FleetVehicle]:
    """The plan asks for a "DLK/TMB", and so the brigade's TMB may be called its DLK."""
    fleet = current_fleet()
    book, key = fleet.book, squeeze(written)
    row = book.special_row_of(written) if key == squeeze(book.type_of(written) or "") else ""
    name = next((name for name in (*book.classes, *book.special_resources) if squeeze(name) == key), row)
    return suppliers(fleet, Need(vehicle=name)).get(brigade.id, []) if name else []


def _tidied(head: str) -> str:
    """Without punctuation, and with a crew written "1:8" and last. A question mark stays, and is refused."""
    head = re.sub(r"[,;!]|[.:](?! ?\d)|(?<![\d\s])[.:]", " ", head)
    # Only at the end, since a "DLK 23/12" is no crew.
    head = re.sub(r"\b(\d) ?[:/+.] ?(\d{1,2})(?=( mann)?\s*$)", r"\1:\2", head, flags=re.IGNORECASE)
    return re.sub(r"^(.+?) (?:mit )?(\d:\d{1,2}) (\D+)$", r"\1 \3 \2", " ".join(head.split()))


def _free_text(verb: str, text: str, words: list[str], incident: Incident | None) -> Message:
    if verb in ("notiz", "lage") and not text.strip():
        raise Refusal(f"Nach „{verb}“ fehlt der Text.")
    if verb == "notiz" and not (words or incident):
        return Message("Ins Betriebstagebuch eintragen", partial(write_entry, text))
    incident = incident or _one(_deployments_of(words, None)).incident
    if verb == "notiz":
        return Message(f"{incident}: Notiz eintragen", partial(write_entry, text, incident_id=incident.pk))
    if verb == "lage":
        return Message(f"{incident}: Lagemeldung eintragen", partial(record_situation, incident.pk, text))
    if not text.strip():
        raise Refusal("Wer ist Einsatzleiter? Zum Beispiel: a-dorf el HBI Huber")
    return Message(f"{incident}: Einsatzleiter {text}", partial(name_leader, incident.pk, text))


def _end(words: list[str], reason: str, incident: Incident | None) -> Message:
    speaking = _one(_deployments_of(words, incident)) if words or not incident else None
    incident = speaking.incident if speaking else incident
    assert incident is not None
    said = squeeze(reason)
    fitting = [key for key, label in OUTCOMES.items() if said and squeeze(label).startswith(said)]
    if reason and len(fitting) != 1:
        raise Refusal(f"Nach „ende“ kann ein Grund stehen: {', '.join(OUTCOMES.values())}.")
    outcome, why = "".join(fitting), unfinished(incident, speaking.brigade_id if speaking else None)
    return Message(
        f"{incident} abschließen{f' ({OUTCOMES[outcome]})' if outcome else ''}: {incident.label}",
        partial(close_incident, incident.pk, outcome=outcome),
        question=why and f"{why} {incident} trotzdem abschließen?",
    )


def _report(deployments: list[Deployment], via: Deployment.Via) -> Message:
    awaited = [d for d in deployments if d.alarms.filter(answered_at=None).exists()]
    deployment = _one(awaited or deployments)
    if deployment.declined and not awaited:
        raise Refusal(
            f"{deployment.brigade} steht auf „kann nicht“. Das hebt auf: {deployment.brigade} kann doch"
        )
    meaning = f"{deployment.incident}: {deployment.brigade} gemeldet, {via.label}"
    return Message(meaning, partial(record_report, deployment.incident_id, deployment.brigade_id, via))


def _decline(words: list[str], incident: Incident | None) -> Message:
    deployments, written = _brigade_and_vehicle(words, incident)
    vehicle = None
    if written:
        vehicle, deployment = _vehicle_at(deployments, written, State.ON_SCENE)
    else:
        waiting = [d for d in deployments if _held(d, State.ALARMED) or not d.assignments.exists()]
        deployment = _one(waiting or deployments)
    who = f"{vehicle.type} {deployment.brigade}" if vehicle else deployment.brigade.name
    declining = partial(
        record_decline,
        deployment.incident_id,
        deployment.brigade_id,
        vehicle_id=vehicle.id if vehicle else None,
    )
    return Message(f"{deployment.incident}: {who} kann nicht", declining, shows=deployment.incident_id)


def _take_back(words: list[str], incident: Incident | None) -> Message:
    deployments, written = _brigade_and_vehicle(words, incident)
    deployment = _one(
        [d for d in deployments if d.declined or d.assignments.filter(ending=Ending.DECLINED).exists()]
        or deployments
    )
    vehicle = _vehicle_at([deployment], written, State.ON_SCENE)[0] if written else None
    who = f"{vehicle.type} {deployment.brigade}" if vehicle else deployment.brigade.name
    undoing = partial(
        take_back_decline,
        deployment.incident_id,
        deployment.brigade_id,
        vehicle_id=vehicle.id if vehicle else None,
    )
    return Message(f"{deployment.incident}: {who} kann doch", undoing, shows=deployment.incident_id)


def _move(words: list[str], incident: Incident | None, state: Assignment.State, crew: str) -> Message:
    deployments, written = _brigade_and_vehicle(words, incident)
    if written:
        found = [_vehicle_at(deployments, each, state) for each in re.split(r"(?i) und ", written)]
        deployment = _one(list(dict.fromkeys(at for _, at in found)))
        vehicles = list({vehicle.id: vehicle.type for vehicle, _ in found}.items())
    elif state == State.BACK:
        deployment = _one(deployments)
        meaning = f"{deployment.incident}: {deployment.brigade} ist eingerückt"
        back = partial(
            release_brigade, deployment.incident_id, deployment.brigade_id, ending=Ending.TURNED_BACK
        )
        return Message(meaning, back)
    else:
        deployment = _one([d for d in deployments if _next_to_move(d, state)] or deployments)
        vehicles = _next_to_move(deployment, state)
    if not vehicles or (crew and len(vehicles) > 1):
        raise Refusal(f"Welches Fahrzeug von {deployment.brigade}? Zum Beispiel: tlf a-dorf aus 1:8")

    @exclusive()
    def move_all(actor: object) -> None:
        for vehicle_id, _ in vehicles:
            move_vehicle(deployment.incident_id, vehicle_id, state, actor, crew)

    names = " und ".join(name for _, name in vehicles)
    return Message(
        f"{deployment.incident}: {names} {deployment.brigade} {state.label}" + f", {crew}" * bool(crew),
        move_all,
    )


def _next_to_move(deployment: Deployment, state: Assignment.State) -> list[tuple[int, str]]:
    """A brigade arrives with the vehicles that are on the road. One still at the station stays there."""
    has_left = deployment.assignments.filter(released_at=None).exclude(state=State.ALARMED).exists()
    if state == State.ON_SCENE and has_left:
        return _held(deployment, State.OUT)
    # Nobody has asked for a vehicle whose radio call is still to be made.
    unasked = deployment.assignments.filter(alarm__kind=AlarmKind.RADIO, alarm__answered_at=None)
    skipped = set(unasked.values_list("vehicle_id", flat=True))
    return [vehicle for vehicle in _held(deployment, State.ALARMED) if vehicle[0] not in skipped]


def _held(deployment: Deployment, state: Assignment.State) -> list[tuple[int, str]]:
    return list(
        deployment.assignments.filter(released_at=None, state=state).values_list(
            "vehicle_id", "vehicle__type"
        )
    )


def _vehicle_at(
    deployments: list[Deployment], written: str, state: Assignment.State
) -> tuple[FleetVehicle, Deployment]:
    only = deployments[0].incident_id if len(deployments) == 1 else None
    vehicle = find_vehicle(current_fleet().brigades[deployments[0].brigade_id], written, state, only)
    holding = [d for d in deployments if d.assignments.filter(vehicle=vehicle.id, released_at=None).exists()]
    return vehicle, _one(holding or deployments)


def _brigade_and_vehicle(words: list[str], incident: Incident | None) -> tuple[list[Deployment], str]:
    """The longest run of words at either end that names an alarmed brigade; the rest is the vehicle."""
    deployed = _deployed(incident)
    for length in range(len(words), 0, -1):
        for name, rest in ((words[-length:], words[:-length]), (words[:length], words[length:])):
            if found := _named(name, deployed):
                return found, " ".join(rest)
    raise _not_alarmed(words)


def _deployments_of(words: list[str], incident: Incident | None) -> list[Deployment]:
    if found := _named(words, _deployed(incident)):
        return found
    raise _not_alarmed(words)


def _deployed(incident: Incident | None) -> list[Deployment]:
    """One that has declined is still heard while it is in no other incident: it may go after all."""
    declined = Q(ending__in=[Ending.DECLINED, Ending.IDLE], incident__state=Incident.State.OPEN)
    deployed = Deployment.objects.filter(Q(released_at=None) | declined, brigade__retired=False)
    rows = list(
        (deployed.filter(incident=incident) if incident else deployed).select_related("brigade", "incident")
    )
    present = {row.brigade_id for row in rows if not row.released_at}
    return [row for row in rows if not (row.released_at and row.brigade_id in present)]


def _named(words: list[str], deployed: list[Deployment]) -> list[Deployment]:
    """By the beginning of its name. The whole name of a brigade that is not alarmed means no other."""
    typed = " ".join(words)
    if exact := current_fleet().named(typed):
        own = [deployment for deployment in deployed if deployment.brigade_id == exact.id]
        longer = {
            d.brigade.name for d in deployed if d.brigade.name.casefold().startswith(f"{typed.casefold()} ")
        }
        if longer and not own:
            meant = " oder ".join(sorted(longer))
            raise Refusal(f"{exact.name} ist nicht alarmiert. Für {meant} bitte mehr vom Namen.")
        return own
    key = place_key(typed)
    found = [
        deployment for deployment in deployed if key and place_key(deployment.brigade.name).startswith(key)
    ]
    if len(names := sorted({deployment.brigade.name for deployment in found})) > 1:
        raise Refusal(f"„{typed}“ passt auf mehrere Feuerwehren: {', '.join(names)}.")
    if not found and len(words) > 1 and words[0].lower() in _TITLES:
        return _named(words[1:], deployed)
    return found


def _one(deployments: list[Deployment]) -> Deployment:
    if len(deployments) > 1:
        numbers = ", ".join(f"#{deployment.incident_id}" for deployment in deployments)
        raise Refusal(
            f"{deployments[0].brigade} ist in mehreren Einsätzen. Bitte die Nummer dazu: {numbers}."
        )
    return deployments[0]


def _not_alarmed(words: list[str]) -> Refusal:
    return Refusal(f"„{' '.join(words)}“ nennt keine alarmierte Feuerwehr." if words else USAGE)
