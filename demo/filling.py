"""Filling an empty installation with a map and brigades."""

from pathlib import Path
from typing import Any

from django.db import transaction

from accounts.models import User
from alarmordnung.imports.region import load_region
from alarmordnung.in_effect.invented_data import ACTOR, mark_as_invented
from alarmordnung.models import Brigade
from alarmordnung.rulebooks.files import shipped_rulebook
from demo.edition import Edition, read_edition
from demo.land.invention import Land, invent_land
from demo.land.loading import scaled
from demo.land.water import invent_water
from demo.region.invention import invent_region
from demo.region.mapped_stations import stations_on
from demo.region.special_orders import invent_special_orders
from demo.region.stations import Station, stations_in
from geo.current_map.atlas import current_atlas
from geo.datasets.mapdata import MapData
from geo.osm.reader import read_osm
from geo.storage.store import loaded, store_map
from geo.water.from_osm import read_osm_water
from geo.water.lists import store_water_of_map
from inputs.progress import Progress, no_progress
from inputs.refusal import Refusal
from sirens.models import Endpoint

# Burgenland's size.
ADDRESSES, JUNCTIONS = 130_000, 150_000
SMALLEST_SCALE, LARGEST_SCALE = 0.05, 20
ORIGIN = "Erfundene Karte"


def land_at_scale(scale: float) -> Land:
    """`scale` times Burgenland, by area."""
    if not SMALLEST_SCALE <= scale <= LARGEST_SCALE:
        raise Refusal(f"--scale: {scale:g} liegt nicht zwischen {SMALLEST_SCALE} und {LARGEST_SCALE}.")
    outline = scaled(read_edition("bgld-2023").outline(), scale)
    return invent_land(outline, addresses=round(ADDRESSES * scale), junctions=round(JUNCTIONS * scale))


def make_demo(scale: float, progress: Progress = no_progress) -> Land:
    """All or nothing."""
    _refuse_unless_empty()
    progress("Land erfinden", 0)
    land = land_at_scale(scale)
    progress("Karte und Feuerwehren speichern", 0.4)
    with transaction.atomic():
        _refuse_unless_empty()
        store_land(land, read_edition("bgld-2023"))
    return land


def store_land(land: Land, edition: Edition) -> None:
    store_map(land.map, origin=ORIGIN, actor=ACTOR)
    store_water_of_map(invent_water(land.settlements), origin=ORIGIN, actor=ACTOR)
    stations, book = stations_in(land.settlements), shipped_rulebook(edition.rulebook)
    region = invent_region(stations, edition.fleet, book)
    _store_region(region | {"special_orders": invent_special_orders(land.map, stations, book)})


def store_extract(path: Path, edition: Edition) -> tuple[MapData, list[Station]]:
    extract = read_osm(path)
    data = extract.data
    store_map(data, origin=path.name, actor=ACTOR)
    store_water_of_map(read_osm_water(path), origin=path.name, actor=ACTOR)
    stations = stations_on(data, extract.fire_stations, current_atlas())
    _store_region(invent_region(stations, edition.fleet, shipped_rulebook(edition.rulebook)))
    return data, stations


def _store_region(region: dict[str, Any]) -> None:
    mark_as_invented(f"{len(region['brigades'])} Feuerwehren")
    load_region(region, "Demo", actor=ACTOR)
    # Most further Ortsteile have a siren. The others are for the LFKdo to find.
    Endpoint.objects.bulk_create(
        Endpoint(brigade=brigade, secondary_sirens=[{"place": brigade.places[1], "site": "Kapelle"}])
        for number, brigade in enumerate(b for b in Brigade.objects.all() if len(b.places) > 1)
        if number % 5
    )


def _refuse_unless_empty() -> None:
    held = {
        "Feuerwehren": Brigade.objects.exists(),
        "Kartendaten": bool(loaded()),
        "Konten": User.objects.exists(),
    }
    if found := [name for name, is_there in held.items() if is_there]:
        raise Refusal(
            f"Diese Installation enthält bereits {', '.join(found)}. make_demo füllt nur eine leere: "
            "Bitte einen neuen Ordner (FLORIAN_HOME) oder eine neue Datenbank (FLORIAN_DATABASE_URL) nehmen."
        )
