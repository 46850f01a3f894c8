"""The brigades' own data."""

import re

from alarmordnung.imports.draft import Draft
from alarmordnung.imports.map_checks import MapChecks
from alarmordnung.imports.names import Names, name_key
from alarmordnung.imports.parsing import KeyPath
from alarmordnung.imports.schema import BrigadeEntry
from alarmordnung.imports.vehicles import draft_vehicles
from alarmordnung.models import Brigade
from geo.geometry.values import Point
from inputs.words import counted, quoted

Listed = list[tuple[KeyPath, BrigadeEntry, Brigade]]

_TITLE = re.compile(r"^(FF|(Freiwillige )?Feuerwehr) ", re.IGNORECASE)


def draft_brigades(draft: Draft, entries: list[BrigadeEntry]) -> Listed:
    listed = _matched(draft, entries)
    districts = Names("", (brigade.district for brigade in draft.stored.brigades))
    the_map = MapChecks()
    for path, entry, brigade in listed:
        _draft_fields(draft, path, entry, brigade, districts.add(entry.district))
        _draft_on_map(draft, path, entry, brigade, the_map)
        if entry.vehicles is not None:
            draft_vehicles(draft, (*path, "vehicles"), entry.vehicles, brigade)
        if not brigade.pk:
            vehicles = ", ".join(vehicle.type for vehicle in draft.vehicles[brigade.name]) or "ohne Fahrzeug"
            draft.changes.append(f"{brigade.name}: neu im Bezirk {brigade.district} ({vehicles})")
    _warn_of_doubles(draft, listed)
    _warn_of_misspelt_districts(draft, listed)
    _warn_of_absent(draft, listed)
    return listed


def _matched(draft: Draft, entries: list[BrigadeEntry]) -> Listed:
    by_name = {brigade.name: brigade for brigade in draft.stored.brigades}
    by_key = {name_key(name): brigade for name, brigade in by_name.items()}
    seen: dict[str, KeyPath] = {}
    listed: Listed = []
    for index, entry in enumerate(entries):
        path = ("brigades", index)
        if draft.is_repeated((*path, "name"), entry.name, seen):
            continue
        brigade = by_name.get(entry.name) or by_key.get(name_key(entry.name)) or Brigade(name=entry.name)
        draft.brigades[brigade.name] = brigade
        draft.brigade_names.add(brigade.name)
        kept = draft.stored.vehicles.get(brigade.pk, [])
        draft.vehicles[brigade.name] = [vehicle for vehicle in kept if not vehicle.retired]
        listed.append((path, entry, brigade))
    return listed


def _draft_fields(draft: Draft, path: KeyPath, entry: BrigadeEntry, brigade: Brigade, district: str) -> None:
    services = None
    with draft.at(*path, "services"):
        services = entry.services and list(dict.fromkeys(map(draft.words.services.known, entry.services)))
    centre = entry.control_centre
    draft.update(
        brigade,
        brigade.name,
        district=district,
        section=entry.section,
        lat=entry.lat,
        lon=entry.lon,
        district_base=entry.district_base,
        services=services,
        has_pagers=entry.pagers,
        control_centre=centre.name if centre else None,
        control_centre_phone=(centre.name and centre.phone) if centre else None,
        retired=False,
    )
    if centre and centre.phone and not centre.name:
        draft.fault((*path, "control_centre"), "Zur Telefonnummer fehlt der Name der Leitstelle")
    elif centre and centre.name and not brigade.control_centre_phone:
        draft.warn((*path, "control_centre"), "Die Telefonnummer der Leitstelle fehlt")


def _draft_on_map(
    draft: Draft, path: KeyPath, entry: BrigadeEntry, brigade: Brigade, the_map: MapChecks
) -> None:
    """A neighbouring state's brigade may lie off the map, and so may its places."""
    with draft.at(*path, "lat"):
        if not the_map.holds(Point(entry.lat, entry.lon)) and not brigade.control_centre:
            draft.warn((*path, "lat"), "Das Feuerwehrhaus liegt außerhalb der Karte")
    if entry.places is None:
        return
    places = []
    for place in entry.places:
        known = the_map.places.find(place)
        if the_map.places and not known and not brigade.control_centre:
            tell = draft.warn if place in brigade.places else draft.fault
            tell((*path, "places"), the_map.places.complaint(place))
        places.append(known if known and name_key(known) != name_key(place) else place)
    draft.update(brigade, brigade.name, places=list(dict.fromkeys(places)))


def _warn_of_doubles(draft: Draft, listed: Listed) -> None:
    """A misspelt name makes a second brigade, in the same station or with nearly the same name."""
    stored = Names("", (brigade.name for brigade in draft.stored.brigades))
    first_at: dict[tuple[float, float], Brigade] = {}
    for brigade in draft.brigades.values():
        first_at.setdefault((round(brigade.lat, 4), round(brigade.lon, 4)), brigade)
    for path, _, brigade in listed:
        if brigade.pk:
            continue
        other, untitled = first_at[round(brigade.lat, 4), round(brigade.lon, 4)], _TITLE.sub("", brigade.name)
        if other is not brigade:
            draft.warn((*path, "name"), f"Neu, aber am selben Standort wie {other.name}. Ein Schreibfehler?")
        elif alike := stored.find(untitled) or stored.misspelt_as(untitled):
            draft.warn((*path, "name"), _new_but_alike(brigade.name, alike))


def _warn_of_misspelt_districts(draft: Draft, listed: Listed) -> None:
    """A brigade in a district of its own has no Stützpunkt, and no BFKdt to tell."""
    stored = Names("", (brigade.district for brigade in draft.stored.brigades))
    for path, _, brigade in listed:
        if alike := stored.misspelt_as(brigade.district):
            draft.warn((*path, "district"), _new_but_alike(brigade.district, alike))


def _new_but_alike(name: str, alike: str) -> str:
    return f"{quoted(name)} ist neu, aber {quoted(alike)} gibt es schon. Ein Schreibfehler?"


def _warn_of_absent(draft: Draft, listed: Listed) -> None:
    absent = sorted(draft.brigades.keys() - {brigade.name for _, _, brigade in listed})
    if listed and absent:
        some = ", ".join(absent[:5]) + " …" * (len(absent) > 5)
        number = counted(len(absent), "Feuerwehr", "Feuerwehren")
        draft.warnings.append(f"Nicht in der Datei und daher unverändert: {number} ({some})")
