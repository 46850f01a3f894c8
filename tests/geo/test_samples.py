"""Against real public data."""

import json
from datetime import timedelta

import pytest
import shapely
from django.utils import timezone

from geo.current_map import basemap
from geo.current_map.atlas import current_atlas
from geo.geometry.values import Origins, Point
from geo.imports.boundaries import import_boundaries
from geo.imports.kilometres import import_kilometres
from geo.imports.osm import import_osm
from geo.imports.places import import_places
from geo.road_closures.closures import close_road, open_road


@pytest.fixture(autouse=True)
def _load_at_once(db, monkeypatch):
    """Another thread would not see the test's transaction."""
    monkeypatch.setattr(basemap, "LOADED_AT_ONCE", 10**12)


def test_closing_the_road_to_planken_changes_the_order_and_opening_restores_it(samples):
    import_osm(samples / "data/liechtenstein.osm.pbf")
    brigades = json.loads((samples / "cases/liechtenstein/region.json").read_text())["brigades"]
    stations = Origins({b["name"]: Point(b["lat"], b["lon"]) for b in brigades})

    def order():
        atlas = current_atlas()
        return [name for name, _ in atlas.rank(stations, atlas.resolve("Schaan"))]

    before = order()
    ring = (
        shapely.Point(stations.points["Planken"].lon, stations.points["Planken"].lat).buffer(0.008).exterior
    )
    closure = close_road("Test", shapely.LineString(ring), timezone.now() + timedelta(hours=1), "Mure")
    assert order()[-1] == "Planken" != before[-1]
    open_road("Test", closure)
    assert order() == before


def test_burgenlands_files_place_a_motorway_kilometre_and_a_village(samples):
    import_places(samples / "data/ortsliste.csv")
    import_kilometres(samples / "data/road_kilometres.geojson")
    import_boundaries(samples / "data/gemeinden_burgenland.geojson")
    features = json.loads((samples / "data/road_kilometres.geojson").read_text())["features"]
    [(lon, lat)] = [
        f["geometry"]["coordinates"] for f in features if f["properties"] == {"strasse": "A4", "km": 43.5}
    ]
    atlas = current_atlas()
    assert atlas.resolve("A4 km 43,5").point.metres_to(Point(lat, lon)) < 100
    assert atlas.resolve("a4 43.5 Richtung Wien").km_rising is False
    assert atlas.resolve("Kleinhöflein").municipality == "Eisenstadt"
    assert len({place.municipality for place in atlas.places}) == 171
