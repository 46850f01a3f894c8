"""The Celery app: on Redis in production, on the memory broker when embedded."""

from celery import Celery
from celery.beat import Scheduler, Service
from celery.worker import WorkController
from django.conf import settings

from florian.background import sweeping
from florian.background.queues import ALARM_TASKS, ALARMS, BACKGROUND, SWEEP_TASK, THREADS_A_LANE, LanePool
from live import heartbeats

# Each sweep does all that is due, so those that piled up during an outage are worth nothing.
STALE_AFTER_SECONDS = 5

# Kombu's sockets wait for ever unless told otherwise.
_REDIS_OPTIONS = {
    "socket_timeout": 2,
    "socket_connect_timeout": 1,
    "socket_keepalive": True,
    "health_check_interval": 5,
    "max_retries": 0,
}

# Without Celery's Django fix-up, which reconnects to the database for each task.
app = Celery("florian", fixups=[])
app.conf.update(
    broker_url=settings.REDIS_URL or "memory://localhost",
    broker_transport_options=_REDIS_OPTIONS if settings.REDIS_URL else {"polling_interval": 0.01},
    broker_connection_max_retries=None,
    broker_connection_retry_on_startup=True,
    broker_channel_error_retry=True,
    task_publish_retry=False,
    task_ignore_result=True,
    task_queues={name: {"exchange": name, "routing_key": name} for name in (ALARMS, BACKGROUND)},
    task_default_queue=BACKGROUND,
    task_routes={name: {"queue": ALARMS} for name in ALARM_TASKS},
    # No limit, or slow work that waits for its lane would use up the allowance and shut out alarms.
    worker_prefetch_multiplier=0,
    worker_enable_remote_control=False,
    worker_cancel_long_running_tasks_on_connection_loss=False,
    # An interval, because a crontab pauses for an hour when summer time ends.
    beat_schedule={"sweep": {"task": SWEEP_TASK, "schedule": 1, "options": {"expires": STALE_AFTER_SECONDS}}},
)
app.set_default()
app.autodiscover_tasks(settings.OWN_APPS)


@app.task(name=SWEEP_TASK)
def sweep() -> None:
    sweeping.attempt(_scheduled_sweep)


def _scheduled_sweep() -> None:
    sweeping.sweep(heartbeats.WORKER, heartbeats.SCHEDULER)


def publish(task_name: str) -> None:
    app.send_task(task_name, expires=STALE_AFTER_SECONDS if task_name in ALARM_TASKS else None)


def make_worker() -> WorkController:
    return app.WorkController(
        pool_cls=LanePool,
        concurrency=THREADS_A_LANE,
        without_gossip=True,
        without_mingle=True,
        without_heartbeat=True,
    )


def make_beat() -> Service:
    """Its schedule is kept in memory: what is due is written in the database, not in a file of beat's."""
    return Service(app, scheduler_cls=Scheduler, max_interval=1)
