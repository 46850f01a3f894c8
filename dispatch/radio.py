"""Radio traffic in one line: "a-dorf besetzt", "tlf a-dorf aus", "a-dorf lage Brand aus", "#12 ende"."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from alarmordnung.fleet import FleetBrigade, FleetVehicle, place_key
from alarmordnung.fleet_loading import current_fleet
from alarmordnung.vehicle_types import is_same_type
from dispatch.incidents.closing import close_incident, release_brigade
from dispatch.incidents.reporting import move_vehicle, record_report, record_situation
from dispatch.incidents.standing import open_incident
from dispatch.models import Assignment, Deployment, Incident
from inputs.folding import squeeze
from inputs.refusal import Refusal

State, Via = Assignment.State, Deployment.Via
REPORTS = {"besetzt": Via.RADIO, "funk": Via.RADIO, "tel": Via.PHONE}
MOVES = {"aus": State.OUT, "an": State.ON_SCENE, "ein": State.BACK}
USAGE = "Zum Beispiel: a-dorf besetzt · tlf a-dorf aus / an / ein · a-dorf lage Brand aus · #12 ende"

_SITUATION = re.compile(r"(?:^|\s)lage\b:?\s*(.*)", re.IGNORECASE | re.DOTALL)
_NUMBER = re.compile(r"#(\d{1,9})\b|^(\d{1,9})\b")


@dataclass(frozen=True)
class Message:
    """What a line means, to be shown before `carry_out(actor)` is called."""

    meaning: str
    carry_out: Callable[[object], object]


def read_message(line: str) -> Message:
    situation = _SITUATION.search(line)
    head = (line[: situation.start()] if situation else line).strip()
    number = _NUMBER.search(head)
    incident = open_incident(int(number[1] or number[2])) if number else None
    words = _NUMBER.sub("", head, count=1).split()
    verb = "lage" if situation else words.pop().lower() if words else ""

    if verb in ("lage", "ende"):
        incident = incident or _one(_deployments_of(words, None)).incident
        if situation:
            return Message(
                f"{incident}: Lagemeldung eintragen", partial(record_situation, incident.pk, situation[1])
            )
        return Message(f"{incident} abschließen: {incident.label}", partial(close_incident, incident.pk))
    if verb in REPORTS:
        return _report(_deployments_of(words, incident), REPORTS[verb])
    if verb in MOVES:
        return _move(words, incident, MOVES[verb])
    raise Refusal(USAGE)


def find_vehicle(brigade: FleetBrigade, written: str, state: Assignment.State) -> FleetVehicle:
    """Of several that fit, one that is at an incident and has not reached this state yet."""
    exact = [vehicle for vehicle in brigade.vehicles if squeeze(vehicle.type) == squeeze(written)]
    fitting = exact or [vehicle for vehicle in brigade.vehicles if is_same_type(written, vehicle.type)]
    if not fitting:
        owned = ", ".join(vehicle.type for vehicle in brigade.vehicles) or "kein Fahrzeug"
        raise Refusal(f"{brigade.name} hat kein „{written}“, sondern: {owned}.")
    held = Assignment.objects.filter(vehicle__in=[vehicle.id for vehicle in fitting], released_at=None)
    states = dict(held.values_list("vehicle_id", "state"))
    return min(fitting, key=lambda vehicle: (states.get(vehicle.id) == state, vehicle.id not in states))


def _report(deployments: list[Deployment], via: Deployment.Via) -> Message:
    deployment = _one([d for d in deployments if not d.reported_at] or deployments)
    meaning = f"{deployment.incident}: {deployment.brigade} gemeldet, {via.label}"
    return Message(meaning, partial(record_report, deployment.incident_id, deployment.brigade_id, via))


def _move(words: list[str], incident: Incident | None, state: Assignment.State) -> Message:
    deployments, written = _brigade_and_vehicle(words, incident)
    if not written:
        deployment = _one(deployments)
        if state != State.BACK:
            raise Refusal(f"Welches Fahrzeug von {deployment.brigade}? {USAGE}")
        meaning = f"{deployment.incident}: {deployment.brigade} ist eingerückt"
        return Message(meaning, partial(release_brigade, deployment.incident_id, deployment.brigade_id))
    vehicle = find_vehicle(current_fleet().brigades[deployments[0].brigade_id], written, state)
    holding = [d for d in deployments if d.assignments.filter(vehicle=vehicle.id, released_at=None).exists()]
    deployment = _one(holding or deployments)
    meaning = f"{deployment.incident}: {vehicle.type} {deployment.brigade} {state.label}"
    return Message(meaning, partial(move_vehicle, deployment.incident_id, vehicle.id, state))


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
    deployed = Deployment.objects.filter(released_at=None, brigade__retired=False).select_related(
        "brigade", "incident"
    )
    return list(deployed.filter(incident=incident) if incident else deployed)


def _named(words: list[str], deployed: list[Deployment]) -> list[Deployment]:
    """By the beginning of its name. The whole name of a brigade that is not alarmed means no other."""
    typed = " ".join(words)
    if exact := current_fleet().named(typed):
        return [deployment for deployment in deployed if deployment.brigade_id == exact.id]
    key = place_key(typed)
    found = [
        deployment for deployment in deployed if key and place_key(deployment.brigade.name).startswith(key)
    ]
    if len(names := sorted({deployment.brigade.name for deployment in found})) > 1:
        raise Refusal(f"„{typed}“ passt auf mehrere Feuerwehren: {', '.join(names)}.")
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
