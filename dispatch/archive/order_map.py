"""The Einsatzbefehl's second page: the drive of each brigade, and the scene with its water."""

import logging
from collections.abc import Sequence

from reportlab.lib.units import mm
from reportlab.platypus import Flowable, PageBreak

from alarmordnung.in_effect.fleet_loading import current_fleet
from dispatch.consequences.comparing import LOST
from dispatch.models import Incident
from geo.current_map.atlas import Atlas, current_atlas
from geo.printed_map.painting import PrintedMap
from geo.printed_map.panel import Mark, Panel, Route, Symbol
from geo.printed_map.window import Window
from geo.water.supply import NearbyWater
from paper.text import HEADING, SMALL, text

logger = logging.getLogger(__name__)

DRIVE_SIZE, SCENE_SIZE = (169 * mm, 90 * mm), (169 * mm, 115 * mm)
# The least that each panel shows across.
DRIVE_METRES, SCENE_METRES = 2000, 450
# Water that lies further off stands on the map of the drive, so that the scene's streets stay legible.
CLOSE_METRES = 500
LEGEND = "Kreuz: Einsatzort · Schwarzes Quadrat: Feuerwehrhaus · Rot gestrichelt: geschätzt · Norden ist oben"


def order_map(incident: Incident, water: Sequence[NearbyWater]) -> list[Flowable]:
    """Nothing without roads. The crew gets its order even if the map cannot be drawn."""
    try:
        atlas = current_atlas()
        return _section(incident, water, atlas) if atlas.has_roads else []
    except Exception:
        logger.exception("The map of incident %s could not be drawn.", incident.pk)
        return []


def _section(incident: Incident, water: Sequence[NearbyWater], atlas: Atlas) -> list[Flowable]:
    scene, (stations, routes) = Mark(Symbol.TARGET, incident.scene.point), _drives(incident, atlas)
    sources = [Mark(Symbol.DISC, each.source.point, str(number)) for number, each in enumerate(water, 1)]
    close = [each.source.point for each in water if each.metres <= CLOSE_METRES]
    around = Window([scene.point, *close], *SCENE_SIZE, SCENE_METRES)
    further = [mark for mark in sources if not around.holds(mark.point.lat, mark.point.lon)]
    on_the_way = [point for route in routes for point in route.points]
    whole = Window([scene.point, *on_the_way, *(mark.point for mark in further)], *DRIVE_SIZE, DRIVE_METRES)
    title = "Einsatzort" + " (ungefähr)" * incident.scene.approximate
    key = [f"({number})\u00a0{each.source.title}" for number, each in enumerate(water, 1)]
    return [
        PageBreak(),
        text(f"Lageplan: {incident.label}", HEADING),
        PrintedMap(Panel("Anfahrt", atlas, whole, [scene, *stations, *further], routes)),
        PrintedMap(Panel(title, atlas, around, [scene, *sources, *stations], routes)),
        text(" · ".join(key)),
        text("\n".join([LEGEND, *atlas.base.gazetteer.credits]), SMALL),
    ]


def _drives(incident: Incident, atlas: Atlas) -> tuple[list[Mark], list[Route]]:
    fleet = current_fleet()
    times = atlas.rank(fleet.origins, incident.scene)
    coming = incident.deployments.exclude(ending__in=LOST).values_list("brigade", flat=True)
    brigades = [fleet.brigades[key] for key in coming if key in fleet.brigades]
    return (
        [Mark(Symbol.SQUARE, brigade.point, brigade.name) for brigade in brigades],
        [Route(times.route(brigade.id), times.is_estimate(brigade.id)) for brigade in brigades],
    )
