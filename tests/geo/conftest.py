import pytest

from geo.current_map.atlas import current_atlas
from geo.storage.store import store_map
from tests.geo.land import land


@pytest.fixture
def atlas(db):
    store_map(land(), origin="Testland")
    return current_atlas()
