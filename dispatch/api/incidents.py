"""All that the console can do to an incident."""

from contextlib import suppress
from typing import Annotated, Any

from ninja import Header, Router, Status

from alarmordnung.in_effect.fleet_loading import current_fleet
from alarmordnung.orders.fleet import Fleet, FleetBrigade
from alarmordnung.rulebooks.signals import Cell, Signals
from dispatch.api import schemas
from dispatch.api.access import DISPATCH, READ, TokenRequest, actor_of
from dispatch.api.describing import described
from dispatch.call_taking.calls import Call, reading_of, settle, storable
from dispatch.call_taking.extras import is_by_radio, vehicles_named, with_extras
from dispatch.call_taking.proposals import case_of
from dispatch.call_taking.scenes import resolve_scene
from dispatch.incidents import closing, reporting
from dispatch.incidents.callers import Heard, Notruf, attach_call
from dispatch.incidents.changing import Change, change_incident
from dispatch.incidents.confirming import digest_of, done_before
from dispatch.incidents.deadlines import extend_deadline
from dispatch.incidents.declining import record_decline
from dispatch.incidents.lookups import any_incident, fleet_for, level_with_persons, open_incident
from dispatch.incidents.merging import merge_incidents
from dispatch.incidents.opening import alarm_call, enter_own_incident, notruf_of
from dispatch.models import Assignment, Deployment, Incident
from dispatch.planner.values import Overrides
from dispatch.radio_log.radio import find_vehicle
from inputs.refusal import Refusal

router = Router(tags=["incidents"], auth=DISPATCH)

ERRORS: dict[Any, Any] = {frozenset({400, 401, 403, 404, 409, 422}): schemas.Error}
FOUND = {200: schemas.IncidentOut, **ERRORS}
CREATED = {201: schemas.IncidentOut, **ERRORS}
Key = Annotated[str, Header(alias="Idempotency-Key", max_length=255)]


@router.post("", response=CREATED)
def alarm(request: TokenRequest, call: schemas.NewIncident, key: Key = "") -> Status:
    """Alarm a call now. Without `level`, `what` must name one keyword exactly."""
    overrides = Overrides(taken=vehicles_named(call.take, current_fleet())) if call.take else None
    key = _key(request, "alarm", key)
    incident = alarm_call(call, actor_of(request), key=key, exercise=call.exercise, overrides=overrides)
    return Status(201, _one(incident.pk))


@router.get("", response={200: schemas.Incidents, **ERRORS}, auth=READ)
def list_open(request: TokenRequest) -> dict[str, Any]:
    return {"incidents": described(Incident.objects.filter(state=Incident.State.OPEN).order_by("id"))}


@router.post("/own", response=CREATED)
def enter_own(request: TokenRequest, call: Call, key: Key = "") -> Status:
    """Enter a brigade's own incident, alarming nobody."""
    case = case_of(call, current_fleet(), exactly=True)
    incident = enter_own_incident(case, notruf_of(call, case, _key(request, "own", key)), actor_of(request))
    return Status(201, _one(incident.pk))


@router.get("/{int:id}", response=FOUND, auth=READ)
def read(request: TokenRequest, id: int) -> dict[str, Any]:
    return _one(any_incident(id).pk)


@router.get("/{int:id}/journal", response={200: schemas.Journal, **ERRORS}, auth=READ)
def read_journal(request: TokenRequest, id: int) -> dict[str, Any]:
    entries = any_incident(id).journal.select_related("call")
    return {"entries": [vars(entry) | {"text": entry.whole_text} for entry in entries]}


@router.post("/{int:id}/changes", response=FOUND)
def change(request: TokenRequest, id: int, body: schemas.IncidentChange, key: Key = "") -> dict[str, Any]:
    """Another level, a corrected address or more resources. Only the difference is alarmed."""
    key = _key(request, f"change {id}", key)
    digest = digest_of(*body.model_dump().values())
    if not done_before(key, digest):
        change_incident(id, _change(body, open_incident(id)), actor_of(request), key=key, digest=digest)
    return _one(id)


@router.post("/{int:id}/calls", response=FOUND)
def attach(request: TokenRequest, id: int, call: schemas.FurtherCall, key: Key = "") -> dict[str, Any]:
    said = digest_of(call.where, call.what, call.floor, bool(call.persons_in_danger), call.note)
    key = _key(request, f"call {id}", key)
    notruf = Notruf(
        "", call.caller, call.phone, call.note, key, where=call.where, what=call.what, digest=said
    )
    if not done_before(key, said):
        attach_call(id, notruf, actor_of(request), heard=_heard(call, open_incident(id)))
    return _one(id)


@router.post("/{int:id}/declines", response=FOUND)
def decline(request: TokenRequest, id: int, body: schemas.Decline) -> dict[str, Any]:
    """A vehicle or a brigade cannot go. The replacement is alarmed."""
    brigade = _brigade_in(id, body)
    vehicle = find_vehicle(brigade, body.vehicle, Assignment.State.ON_SCENE, id).id if body.vehicle else None
    record_decline(id, brigade.id, actor_of(request), vehicle, replace=True)
    return _one(id)


@router.post("/{int:id}/merge", response=FOUND)
def merge(request: TokenRequest, id: int, body: schemas.Merge) -> dict[str, Any]:
    """This incident goes on as another, which is returned."""
    return _one(merge_incidents(id, body.into, actor_of(request)).pk)


@router.post("/{int:id}/leader", response=FOUND)
def name_leader(request: TokenRequest, id: int, body: schemas.Leader) -> dict[str, Any]:
    reporting.name_leader(id, body.name, actor_of(request))
    return _one(id)


