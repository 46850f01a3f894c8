import pytest

from demo import building
from demo.edition import read_edition
from demo.story import history
from demo.tour import current_tour


@pytest.fixture(autouse=True)
def forgotten_tour():
    """It is read once in a process."""
    yield
    current_tour.cache_clear()


@pytest.fixture
def build(db, settings, tmp_path, monkeypatch):
    """`build("ooe-2016")` builds that demo in the test's database, and gives its tour."""
    settings.DEMO, settings.HOME, settings.REALARM_SECONDS = True, tmp_path, 60
    monkeypatch.setattr(history, "MOST_SECONDS", 600)
    monkeypatch.setattr(building, "prepare_database", lambda: None)

    def built(rulebook="ooe-2016", extract=None, past_incidents=0):
        monkeypatch.setattr(history, "INCIDENTS", past_incidents)
        building.build_demo(read_edition(rulebook), extract)
        return current_tour()

    return built
