"""Every accepted alarm sounds once and every deadline fires once, whatever dies."""

import signal
from concurrent.futures import ThreadPoolExecutor
from datetime import time

import pytest
from playwright.sync_api import expect
from websockets import ConnectionClosed
from websockets.sync.client import connect

from tests.faults import ledger, scenarios
from tests.faults.checks import (
    PROMPT_SECONDS,
    assert_once_each,
    assert_realarmed_once,
    first_fired,
    seconds_until_it_sounded,
    turn_to_minute,
)
from tests.faults.stack import VILLAGES, call_in
from tests.installation import Installation, free_port, is_listening, wait_for

pytestmark = pytest.mark.services

GATEWAY_SECRET = "nur-fuer-diesen-Test-" * 2
CONNECT_GATEWAY = """
from sirens.models import Endpoint
Endpoint.objects.update_or_create(pk={brigade}, defaults=dict(gateway_url={url!r}, gateway_secret={secret!r}))
"""
TICKET_OF_THE_NEWEST_USER = """
from accounts.models import User
from live.tickets import issue_ticket
print(issue_ticket(User.objects.latest("id").pk, "console"))
"""


@pytest.mark.parametrize("moment", ["before", "after"])
def test_the_web_process_is_killed_at_the_commit_of_an_alarm(production, moment):
    scenarios.killed_at_the_commit_of_an_alarm(production, moment)


@pytest.mark.parametrize("point", ["before send", "after send", "before deadline", "after deadline"])
def test_the_worker_is_killed_and_the_others_carry_on(production, point):
    production.crash("worker", point)

    # On a busy machine another process may step in first; then the worker gets another chance.
    def killed_in_an_incident():
        incident = production.alarm(call_in(0))
        seconds_until_it_sounded(production, incident)
        assert_realarmed_once(production, incident)
        return not production.lives("worker")

    wait_for(killed_in_an_incident, 180, "the worker's death")


@pytest.mark.parametrize("point", ["before tick", "after tick"])
def test_beat_is_killed_and_the_worker_keeps_the_time(production, point):
    incident = production.alarm(call_in(0))
    production.crash("beat", point)
    wait_for(lambda: not production.lives("beat"))

    assert assert_realarmed_once(production, incident).lateness < PROMPT_SECONDS
    production.wait_for_heartbeat("worker")


@pytest.mark.parametrize("fault", ["kill", "flush", "freeze"])
def test_alarms_and_deadlines_do_not_need_redis(production, fault):
    before = production.alarm(call_in(0))
    getattr(production.redis, fault)()

    assert assert_realarmed_once(production, before).lateness < PROMPT_SECONDS
    during = production.alarm(call_in(0))
    assert seconds_until_it_sounded(production, during) < PROMPT_SECONDS

    production.mend()
    assert_once_each(production, during, realarmed=False)


def test_with_redis_and_all_workers_dead_an_alarm_sounds_within_five_seconds(production):
    production.redis.kill()
    production.kill("worker", "beat")

    incident = production.alarm(call_in(0))

    assert seconds_until_it_sounded(production, incident) < PROMPT_SECONDS
    production.wait_for_heartbeat("web")
    assert production.http.get("/healthz").status_code == 200
    assert assert_realarmed_once(production, incident).lateness < PROMPT_SECONDS


def test_beat_alone_still_fires_a_deadline(production):
    incident = production.alarm(call_in(0))
    for role in ("web", "worker"):
        production.running[role].send_signal(signal.SIGSTOP)

    turn_to_minute(production, incident, 8)
    first_fired(production, incident)

    production.revive("web", "worker")
    assert_once_each(production, incident, realarmed=True)


def test_the_worker_is_down_from_minute_seven_to_minute_nine(production):
    incident = production.alarm(call_in(0))
    turn_to_minute(production, incident, 7)
    production.kill("worker")

    turn_to_minute(production, incident, 8)
    assert first_fired(production, incident).lateness < PROMPT_SECONDS

    turn_to_minute(production, incident, 9)
    production.revive("worker")
    production.wait_for_heartbeat("scheduler")
    assert_once_each(production, incident, realarmed=True)


@pytest.mark.parametrize("fault", ["kill", "freeze"])
def test_postgresql_goes_down_over_a_deadline_and_every_process_recovers(production, fault):
    incident = production.alarm(call_in(0))
    due_at = ledger.deadlines(production, incident)[0].due_at
    processes = dict(production.running)

    getattr(production.postgres, fault)()
    refused = production.try_post("/incidents", call_in(3), key=fault)
    assert (refused.status_code, refused.json()["outcome"]) == (503, "nothing")
    assert production.http.get("/healthz").status_code == 503
    production.set_clock(due_at + scenarios.MINUTE)
    production.postgres.start()

    assert first_fired(production, incident).late
    assert len(production.get("/incidents")["incidents"]) == 1
    assert_once_each(production, incident, realarmed=True)
    assert_once_each(production, production.alarm(call_in(3), key=fault), realarmed=False)
    production.wait_for_heartbeat("scheduler")
    assert all(processes[role].poll() is None for role in production.roles)


