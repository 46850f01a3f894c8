"""Asking for background work without ever waiting for the broker."""

from collections.abc import Callable

from django.db import transaction

from live.sender_thread import Courier

_courier: Courier | None = None


def hurry(task_name: str) -> None:
    """After the commit, ask a worker to run the named Celery task now rather than at the next sweep.

    This only makes things quick. The work itself is a row, which the sweep finds in any case.
    """
    if courier := _courier:
        transaction.on_commit(lambda: courier.post(task_name))


def publish_with(publish: Callable[[str], object]) -> None:
    """For processes that stay. A command that ends in a moment leaves its work to the sweep."""
    global _courier
    _courier = Courier("task", publish, pause_seconds=0.005)
