"""Where the brigades are, and how they are grouped."""

from collections import defaultdict
from dataclasses import dataclass, field

from demo.land.settlements import Settlement
from geo.geometry.values import Point

# Burgenland has 310 brigades for its 328 Ortschaften.
BRIGADES_PER_VILLAGE = 310 / 328
LARGEST_SECTION = 10


@dataclass
class Station:
    name: str
    point: Point
    district: str
    # Larger stations get more vehicles. Only the order counts.
    size: int
    places: list[str] = field(default_factory=list)
    section: str = ""


def stations_in(settlements: list[Settlement]) -> list[Station]:
    """The smallest villages that are no Gemeinde of their own are served by the nearest brigade in theirs."""
    ranked = sorted(
        settlements, key=lambda s: (s.village.name != s.village.municipality, -s.village.inhabitants)
    )
    count = round(len(ranked) * BRIGADES_PER_VILLAGE)
    stations = defaultdict(list)
    for settlement in ranked[:count]:
        village = settlement.village
        station = Station(
            village.name, settlement.station, village.district, village.inhabitants, [village.name]
        )
        stations[village.municipality].append(station)
    everywhere = [station for group in stations.values() for station in group]
    for settlement in ranked[count:]:
        near = stations.get(settlement.village.municipality, everywhere)
        min(near, key=lambda s: s.point.metres_to(settlement.station)).places.append(settlement.village.name)
    return everywhere


def by_district(stations: list[Station]) -> dict[str, list[Station]]:
    """The largest of each district first."""
    districts = defaultdict(list)
    for station in sorted(stations, key=lambda station: (-station.size, station.name)):
        districts[station.district].append(station)
    return districts


def divide_into_sections(stations: list[Station]) -> None:
    for district in by_district(stations).values():
        for number, section in enumerate(compact_groups(district, LARGEST_SECTION), 1):
            for station in section:
                station.section = str(number)


def compact_groups(stations: list[Station], largest: int) -> list[list[Station]]:
    """Halved across their longer side until no group is too large."""
    if len(stations) <= largest:
        return [stations]
    from_north = sorted(stations, key=lambda station: -station.point.lat)
    from_west = sorted(stations, key=lambda station: station.point.lon)
    ordered = max(from_north, from_west, key=lambda row: row[0].point.metres_to(row[-1].point))
    half = len(ordered) // 2
    return compact_groups(ordered[:half], largest) + compact_groups(ordered[half:], largest)


def neighbours_of(station: Station, among: list[Station]) -> list[Station]:
    """The nearest first."""
    others = (other for other in among if other is not station)
    return sorted(others, key=lambda other: other.point.metres_to(station.point))
