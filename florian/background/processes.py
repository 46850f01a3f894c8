"""The production processes beside the web server."""

import sys

from django.conf import settings

from florian.background import celery_app, failover
from florian.background.threads import keeping_time
from florian.server.serving import until_stopped
from inputs.refusal import Refusal


def run_worker() -> None:
    _require_redis("worker")
    with until_stopped(), keeping_time(failover.for_worker()):
        worker = celery_app.make_worker()
        print("Florian-Worker läuft.", flush=True)
        worker.start()
        sys.exit(worker.exitcode)


def run_beat() -> None:
    _require_redis("beat")
    with until_stopped(), keeping_time(failover.for_beat()):
        print("Florian-Beat läuft.", flush=True)
        celery_app.make_beat().start()


def _require_redis(command: str) -> None:
    if not settings.REDIS_URL:
        raise Refusal(f"„florian {command}“ braucht FLORIAN_REDIS_URL. Ohne Redis genügt „florian serve“.")
