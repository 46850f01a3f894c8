"""Each place should have exactly one responsible brigade."""

from collections.abc import Iterator

import shapely

from alarmordnung.imports.map_checks import MapChecks
from alarmordnung.orders.fleet import Fleet, place_key
from florian.setup.checks.findings import BRIGADES, SETUP, Finding
from geo.current_map.atlas import Atlas
from geo.datasets.mapdata import Place
from geo.datasets.sources import Source
from geo.drawn_areas.areas import label_of
from geo.geometry.values import Location
from geo.storage.store import read_source


def place_findings(fleet: Fleet, atlas: Atlas) -> Iterator[Finding]:
    if atlas.places:
        yield _unclaimed(fleet, atlas)
        yield _unknown(fleet)
    else:
        yield Finding(
            "Nicht geprüft", "Die Straßenkarte importieren.", ["Die Karte kennt keine Orte."], SETUP
        )
    claimed = {place_key(place): place for brigade in fleet.brigades.values() for place in brigade.places}
    yield Finding(
        "Orte mit mehreren zuständigen Feuerwehren",
        "Zuständig ist dort die jeweils schnellere. Ist das nicht gewollt, den Ort nur bei einer lassen.",
        [
            f"{place}: {', '.join(fleet.brigades[holder].name for holder in holders)}"
            for place in sorted(claimed.values())
            for holders in _holders_by_village(fleet, atlas, place)
            if len(holders) > 1
        ],
        BRIGADES,
    )
    yield Finding(
        "Feuerwehren ohne Ortsteil",
        "Sie werden nur als zusätzliche Feuerwehr alarmiert. Ihre Ortsteile eintragen.",
        [b.name for b in fleet.brigades.values() if not b.places and not b.control_centre],
        BRIGADES,
    )


def _holders(fleet: Fleet, atlas: Atlas, village: Place, name: str) -> list[int]:
    scene = Location(name, village.point, "place", village.name, village.municipality)
    return fleet.holders_of(name, atlas.with_namesakes(scene))


def _holders_by_village(fleet: Fleet, atlas: Atlas, name: str) -> list[set[int]]:
    """Two villages of one name may well have two brigades."""
    holders = set(fleet.holders_of(name))
    villages = [p for p in atlas.places if place_key(p.name) == place_key(name)] if len(holders) > 1 else []
    return [set(_holders(fleet, atlas, village, name)) for village in villages] or [holders]


def _unclaimed(fleet: Fleet, atlas: Atlas) -> Finding:
    """The map reaches beyond the state. Imported boundaries say where the state ends."""
    own = [
        boundary.shape for boundary in read_source(Source.BOUNDARIES).boundaries if boundary.is_municipality
    ]
    state = shapely.STRtree(own)
    places = [
        place
        for place in atlas.places
        if not (
            _holders(fleet, atlas, place, place.name) or _holders(fleet, atlas, place, place.municipality)
        )
        and (not own or state.query(shapely.Point(place.point.lon, place.point.lat), "intersects").size)
    ]
    remedy = (
        "Dort wird die schnellste Feuerwehr als zuständig angenommen. Den Ort oder seine Gemeinde bei der "
        "zuständigen Feuerwehr unter „Ortsteile“ eintragen."
    )
    beyond = "" if own else " Orte außerhalb des Landes entfallen hier, sobald die Grenzen importiert sind."
    return Finding("Orte ohne zuständige Feuerwehr", remedy + beyond, sorted(map(label_of, places)), BRIGADES)


def _unknown(fleet: Fleet) -> Finding:
    known = MapChecks().places
    return Finding(
        "Ortsteile, die die Karte nicht kennt",
        "Keine Adresse führt über diesen Namen zur Feuerwehr. Den Ortsteil so schreiben wie die Karte.",
        [
            f"{brigade.name}: {known.complaint(place)}"
            for brigade in fleet.brigades.values()
            for place in brigade.places
            if not brigade.control_centre and place_key(known.find(place) or "") != place_key(place)
        ],
        BRIGADES,
    )
