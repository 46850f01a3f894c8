"""Finding the scene. With no address found, a brigade or one of its places will do."""

from contextlib import suppress

from alarmordnung.fleet import Fleet, FleetBrigade, place_key
from geo.atlas import Atlas, current_atlas
from geo.values import Ambiguous, Location
from inputs.refusal import Refusal

SUGGESTIONS = 6


def resolve_scene(text: str, fleet: Fleet) -> Location:
    """The one location that is meant, never a guess."""
    return _resolve(text, fleet, current_atlas())


def _resolve(text: str, fleet: Fleet, atlas: Atlas) -> Location:
    try:
        return atlas.resolve(text)
    except Ambiguous:
        raise
    except Refusal:
        holders = [fleet.brigades[holder] for holder in fleet.holders_of(text)]
        if len(holders) == 1:
            return _near_station(holders[0], text)
        if brigade := fleet.named(text):
            return station_of(brigade)
        raise


def suggest_scenes(text: str, fleet: Fleet) -> tuple[list[Location], Location | None]:
    """The suggestions, and the one that needs no choice if there is one."""
    atlas = current_atlas()
    found = atlas.search(text, SUGGESTIONS)
    with suppress(Refusal):
        scene = _resolve(text, fleet, atlas)
        return found if scene in found else [scene, *found], scene
    return found or places_of_brigades(text, fleet), None


def is_vague(scene: Location) -> bool:
    return scene.approximate or scene.kind in ("street", "place", "kilometre")


def station_of(brigade: FleetBrigade) -> Location:
    place = brigade.places[0] if brigade.places else brigade.name
    return Location(f"Feuerwehrhaus {brigade.name}", brigade.point, "object", place, name="Feuerwehrhaus")


def _near_station(brigade: FleetBrigade, place: str) -> Location:
    name = next(name for name in brigade.places if place_key(name) == place_key(place))
    return Location(name, brigade.point, "place", name, approximate=True)


def places_of_brigades(text: str, fleet: Fleet) -> list[Location]:
    words = [key for word in text.replace(",", " ").split() if len(key := place_key(word)) > 2]
    found = [
        _near_station(brigade, place) if place in brigade.places else station_of(brigade)
        for brigade in fleet.brigades.values()
        for place in brigade.places or [brigade.name]
        if place_key(place).startswith(tuple(words))
    ]
    return found[:SUGGESTIONS]
