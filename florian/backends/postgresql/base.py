"""PostgreSQL with a health check that gives up. Django's own waits for ever on a server that has frozen."""

import selectors

import psycopg
from django.db.backends.postgresql import base
from psycopg.pq import ExecStatus
from psycopg.pq.abc import PGconn

from florian.backends.commit_counter import CountingCommits

PATIENCE_SECONDS = 2


class DatabaseWrapper(CountingCommits, base.DatabaseWrapper):
    def is_usable(self) -> bool:
        try:
            return self.connection is not None and _answers(self.connection.pgconn)
        except psycopg.Error:
            return False


def _answers(server: PGconn) -> bool:
    server.send_query(b"SELECT 1")
    statuses = []
    with selectors.DefaultSelector() as selector:
        selector.register(server.socket, selectors.EVENT_READ)
        while True:
            if server.is_busy():
                if not selector.select(PATIENCE_SECONDS):
                    return False
                server.consume_input()
            elif (result := server.get_result()) is not None:
                statuses.append(result.status)
            else:
                return statuses == [ExecStatus.TUPLES_OK]
