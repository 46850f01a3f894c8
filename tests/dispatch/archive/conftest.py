import pytest

from tests.reports.valley import settle_valley


@pytest.fixture
def valley(db):
    """The brigades by name."""
    return settle_valley()
