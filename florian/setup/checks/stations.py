"""A station far from any road gets wrong drive times."""

from collections.abc import Iterator

from alarmordnung.orders.fleet import Fleet
from florian.setup.checks.findings import BRIGADES, SETUP, Finding
from geo.current_map.atlas import Atlas

# Ours: longer than any station's own driveway.
OFF_ROAD_METRES = 150


def station_findings(fleet: Fleet, atlas: Atlas) -> Iterator[Finding]:
    if not atlas.has_roads:
        cases = ["Alle Fahrzeiten werden nach Luftlinie geschätzt."]
        yield Finding("Kein Straßennetz", "Die Straßenkarte importieren.", cases, SETUP)
        return
    distances = {brigade.name: atlas.metres_off_road(brigade.point) for brigade in fleet.brigades.values()}
    yield Finding(
        "Feuerwehrhäuser abseits des Straßennetzes",
        "Ihre Fahrzeiten sind ungenau. Breite und Länge berichtigen, oder eine neuere Karte importieren.",
        [f"{name}: {_length(metres)}" for name, metres in distances.items() if metres > OFF_ROAD_METRES],
        BRIGADES,
    )


def _length(metres: float) -> str:
    return f"{metres:.0f} m" if metres < 1000 else f"{metres / 1000:.1f} km".replace(".", ",")
