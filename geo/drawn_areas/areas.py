"""Areas that the LFKdo has drawn. Inside one, its name is the place, whatever the imports say."""

from typing import Any

from geo.datasets.mapdata import Boundary, MapData, Place
from geo.datasets.sources import Source
from geo.storage.store import read_source, revise_map


def drawn_areas() -> list[Boundary]:
    return read_source(Source.AREAS).boundaries


def label_of(place: Place | Boundary) -> str:
    """With its Gemeinde, which tells namesakes apart."""
    return place.name if place.municipality in ("", place.name) else f"{place.name} ({place.municipality})"


def draw_area(actor: object, name: str, municipality: str, shape: Any) -> None:
    """It replaces the place's earlier drawing, and holds where it overlaps that of another."""
    area = Boundary(name, shape, False, municipality)
    _revise(actor, f"{name} gezeichnet", name, municipality, [area])


def remove_area(actor: object, name: str, municipality: str) -> None:
    _revise(actor, f"{name} entfernt", name, municipality, [])


def _revise(actor: object, what: str, name: str, municipality: str, added: list[Boundary]) -> None:
    def revised(stored: MapData) -> MapData:
        others = [
            area for area in stored.boundaries if (area.name, area.municipality) != (name, municipality)
        ]
        return MapData(boundaries=others + added)

    revise_map(Source.AREAS, revised, origin=what, actor=actor)
