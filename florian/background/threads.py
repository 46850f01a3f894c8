"""The threads that each long-lived process runs beside its main job."""

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import Event, Thread

from django.conf import settings
from django.db import close_old_connections, connections

from florian.background import celery_app, failover, sweeping
from florian.background.failover import StandIn
from florian.background.preloading import keep_warm
from florian.monitoring import auditor
from live.background import publish_with
from live.switch_interval import short_turns

STOP_SECONDS = 2


@contextmanager
def keeping_time(stand_in: StandIn) -> Iterator[None]:
    _prepare_process()
    # What came due during an outage goes out before anything new is accepted.
    sweeping.attempt(stand_in.watch)
    connections.close_all()
    stopping = Event()
    watches = [_repeat(job, 0.2, stopping) for job in (stand_in.watch_deadlines, stand_in.watch)]
    _repeat(short_turns()(keep_warm), 1, stopping)
    _repeat(auditor.report, 1, stopping)
    _repeat(short_turns()(stand_in.do_chores), 2, stopping)
    try:
        yield
    finally:
        stopping.set()
        for watch in watches:
            watch.join(STOP_SECONDS)


@contextmanager
def beside_the_web_server() -> Iterator[None]:
    with keeping_time(failover.for_web() if settings.REDIS_URL else failover.for_worker()):
        if settings.REDIS_URL:
            yield
        else:
            with _embedded_celery():
                yield


@contextmanager
def _embedded_celery() -> Iterator[None]:
    worker, beat = celery_app.make_worker(), celery_app.make_beat()
    Thread(target=worker.start, name="worker", daemon=True).start()
    Thread(target=beat.start, name="beat", daemon=True).start()
    try:
        yield
    finally:
        beat.stop()
        worker.stop()


def _prepare_process() -> None:
    # A wrong `sweeps.py` stops the start, rather than each sweep.
    sweeping.listed("STEPS")
    publish_with(celery_app.publish)
    keep_warm()
    # A full collection would otherwise walk the whole map, in the middle of a call.
    gc.freeze()
    # A request makes thousands of objects that it frees by itself.
    gc.set_threshold(20_000)


def _repeat(job: Callable[[], None], pause_seconds: float, stopping: Event) -> Thread:
    def loop() -> None:
        while not stopping.wait(pause_seconds):
            close_old_connections()
            sweeping.attempt(job)

    thread = Thread(target=loop, name=job.__name__, daemon=True)
    thread.start()
    return thread
