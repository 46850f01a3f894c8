from datetime import UTC, datetime

import pytest
import time_machine

from geo.datasets.mapdata import MapData
from geo.storage.store import store_map
from sirens.models import Endpoint
from sirens.outbox.reports import endpoint_reported
from sirens.sender import network_threads
from sirens.simulated_gateway import device
from sirens.simulated_gateway.server import GatewayServer
from sirens.transports import http
from tests.land import PLAIN
from tests.sirens.doing import make_brigade
from tests.sirens.peers import HttpPeer, running
from tests.sirens.sses import SECRET, BehindGateway, BuiltIn


@pytest.fixture
def clock():
    """Stands on a Wednesday evening until it is moved."""
    with time_machine.travel(datetime(2026, 3, 11, 20, 30, tzinfo=UTC), tick=False) as traveller:
        yield traveller


@pytest.fixture
def brigade(db):
    return make_brigade("A-Dorf")


@pytest.fixture(autouse=True)
def reports(monkeypatch):
    """What was passed up. Nobody else hears it: these tests' incidents are mere numbers."""
    heard = []

    def hear(report, **_):
        heard.append(report)

    monkeypatch.setattr(endpoint_reported, "receivers", [])
    endpoint_reported.connect(hear, weak=False)
    return heard


@pytest.fixture(autouse=True)
def sending_in_the_foreground(monkeypatch):
    """Another thread would not see a test's uncommitted rows."""
    monkeypatch.setattr(network_threads, "in_background", lambda work: work())


@pytest.fixture
def peer(monkeypatch):
    monkeypatch.setattr(http, "TIMEOUT_SECONDS", 0.5)
    with running(HttpPeer()) as server:
        yield server


@pytest.fixture
def gateway(brigade, client, tmp_path, monkeypatch):
    """Commands reach it over loopback. Its events come through the test client, in the test's transaction."""

    def post_to_florian(peer, url, body, headers):
        answer = client.post(url, body, "application/json", headers=headers)
        return http.Answer(answer.status_code, answer.headers, answer.content)

    monkeypatch.setattr(device, "post", post_to_florian)
    hardware = device.Gateway(brigade.pk, SECRET, "", tmp_path / "gateway.json", print)
    with running(GatewayServer(0, hardware)) as server:
        url = f"http://127.0.0.1:{server.server_port}"
        Endpoint.objects.create(brigade=brigade, gateway_url=f"{url}/commands", gateway_secret=SECRET)
        yield BehindGateway(url, hardware.report)


@pytest.fixture(params=["built in", "gateway"])
def sses(request, brigade):
    return request.getfixturevalue("gateway") if request.param == "gateway" else BuiltIn(brigade)


@pytest.fixture
def villages(db):
    store_map(MapData(places=list(PLAIN)))