@router.post("/{int:id}/reports", response=FOUND)
def report(request: TokenRequest, id: int, body: schemas.Report) -> dict[str, Any]:
    reporting.record_report(id, _brigade_in(id, body).id, Deployment.Via(body.via), actor_of(request))
    return _one(id)


@router.post("/{int:id}/vehicles", response=FOUND)
def move_vehicle(request: TokenRequest, id: int, body: schemas.VehicleMove) -> dict[str, Any]:
    state = Assignment.State(body.state)
    vehicle = find_vehicle(_brigade_in(id, body), body.vehicle, state, id)
    reporting.move_vehicle(id, vehicle.id, state, actor_of(request), body.crew)
    return _one(id)


@router.post("/{int:id}/situation", response=FOUND)
def report_situation(request: TokenRequest, id: int, body: schemas.SituationReport) -> dict[str, Any]:
    reporting.record_situation(id, body.text, actor_of(request))
    return _one(id)


@router.post("/{int:id}/releases", response=FOUND)
def release(request: TokenRequest, id: int, body: schemas.OfBrigade) -> dict[str, Any]:
    closing.release_brigade(id, _brigade_in(id, body).id, actor_of(request))
    return _one(id)


@router.post("/{int:id}/extensions", response=FOUND)
def extend(request: TokenRequest, id: int, body: schemas.OfBrigade) -> dict[str, Any]:
    """Extend a brigade's deadline, where the rule book allows it."""
    extend_deadline(id, _brigade_in(id, body).id, actor_of(request))
    return _one(id)


@router.post("/{int:id}/close", response=FOUND)
def close(request: TokenRequest, id: int, outcome: schemas.Outcome = "") -> dict[str, Any]:
    return _one(closing.close_incident(id, actor_of(request), outcome).pk)


@router.post("/{int:id}/cancel", response=FOUND)
def cancel(request: TokenRequest, id: int) -> dict[str, Any]:
    return _one(closing.cancel_incident(id, actor_of(request)).pk)


@router.post("/{int:id}/reopen", response=FOUND)
def reopen(request: TokenRequest, id: int) -> dict[str, Any]:
    return _one(closing.reopen_incident(id, actor_of(request)).pk)


def _key(request: TokenRequest, action: str, key: str) -> str:
    """Two programs that happen to choose the same key must not swallow each other's alarms."""
    return f"{request.auth.pk} {action} {storable(key)}" if key else ""


def _brigade_in(incident_id: int, body: schemas.OfBrigade) -> FleetBrigade:
    any_incident(incident_id)
    return _brigade(current_fleet(), body.brigade)


def _brigade(fleet: Fleet, name: str) -> FleetBrigade:
    if brigade := fleet.named(name):
        return brigade
    raise Refusal(f"Eine Feuerwehr „{name}“ gibt es nicht.")


def _change(body: schemas.IncidentChange, incident: Incident) -> Change:
    fleet = fleet_for(incident)
    scene = resolve_scene(body.where, fleet) if body.where else None
    cleared, in_danger = body.persons_in_danger is False, body.persons_in_danger
    said = Call(
        where=incident.label[:100],
        what=body.what,
        level=body.level,
        persons_in_danger=incident.persons_in_danger if in_danger is None else in_danger,
        persons_cleared=cleared,
        floor=body.floor,
        note=body.note if body.note not in (None, incident.remarks) else "",
    )
    reading = reading_of(fleet.book, said, scene.leftover if scene else "")
    level, keyword, persons, words = body.level, None, reading.persons_in_danger, None
    if body.what:
        understood, keyword, persons = settle(fleet.book, said, reading, exactly=True)
        level = understood.id
        words = (
            None if body.level else ", ".join(dict.fromkeys(filter(None, [incident.words, reading.leftover])))
        )
    elif persons and not (level or incident.persons_in_danger):
        level = level_with_persons(incident, fleet)
    chosen = {_brigade(fleet, name).id: text for name, text in body.signals.items()}
    overrides = Overrides(
        responsible=_brigade(fleet, body.responsible).id if body.responsible else None,
        dropped=frozenset(_brigade(fleet, name).id for name in body.drop),
        signals={brigade: _signals(text) for brigade, text in chosen.items() if not is_by_radio(text)},
        by_radio=frozenset(brigade for brigade, text in chosen.items() if is_by_radio(text)),
        taken=vehicles_named(body.take, fleet),
        releases_needless=body.release_needless,
    )
    overrides = with_extras(
        overrides, [*body.add, *(name for name, text in body.signals.items() if not is_by_radio(text))], fleet
    )
    title = body.what if body.level else ""
    return Change(level, keyword, scene, persons, reading.floor, body.note, overrides, title, words)


def _heard(call: schemas.FurtherCall, incident: Incident) -> Heard:
    """A further call is never refused for its words: what is not understood is passed on."""
    fleet = fleet_for(incident)
    scene = None
    with suppress(Refusal):
        scene = resolve_scene(call.where, fleet) if call.where else None
    unread = "" if scene else call.where
    said = Call(
        where="-", what=call.what, persons_in_danger=call.persons_in_danger, floor=call.floor, note=call.note
    )
    reading = reading_of(fleet.book, said, scene.leftover if scene else unread)
    level, keyword = (reading.best.level, reading.best.keyword) if reading.best else (None, None)
    remarks = ", ".join(filter(None, [reading.leftover, call.note]))
    return Heard(scene, level, keyword, reading.persons_in_danger, reading.floor, unread, remarks)


def _signals(written: str) -> Signals:
    if signals := Cell.parse(written).signals:
        return signals
    raise Refusal(f"„{written}“ nennt kein Signal (möglich: F, SA1 bis SA6, SMS, TEL).")


def _one(incident_id: int) -> dict[str, Any]:
    return described(Incident.objects.filter(pk=incident_id))[0]