def test_a_process_that_freezes_with_the_alarm_lock_loses_it(production):
    freeze = "import os, signal, live.locking as l\nwith l.exclusive(): os.kill(os.getpid(), signal.SIGSTOP)"
    frozen = production.start("shell", "--no-imports", "-c", freeze)
    holders = "SELECT 1 FROM pg_locks JOIN pg_stat_activity USING (pid) WHERE objid = 122 AND granted"
    wait_for(lambda: production.rows(f"{holders} AND now() - state_change > '0.5 s'"), what="the lock")

    response = production.try_post("/incidents", call_in(0))

    assert response.status_code == 201
    assert_once_each(production, response.json()["id"], realarmed=False)
    frozen.kill()


def test_a_request_that_is_repeated_at_once_alarms_once(production):
    with ThreadPoolExecutor(8) as clients:
        incidents = set(clients.map(lambda _: production.alarm(call_in(0), key="eightfold"), range(8)))

    assert len(incidents) == 1
    assert_once_each(production, incidents.pop(), realarmed=False)


def test_a_reopened_incident_does_not_revive_its_deadline(production):
    incident = production.alarm(call_in(0))
    seconds_until_it_sounded(production, incident)
    production.post(f"/incidents/{incident}/close")
    production.post(f"/incidents/{incident}/reopen")

    turn_to_minute(production, incident, 9)
    production.wait_for_sweep()

    assert_once_each(production, incident, realarmed=False)


def test_two_beats_send_one_saturday_test(production):
    production.revive("beat2")
    saturday = scenarios.coming_test_saturday(time(11, 57, 59))

    production.set_clock(saturday)

    assert scenarios.state_of_saturday_test(production, saturday) == "sent"
    wait_for(lambda: len(scenarios.probes(production)) >= len(VILLAGES))
    production.wait_for_sweep()
    assert len(set(scenarios.probes(production))) == len(scenarios.probes(production)) == len(VILLAGES)


def test_a_change_in_the_worker_reaches_an_open_page_also_after_redis_was_restarted(production):
    cookie = production.session_cookie("dispatcher")
    ticket = production.python(TICKET_OF_THE_NEWEST_USER)
    address = f"ws://127.0.0.1:{production.port}/live/{ticket}/"
    login = {"origin": production.url, "additional_headers": {"Cookie": "{name}={value}".format(**cookie)}}

    with connect(address, proxy=None, **login) as page:
        # channels-redis asks Redis anew every 5 s; with a shorter time-out it would drop the page here.
        with pytest.raises(TimeoutError):
            page.recv(timeout=5.5)
        production.redis.kill()
        with pytest.raises(ConnectionClosed):
            page.recv(timeout=60)
    production.mend()
    incident = production.alarm(call_in(0))
    wait_for(lambda: not ledger.unconfirmed(production, incident))
    production.wait_for_sweep()

    with connect(address, proxy=None, **login) as page:
        turn_to_minute(production, incident, 8)
        before_the_realarm = iter(lambda: page.recv(timeout=60), "now")
        assert set(before_the_realarm) <= {"changed"}


def test_the_console_keeps_the_call_and_says_that_nothing_was_sent(production, open_page):
    page = open_page(production, "/leitstelle/", "dispatcher")
    typed = {"#where": call_in(0)["where"], "#caller": "Maria Huber", "#what": "Mistkübelbrand"}
    for field, text in typed.items():
        page.fill(field, text)
    page.wait_for_selector("#proposal:not(.pending) #plan-head")

    production.postgres.kill()
    page.keyboard.press("Control+Enter")

    expect(page.locator("#trouble")).to_contain_text("nichts gesendet")
    assert {field: page.input_value(field) for field in typed} == typed

    production.mend()
    assert production.get("/incidents")["incidents"] == []
    page.keyboard.press("Control+Enter")
    [incident] = wait_for(lambda: production.get("/incidents")["incidents"])
    assert_once_each(production, incident["id"], realarmed=False)

    production.kill("worker")
    expect(page.get_by_text("Wächter: Notbetrieb")).to_be_visible()


@pytest.fixture(scope="module")
def gateway(shared_production):
    """The last village's SSES as a process behind HTTP. Gives the lines that it prints when it sounds."""
    port = free_port()
    with Installation(shared_production.home / "gateway", GATEWAY_SECRET=GATEWAY_SECRET) as sses:
        [(brigade,)] = shared_production.rows("SELECT id FROM alarmordnung_brigade WHERE name = 'Dorf 5'")
        sses.start("sses_gateway", "--endpoint", brigade, "--port", port, "--florian", shared_production.url)
        url = f"http://127.0.0.1:{port}/commands"
        shared_production.python(CONNECT_GATEWAY.format(brigade=brigade, url=url, secret=GATEWAY_SECRET))
        wait_for(lambda: is_listening(port), 180)
        yield lambda: [line for line in sses.log.read_text().splitlines() if " F Dorf 5/" in line]


@pytest.mark.parametrize("point", ["before post", "after post"])
def test_the_worker_is_killed_at_the_send_to_a_gateway(production, gateway, point):
    production.crash("worker", point)

    def killed_in_an_incident():
        before = len(gateway())
        incident = production.alarm(call_in(5))
        wait_for(lambda: not ledger.unconfirmed(production, incident), what="the confirmation")
        production.wait_for_sweep()
        assert len(gateway()) == before + 1
        killed = not production.lives("worker")
        production.post(f"/incidents/{incident}/close")
        return killed

    wait_for(killed_in_an_incident, 180, "the worker's death")
