import json
from concurrent.futures import ThreadPoolExecutor
from uuid import uuid4

import pytest
from django.utils import timezone

from inputs.refusal import Refusal
from sirens.device.signing import signed_headers
from sirens.models import Endpoint, Transmission
from sirens.outbox.due import command_of
from sirens.outbox.reports import Confirmed, Fault, Manned, Unconfirmed
from sirens.sender import network_threads
from sirens.simulated_gateway.memory import load_memory
from sirens.transports.gateway import send
from sirens.transports.interface import Undelivered
from tests.installation import free_port
from tests.sirens import peers
from tests.sirens.doing import alarm, close, make_brigade, sweep, sweep_for
from tests.sirens.sses import SECRET

pytestmark = pytest.mark.usefixtures("clock")


def event(brigade, **fields):
    own = {"key": str(uuid4()), "endpoint": brigade.pk, "at": timezone.now().isoformat(), "kind": "fault"}
    return json.dumps(own | {"text": "Akku"} | fields).encode()


def hand_in(client, brigade, body, headers=None):
    signed = signed_headers(SECRET, "event", body) if headers is None else headers
    return client.post(
        f"/sirenen/{brigade.pk}/gateway/", body, "application/json", headers=signed
    ).status_code


def test_a_replayed_event_is_refused_and_a_repeated_one_counts_once(gateway, client, brigade, reports):
    body = event(brigade)
    headers = signed_headers(SECRET, "event", body)
    assert [hand_in(client, brigade, body, sent) for sent in (headers, headers, None)] == [200, 409, 200]
    assert reports == [Fault(brigade.pk, "Akku")]


def test_an_event_needs_a_fresh_signature_of_its_own(gateway, client, brigade, clock, reports):
    body = event(brigade)
    stale = signed_headers(SECRET, "event", body)
    clock.shift(31)
    wrong = [signed_headers("x" * 32, "event", body), signed_headers(SECRET, "command", body)]
    for headers in ({}, stale, signed_headers(SECRET, "event", b"{}"), *wrong):
        assert hand_in(client, brigade, body, headers) == 401
    assert reports == []


def test_a_simulated_endpoint_takes_no_events_over_http(client, brigade):
    body = event(brigade)
    assert hand_in(client, brigade, body, signed_headers("", "event", body)) == 401


@pytest.mark.parametrize(
    "fault",
    [
        {"kind": "x"},
        {"endpoint": 0},
        {"text": "x" * 501},
        {"at": "0001-01-01T00:00+05:00"},
        {"incident": 2**70},
    ],
)
def test_an_unreadable_event_is_refused(gateway, client, brigade, reports, fault):
    assert (hand_in(client, brigade, event(brigade, **fault)), reports) == (422, [])


def test_a_gateway_cannot_answer_for_another_brigade(gateway, client, brigade, reports):
    (foreign,) = alarm(make_brigade("B-Dorf"), "F")
    hand_in(client, brigade, event(brigade, kind="manned", answered_keys=[str(foreign.key)]))
    hand_in(client, brigade, event(brigade, kind="finished", incident=1))
    assert reports == [Manned(brigade.pk, ())]


def test_the_gateway_refuses_a_replayed_and_an_unsigned_command(gateway, brigade):
    body = command_of(alarm(brigade, "F")[0]).model_dump_json().encode()
    plain = {"Content-Type": "application/json"}
    signed = plain | signed_headers(SECRET, "command", body)
    answers = [
        gateway.client.post(f"{gateway.url}/commands", content=body, headers=h)
        for h in (plain, signed, signed)
    ]
    assert ([answer.status_code for answer in answers], gateway.sounded()) == ([401, 200, 409], ["F"])


def test_a_wrong_key_is_reported_at_once_and_can_be_mended(gateway, brigade, clock, reports):
    Endpoint.objects.update(gateway_secret="x" * 32)
    alarm(brigade, "F")
    sweep()
    assert "Schlüssel und Uhrzeit" in reports[0].reason
    Endpoint.objects.update(gateway_secret=SECRET)
    sweep_for(clock, 1)
    assert gateway.sounded() == ["F"]


@pytest.mark.parametrize("answer", [peers.OK, peers.BROKEN, peers.GARBAGE])
def test_an_answer_without_a_signed_confirmation_is_a_failure_at_once(peer, brigade, reports, answer):
    Endpoint.objects.create(brigade=brigade, gateway_url=peer.url, gateway_secret=SECRET)
    peer.answers = [answer]
    alarm(brigade, "F")
    sweep()
    assert ([type(report) for report in reports], Transmission.objects.get().state) == (
        [Unconfirmed],
        "waiting",
    )


def test_a_gateway_that_is_down_is_reported_at_once(brigade, reports):
    Endpoint.objects.create(
        brigade=brigade, gateway_url=f"http://127.0.0.1:{free_port()}", gateway_secret=SECRET
    )
    alarm(brigade, "F")
    sweep()
    assert [report.reason for report in reports] == ["Das Gateway ist nicht erreichbar"]


@pytest.mark.parametrize("dies_after_sending", [False, True])
def test_a_dead_claimers_row_is_taken_over_and_sounds_once(
    gateway, brigade, clock, reports, dies_after_sending
):
    alarm(brigade, "F")
    (claimed,) = network_threads.claim(lambda now: Transmission.objects.all())
    if dies_after_sending:
        claimed.send()
    sweep()
    assert reports == []
    sweep_for(clock, 1)
    assert (gateway.sounded(), [type(report) for report in reports]) == (["F"], [Confirmed])


def test_a_command_in_flight_is_void_once_its_withdrawal_has_arrived(gateway, brigade):
    alarm(brigade, "F")
    (in_flight,) = network_threads.claim(lambda now: Transmission.objects.all())
    close()
    sweep()
    with pytest.raises(Undelivered):
        in_flight.send()
    assert gateway.sounded() == []


def test_a_withdrawal_overtakes_a_command_that_waits_for_the_gateways_radio(gateway, brigade):
    gateway.link(delay=1)
    alarm(brigade, "F")
    (in_flight,) = network_threads.claim(lambda now: Transmission.objects.all())
    with ThreadPoolExecutor() as pool:
        pool.submit(in_flight.send)
        close()
        sweep()
    assert gateway.sounded() == []


def test_the_gateway_keeps_its_keys_on_disk(gateway, brigade, tmp_path):
    command = command_of(alarm(brigade, "F")[0])
    send(f"{gateway.url}/commands", SECRET, command)
    assert list(load_memory(tmp_path / "gateway.json", brigade.pk).acts) == [command.key]
    with pytest.raises(Refusal, match="gehört zur SSES"):
        load_memory(tmp_path / "gateway.json", brigade.pk + 1)
