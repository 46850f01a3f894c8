import pytest

from tests.dispatch.three_brigades import settle_valley


@pytest.fixture
def valley(db):
    """The brigades by name."""
    return settle_valley()
