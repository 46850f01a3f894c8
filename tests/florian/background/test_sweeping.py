from datetime import timedelta
from threading import Event

import pytest
from django.utils import timezone

from florian.background import celery_app, failover, queues, sweeping
from live import heartbeats
from live.heartbeats import SWEEPERS, SWEPT_UP_TO, WEB_FALLBACK, WORKER
from tests.installation import wait_for

pytestmark = pytest.mark.django_db


@pytest.fixture
def done(monkeypatch, time_machine):
    """What ran, of a failing step, a sound step and a chore."""
    time_machine.move_to(timezone.now(), tick=False)
    ran = []
    jobs = {"STEPS": [lambda: 1 / 0, lambda: ran.append("step")], "CHORES": [lambda: ran.append("chore")]}
    monkeypatch.setattr(sweeping, "listed", jobs.get)
    monkeypatch.setattr(sweeping, "close_old_connections", lambda: None)
    return ran


def worker_last_seen(seconds_ago):
    for name in (WORKER, SWEPT_UP_TO):
        heartbeats.beat(name, timezone.now() - timedelta(seconds=seconds_ago))


def test_a_failing_step_is_logged_and_the_round_goes_on(done, caplog):
    sweeping.sweep(WORKER)

    assert done == ["step"]
    assert heartbeats.beating() == {WORKER, SWEPT_UP_TO}
    assert caplog.records[0].exc_info[0] is ZeroDivisionError


def test_every_app_lists_only_callables():
    jobs = sweeping.listed("STEPS") + sweeping.listed("CHORES")

    assert jobs
    assert all(map(callable, jobs))


@pytest.mark.parametrize(
    ("silence", "steps", "beating"),
    [(1.0, [], {WORKER}), (1.5, ["step"], {WORKER}), (3.0, ["step"], {WEB_FALLBACK})],
)
def test_the_web_process_sweeps_at_the_first_missing_round_and_says_so_later(done, silence, steps, beating):
    worker_last_seen(silence)

    failover.for_web().watch()

    assert (done, heartbeats.beating() & SWEEPERS) == (steps, beating)


def test_a_slow_round_does_not_hide_what_came_due_while_it_ran(done, time_machine):
    sweeping.listed("STEPS").append(lambda: time_machine.shift(1.5))
    sweeping.sweep(WORKER)

    failover.for_web().watch()

    assert done == ["step", "step"]


def test_a_worker_without_beat_sweeps_by_itself(done):
    worker_last_seen(1.2)

    failover.for_worker().watch()

    assert done == ["step"]
    assert heartbeats.silences()[WORKER] == timedelta(0)


@pytest.mark.parametrize(("silence", "chores"), [(0, 0), (10, 1)])
def test_the_web_process_does_the_chores_only_without_workers(done, silence, chores):
    worker_last_seen(silence)
    web = failover.for_web()

    web.watch()
    web.do_chores()
    web.do_chores()

    assert done.count("chore") == chores


@pytest.mark.parametrize(
    ("task", "queue"), [("sirens.deliver", "alarms"), ("florian.sweep", "alarms"), ("geo.any", "background")]
)
def test_alarms_have_a_queue_of_their_own(task, queue):
    assert celery_app.app.amqp.router.route({}, task)["queue"].name == queue


def test_slow_work_on_every_thread_does_not_hold_up_an_alarm():
    released, finished = Event(), []
    pool = queues.LanePool(queues.THREADS_A_LANE)
    try:
        for _ in range(3 * queues.THREADS_A_LANE):
            pool.on_apply(lambda name: released.wait(), ("geo.slow",), callback=finished.append)
        pool.on_apply(lambda name: name, ("sirens.deliver",), callback=finished.append)

        assert wait_for(lambda: finished) == ["sirens.deliver"]
    finally:
        released.set()
        pool.on_stop()
