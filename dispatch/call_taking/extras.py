"""What an Einsatzleiter asks for, in the dispatcher's words: "DLK", "2 ATS", "TLF B-Dorf", "Tauchdienst"."""

import re
from collections.abc import Iterable
from dataclasses import replace

from alarmordnung.caller_words.keywords import add_ons
from alarmordnung.orders.fleet import Fleet, FleetBrigade, place_key
from alarmordnung.orders.special_orders import Resource
from alarmordnung.rulebooks.rulebook import Need
from alarmordnung.rulebooks.vehicle_types import types_meant
from dispatch.planner.fitting import suppliers
from dispatch.planner.values import Overrides
from inputs.folding import fold, squeeze
from inputs.refusal import Refusal

MOST_OF_A_KIND = 20
_COUNTED = re.compile(r"(\d{1,9})\s*[x×]?\s+(.+)", re.DOTALL)
_MORE = re.compile(r"^((noch|bitte|eine?n?|weitere[rs]?|zweite[rs]?)\s+)+", re.IGNORECASE)
_EQUIPMENT_WORDS = {
    "atemschutz": "ats",
    "atemschutztrupp": "ats",
    "atemschutztrupps": "ats",
    "schere": "hydraulic",
}
_FILLER = re.compile(r"^((von|aus|der|ff|feuerwehr)\s+)+", re.IGNORECASE)


def with_extras(overrides: Overrides, requests: Iterable[str], fleet: Fleet) -> Overrides:
    for request in requests:
        overrides = with_extra(overrides, request, fleet)
    return overrides


def with_extra(overrides: Overrides, request: str, fleet: Fleet) -> Overrides:
    request = _MORE.sub("", request.strip())
    key = squeeze(request)
    if service := next((name for name in _services(fleet) if squeeze(name) == key), None):
        return replace(overrides, services=(*overrides.services, service))
    if add_on := next((k for k in add_ons(fleet.book) if key in map(squeeze, (k.name, *k.words))), None):
        return replace(overrides, add_ons=(*overrides.add_ons, add_on))
    return replace(overrides, extras=(*overrides.extras, _resource(request.strip(), fleet)))


def vehicles_named(requests: Iterable[str], fleet: Fleet) -> frozenset[int]:
    """Each is a type with its brigade: "TLF B-Dorf"."""
    found: set[int] = set()
    for request in requests:
        resource = _resource(request, fleet)
        if resource.need is None or resource.brigade is None:
            raise Refusal(f"„{request}“: Bitte Fahrzeug und Feuerwehr nennen, etwa „TLF B-Dorf“.")
        found.update(vehicle.id for vehicle in suppliers(fleet, resource.need)[resource.brigade])
    return frozenset(found)


def is_by_radio(signal: str) -> bool:
    return squeeze(signal) in ("funk", "perfunk")


def suggest_extras(typed: str, fleet: Fleet, limit: int = 6) -> list[str]:
    book, key = fleet.book, squeeze(typed)
    things = [*book.special_resources, *book.classes, *book.equipment.values(), *_services(fleet)]
    names = [
        *things,
        *(k.name for k in add_ons(book)),
        *(brigade.name for brigade in fleet.brigades.values()),
    ]
    found = [name for name in dict.fromkeys(names) if key and key in squeeze(name)]
    thing, _, start = typed.strip().partition(" ")
    if start and not found:
        begun = (b.name for b in fleet.brigades.values() if squeeze(b.name).startswith(squeeze(start)))
        return [f"{thing} {name}" for name in begun][:limit]
    return sorted(found, key=lambda name: not squeeze(name).startswith(key))[:limit]


def _services(fleet: Fleet) -> list[str]:
    held = (service for brigade in fleet.brigades.values() for service in brigade.services)
    return list(dict.fromkeys([*fleet.book.services, *held]))


