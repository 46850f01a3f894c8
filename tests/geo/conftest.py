import pytest

from geo.atlas import current_atlas
from geo.store import store_map
from tests.geo.land import land


@pytest.fixture
def atlas(db):
    store_map(land(), origin="Testland")
    return current_atlas()
