import pytest

from geo.current_map.atlas import current_atlas
from geo.geometry.values import Location, Origins
from geo.imports.osm import import_osm
from tests.geo.land import at


@pytest.fixture
def ranker(db, tmp_path):
    """Imports an extract, and gives a function that ranks these stations for a scene."""

    def load(osm, **stations):
        import_osm(osm.saved(tmp_path))
        origins = Origins({name: at(*corner) for name, corner in stations.items()})
        return lambda *corner, **details: current_atlas().rank(
            origins, Location("Ziel", at(*corner), **details)
        )

    return load
