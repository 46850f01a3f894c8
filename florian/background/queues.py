"""Alarms have a queue and threads of their own, so that no slow work can hold them up."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from celery.concurrency.base import apply_target
from celery.concurrency.thread import ApplyResult, TaskPool
from django.db import close_old_connections

ALARMS = "alarms"
BACKGROUND = "background"
SWEEP_TASK = "florian.sweep"
ALARM_TASKS = {SWEEP_TASK, "sirens.deliver"}
THREADS_A_LANE = 4


class LanePool(TaskPool):
    """Celery's thread pool, with a second set of threads. Threads share one copy of the map."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._alarm_lane = ThreadPoolExecutor(THREADS_A_LANE, ALARMS)

    def on_apply(
        self,
        target: Callable[..., Any],
        args: tuple[Any, ...],
        kwargs: dict[str, Any] | None = None,
        callback: Callable[..., Any] | None = None,
        accept_callback: Callable[..., Any] | None = None,
        **options: Any,
    ) -> ApplyResult:
        task_name = args[0]
        lane = self._alarm_lane if task_name in ALARM_TASKS else self.executor
        return ApplyResult(lane.submit(_run_task, target, args, kwargs, callback, accept_callback))

    def on_stop(self) -> None:
        self._alarm_lane.shutdown(cancel_futures=True)
        super().on_stop()


def _run_task(*arguments: Any) -> None:
    close_old_connections()
    apply_target(*arguments)
