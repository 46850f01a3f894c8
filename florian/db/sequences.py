"""SQLite forgets how far a table has counted when a migration rebuilds it, and goes on from its highest row.

After a restore the count is far beyond that row, and the numbers between belong to incidents that were lost.
"""

from typing import Any

from django.db import connections

_before: dict[str, list[tuple[str, int]]] = {}


def note_counters(using: str, **details: Any) -> None:
    connection = connections[using]
    if connection.vendor == "sqlite":
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1 FROM sqlite_master WHERE name = 'sqlite_sequence'")
            if cursor.fetchone():
                _before[using] = cursor.execute("SELECT name, seq FROM sqlite_sequence").fetchall()


def put_back_counters(using: str, **details: Any) -> None:
    with connections[using].cursor() as cursor:
        for name, count in _before.pop(using, []):
            cursor.execute("UPDATE sqlite_sequence SET seq = max(seq, %s) WHERE name = %s", [count, name])
