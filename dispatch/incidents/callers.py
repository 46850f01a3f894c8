"""The calls about an incident. Each is kept whole, and one that says more is put before the dispatcher."""

import json
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from uuid import uuid4

from alarmordnung.caller_words.findings import find_in
from alarmordnung.rulebooks.rulebook import Keyword, Level
from dispatch.call_taking.calls import LIMITS, storable
from dispatch.call_taking.plan_text import address_of, floor_name
from dispatch.call_taking.scenes import is_vague
from dispatch.control_room import journal, task_list
from dispatch.incidents.confirming import done_before, remember
from dispatch.incidents.lookups import any_incident, fleet_for, open_incident
from dispatch.incidents.reconciling import reconcile
from dispatch.models import Caller, Incident
from geo.geometry.values import Location
from inputs.phones import normalise_phone
from inputs.refusal import Refusal
from live.locking import exclusive

VAGUE_METRES = 1500


@dataclass(frozen=True)
class Notruf:
    """A call beside its case. `key` makes a repeat harmless; `title` is the keyword, or the words."""

    title: str = ""
    caller: str = ""
    phone: str = ""
    note: str = ""
    key: str = ""
    began_at: datetime | None = None
    exercise: bool = False
    origin: Incident.Origin = Incident.Origin.CALL
    # As they were typed, and what of Was the keyword does not account for.
    where: str = ""
    what: str = ""
    words: str = ""
    # Of what the request said, where the key alone does not make a repeat.
    digest: str = ""


@dataclass(frozen=True)
class Heard:
    """How a further call was understood."""

    scene: Location | None = None
    level: Level | None = None
    keyword: Keyword | None = None
    persons_in_danger: bool = False
    floor: int | None = None
    # Words that were not understood, or that the crews do not have yet.
    unread_where: str = ""
    remarks: str = ""

    def differences(self, incident: Incident) -> list[tuple[str, dict[str, str]]]:
        """What it says beyond the incident, each with the fields of the call form that would take it over."""
        found: list[tuple[str, dict[str, str]]] = []
        scene, level = self.scene, self.level
        if (
            scene
            and scene.label != incident.scene.label
            and (incident.vague or not is_vague(scene) or self._is_far(incident))
        ):
            # The house next door is more likely burning too than the first one was wrong.
            moves = incident.vague or self._is_far(incident)
            place = {"where": address_of(scene), "scene": json.dumps(scene.to_json())}
            found.append(
                (
                    f"einen anderen Ort: {scene.label}",
                    place if moves else {"more": f"auch {address_of(scene)}"},
                )
            )
        elif scene and scene.leftover.casefold() not in incident.label.casefold():
            found.append(("einen Zusatz zum Ort", {"more": scene.leftover}))
        if self.unread_where:
            found.append(("einen Ort, der nicht eindeutig ist", {"where": self.unread_where, "scene": ""}))
        if level and level.id != incident.level:
            now = fleet_for(incident).book.level(incident.level)
            if level.rank > now.rank or (level.kind != now.kind and level.rank):
                name = self.keyword.name if self.keyword else ""
                fields = {"what": name or level.id, "keyword": name, "level": level.id}
                # Another kind at a lower level is news, but no reason to lower the incident.
                words = f"{level.id} {name}".rstrip()
                found.append((words, fields if level.rank >= now.rank else {"more": words}))
        elif self.keyword and self.keyword.name != incident.keyword:
            found.append((self.keyword.name, {"more": self.keyword.name}))
        if self.persons_in_danger and not incident.persons_in_danger:
            found.append(("Personen in Gefahr", {"persons": "on"}))
        if self.floor is not None and self.floor != incident.floor:
            found.append((floor_name(self.floor), {"floor": str(self.floor)}))
        if self.remarks and self.remarks.casefold() not in f"{incident.words} {incident.remarks}".casefold():
            # The task outlasts the callers' data, so it has only words that the language knows, and no name.
            said = find_in(self.remarks)
            known = " ".join(dict.fromkeys([*said.people, *said.hazards]))
            found.append((f"einen Hinweis ({known})" if known else "einen Hinweis", {"more": self.remarks}))
        return found

    def _is_far(self, incident: Incident) -> bool:
        """A vaguer place near by says nothing new."""
        return self.scene is not None and self.scene.point.metres_to(incident.scene.point) > VAGUE_METRES


@exclusive()
def attach_call(
    incident_id: int,
    notruf: Notruf,
    actor: object,
    persons_in_danger: bool = False,
    heard: Heard | None = None,
) -> Incident:
    """A further call about the same event. It alarms nobody."""
    if earlier := done_before(notruf.key, notruf.digest):
        return earlier
    incident = open_incident(incident_id)
    record_call(incident, notruf, actor, "Weiterer Anruf" + (f": {notruf.title}" if notruf.title else ""))
    heard = heard or Heard(persons_in_danger=persons_in_danger, remarks=notruf.note)
    offer_change(incident, heard, "Ein weiterer Anruf nennt")
    reconcile(incident)
    return incident


def offer_change(incident: Incident, heard: Heard, source: str) -> None:
    """An urgent task that opens as a ready change, if anything is news."""
    if found := heard.differences(incident):
        key = uuid4().hex
        draft = {name: value for _, fields in found for name, value in fields.items()} | {"key": key}
        draft["more"] = ", ".join(fields["more"] for _, fields in found if "more" in fields)
        task_list.add_task(
            task_list.Kind.FURTHER_CALL,
            task_list.Urgency.URGENT,
            f"{source} {'; '.join(words for words, _ in found)}",
            incident=incident,
            subject=key,
            draft=draft,
            cost=task_list.Cost.LIFE if heard.persons_in_danger else task_list.Cost.GAP,
        )


def record_call(incident: Incident, notruf: Notruf, actor: object, text: str) -> None:
    said = {"note": notruf.note, "where": notruf.where, "what": notruf.what}
    call = Caller.objects.create(incident=incident, name=notruf.caller, phone=_number(notruf.phone), **said)
    journal.write(incident, actor, journal.Kind.CALL, text, call)
    remember(notruf.key, incident, notruf.digest)
    if notruf.key:
        task_list.settle(task_list.open_tasks(kind=task_list.Kind.WAITING_CALL, subject=notruf.key), actor)


@exclusive()
def name_caller(incident_id: int, name: str, phone: str, actor: object) -> None:
    """Of the first call: "Wer" may be asked once the sirens are sounding."""
    incident, name, phone = any_incident(incident_id), storable(name), storable(phone)
    if len(name) > LIMITS["caller"] or len(phone) > LIMITS["phone"]:
        raise Refusal(f"Der Name darf {LIMITS['caller']} Zeichen haben, die Nummer {LIMITS['phone']}.")
    call = incident.callers.first() or Caller(incident=incident)
    if (call.name, call.phone) != (name, _number(phone)):
        call.name, call.phone, call.blanked = name, _number(phone), False
        call.save()
        journal.write(incident, actor, journal.Kind.CALL, "Name oder Nummer des Anrufers nachgetragen")
        reconcile(incident)


def _number(phone: str) -> str:
    """ "Wer" never holds up an alarm: what is no number is kept as it was said."""
    with suppress(Refusal):
        return normalise_phone(phone)
    return phone
