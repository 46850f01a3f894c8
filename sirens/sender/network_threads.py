"""Tries over the network, each in a thread of its own, so that a peer that hangs holds up nothing else.

A claim is a short lease, renewed while its try runs. When a process dies, its leases run out and another
repeats the tries under the same keys.
"""

import logging
import time
from collections.abc import Callable
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from dataclasses import dataclass
from datetime import datetime, timedelta
from threading import Thread

from django.db import connection
from django.db.models import F, QuerySet
from django.utils import timezone

from live.locking import exclusive
from sirens.device.messages import Outcome
from sirens.models import Endpoint, Transmission
from sirens.outbox import attempts
from sirens.outbox.due import waiting
from sirens.transports import blaulicht, gateway, http, webhook
from sirens.transports.interface import Send, Undelivered

logger = logging.getLogger(__name__)

BATCH = 100
LEASE = timedelta(seconds=1)
RENEWAL_SECONDS = 0.3

Due = Callable[[datetime], QuerySet[Transmission]]


@dataclass(frozen=True, eq=False)
class Try:
    row: Transmission
    send: Send


def send_off(due: Due) -> None:
    """Claim what is due, and return while it is being sent."""
    if tries := claim(due):
        in_background(lambda: _work_off(tries, due))


def in_background(work: Callable[[], None]) -> None:
    def run() -> None:
        try:
            work()
        except Exception:
            logger.exception("A round of tries broke off; its leases will run out")
        finally:
            connection.close()

    Thread(target=run, name="courier", daemon=True).start()


def claim(due: Due) -> list[Try]:
    if not due(timezone.now()).exists():
        return []
    with exclusive():
        rows = list(due(timezone.now()).select_related("webhook")[:BATCH])
        endpoints = Endpoint.objects.in_bulk({row.brigade_id for row in rows if row.brigade_id})
        tries = [Try(row, send) for row in rows if (send := _prepare(row, endpoints))]
        claimed = Transmission.objects.filter(pk__in=[each.row.pk for each in tries])
        claimed.update(attempts=F("attempts") + 1, due_at=timezone.now() + LEASE)
    return tries


def _prepare(row: Transmission, endpoints: dict[int, Endpoint]) -> Send | None:
    """A row that needs no network is settled here."""
    endpoint = endpoints.get(row.brigade_id, Endpoint()) if row.brigade_id else None
    try:
        if endpoint and row.channel == Transmission.Channel.RADIO:
            return gateway.prepare(row, endpoint)
        if row.channel == Transmission.Channel.WEBHOOK:
            return webhook.prepare(row)
        if send := blaulicht.prepare(row, endpoint):
            return send
        attempts.simulate(row)
    except Undelivered as trouble:
        attempts.fail(row, str(trouble), permanent=trouble.permanent)
    return None


def _work_off(tries: list[Try], due: Due) -> None:
    _run(tries)
    while len(tries) == BATCH and (tries := claim(due)):
        _run(tries)


def _run(tries: list[Try]) -> None:
    pool = ThreadPoolExecutor(len(tries), "try")
    running = {pool.submit(each.send): each.row for each in tries}
    pool.shutdown(wait=False)
    # A name lookup knows no time-out, so the round has one of its own.
    give_up = time.monotonic() + 2 * http.TIMEOUT_SECONDS
    while running:
        done = wait(running, RENEWAL_SECONDS, FIRST_COMPLETED).done
        with exclusive():
            ended = [f for f in running if f in done or f.done() or time.monotonic() > give_up]
            _record([(running.pop(future), _result_of(future)) for future in ended])
            waiting().filter(pk__in=[row.pk for row in running.values()]).update(
                due_at=timezone.now() + LEASE
            )
        if not connection.in_atomic_block:
            # A web process has few connections to lend, and must not lend one to a peer that hangs.
            connection.close()


def _result_of(future: Future[Outcome]) -> Outcome | Undelivered:
    if not future.done():
        return Undelivered("Zeitüberschreitung")
    try:
        return future.result()
    except Undelivered as trouble:
        return trouble
    except Exception as error:
        logger.error("A transport failed with %s", type(error).__name__)
        return Undelivered("Interner Fehler beim Senden")


def _record(results: list[tuple[Transmission, Outcome | Undelivered]]) -> None:
    for outcome, state in attempts.STATE_OF_OUTCOME.items():
        if answered := [row for row, result in results if result == outcome]:
            attempts.settle(answered, state)
    troubles = {row.pk: result for row, result in results if isinstance(result, Undelivered)}
    for row in waiting().filter(pk__in=troubles):
        trouble = troubles[row.pk]
        waiting().filter(pk=row.pk).update(due_at=attempts.next_try(row, timezone.now()))
        attempts.fail(row, str(trouble), permanent=trouble.permanent, certain=trouble.certain)
