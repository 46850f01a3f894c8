import pytest

from tests.faults.servers import Postgres, Redis, what_is_missing
from tests.faults.stack import VILLAGES, Stack


def _server(kind):
    if missing := what_is_missing():
        pytest.skip(missing)
    with kind() as server:
        yield server


@pytest.fixture(scope="session")
def postgres():
    yield from _server(Postgres)


@pytest.fixture(scope="session")
def redis():
    yield from _server(Redis)


@pytest.fixture(scope="module")
def shared_production(tmp_path_factory, postgres, redis):
    with Stack(tmp_path_factory.mktemp("production"), postgres, redis) as stack:
        yield stack.populate(VILLAGES)
    postgres.start()
    redis.start()


@pytest.fixture(scope="module")
def shared_embedded(tmp_path_factory):
    with Stack(tmp_path_factory.mktemp("embedded")) as stack:
        yield stack.populate(VILLAGES)


def _mended(stack):
    stack.mend()
    for incident in stack.get("/incidents")["incidents"]:
        stack.post(f"/incidents/{incident['id']}/close")
    return stack


@pytest.fixture
def production(shared_production):
    """Web, worker and beat on PostgreSQL and Redis, all well, whatever the last test did to them."""
    return _mended(shared_production)


@pytest.fixture
def embedded(shared_embedded):
    return _mended(shared_embedded)
