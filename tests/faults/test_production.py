"""Every accepted alarm sounds once and every deadline fires once, whatever dies."""

import signal
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.faults import ledger, scenarios
from tests.faults.checks import (
    PROMPT_SECONDS,
    assert_once_each,
    assert_realarmed_once,
    first_fired,
    seconds_until_it_sounded,
    turn_to_minute,
)
from tests.faults.stack import call_in
from tests.installation import wait_for

pytestmark = pytest.mark.services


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