def _resource(request: str, fleet: Fleet) -> Resource:
    if brigade := fleet.named(request):
        return Resource(None, _only(request, _namesakes(brigade, request, fleet)).id)
    counted = _COUNTED.fullmatch(request)
    count, words = (int(counted[1]), counted[2].split()) if counted else (1, request.split())
    if not 0 < count <= MOST_OF_A_KIND:
        raise Refusal(f"„{request}“: Es lassen sich 1 bis {MOST_OF_A_KIND} auf einmal anfordern.")
    for thing, name, owners in _readings(words, fleet):
        needs = [
            _need(word, count, fleet, any_of_its_row=not owners) for word in (thing, *types_meant(thing))
        ]
        if known := [need for need in needs if need]:
            return _of_owner(known, thing, _only(name, owners), fleet) if owners else Resource(known[0])
    if brigades := _brigades_called(request, fleet):
        return Resource(None, _only(request, brigades).id)
    raise Refusal(f"„{request}“ ist kein Fahrzeug, Gerät, Sonderdienst und keine Feuerwehr.")


def _brigades_called(name: str, fleet: Fleet) -> list[FleetBrigade]:
    """By the whole name, or else by its first words: "Neusiedl" may be "Neusiedl am See"."""
    name = _FILLER.sub("", name)
    if brigade := fleet.named(name):
        return _namesakes(brigade, name, fleet)
    start = fold(name).split()
    return [b for b in fleet.brigades.values() if start and fold(b.name).split()[: len(start)] == start]


def _namesakes(brigade: FleetBrigade, name: str, fleet: Fleet) -> list[FleetBrigade]:
    """Only its very spelling means "Neusiedl" and not "Neusiedl am See"."""
    if brigade.name == name:
        return [brigade]
    key, start = place_key(brigade.name), f"{fold(brigade.name)} "
    return [b for b in fleet.brigades.values() if place_key(b.name) == key or fold(b.name).startswith(start)]


def _only(name: str, brigades: list[FleetBrigade]) -> FleetBrigade:
    if len(brigades) > 1:
        choices = " oder ".join(f"{brigade.name} ({brigade.district})" for brigade in brigades)
        raise Refusal(f"Welche Feuerwehr ist mit „{name}“ gemeint: {choices}? Bitte genau so schreiben.")
    return brigades[0]


def _of_owner(needs: list[Need], thing: str, owner: FleetBrigade, fleet: Fleet) -> Resource:
    """A resource that is named is that resource, never another brigade's."""
    if need := next((need for need in needs if owner.id in suppliers(fleet, need)), None):
        return Resource(need, owner.id)
    owned = ", ".join(vehicle.type for vehicle in owner.vehicles) or "kein Fahrzeug"
    raise Refusal(f"{owner.name} hat das nicht („{thing}“), sondern: {owned}.")


def _readings(words: list[str], fleet: Fleet) -> list[tuple[str, str, list[FleetBrigade]]]:
    """The thing, and the name before or after it with the brigades that it fits. At last, without a name."""
    halves = [(" ".join(words[:cut]), " ".join(words[cut:])) for cut in range(1, min(len(words), 8))]
    named = [
        (thing, name, _brigades_called(name, fleet)) for pair in halves for thing, name in (pair, pair[::-1])
    ]
    return [*(reading for reading in named if reading[2]), (" ".join(words), "", [])]


def _need(thing: str, count: int, fleet: Fleet, *, any_of_its_row: bool) -> Need | None:
    book, key = fleet.book, squeeze(thing)
    # "Wärmebild" can only be the beginning of one thing.
    begun = [name for name in book.special_resources if len(key) > 5 and squeeze(name).startswith(key)]
    key = squeeze(begun[0]) if len(begun) == 1 else _EQUIPMENT_WORDS.get(key, key)
    if name := next(
        (name for name in (*book.classes, *book.special_resources) if squeeze(name) == key), None
    ):
        return Need(count, vehicle=name)
    if name := next((k for k, label in book.equipment.items() if key in (squeeze(k), squeeze(label))), None):
        return Need(count, equipment=name)
    # "DLK" alone is content with a TMB; "KRAN" means a crane, not whatever shares its row on the form.
    row = book.special_row_of(thing) if key == squeeze(book.type_of(thing) or "") else ""
    if row and any_of_its_row and not set(book.special_resources[row].types) & book.classes.keys():
        return Need(count, vehicle=row)
    need = Need(count, vehicle=thing.upper())
    return need if key and (row or suppliers(fleet, need)) else None
