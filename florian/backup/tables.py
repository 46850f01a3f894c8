"""Rows to JSON and back, the same on both databases, with nothing rounded or filled in."""

import json
from base64 import b64decode, b64encode
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date, time, timedelta
from itertools import islice
from typing import Any

from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.db.models import AutoField, BinaryField, Field, JSONField, Model
from django.utils.duration import duration_iso_string

BATCH = 500


@dataclass(frozen=True)
class Table:
    model: type[Model]

    @property
    def name(self) -> str:
        return self.model._meta.db_table

    @property
    def fields(self) -> dict[str, Field]:
        stored = self.model._meta.local_concrete_fields
        return {str(field.column): field for field in stored if not field.generated}

    def lines(self) -> Iterator[bytes]:
        rows = self.model._base_manager.order_by("pk").values_list(*(f.attname for f in self.fields.values()))
        for row in rows.iterator(BATCH):
            yield json.dumps(row, default=_as_text).encode() + b"\n"

    def insert(self, columns: list[str], lines: Iterable[bytes]) -> int:
        """By plain SQL, because saving a model would stamp `auto_now` fields anew."""
        fields = [self.fields[column] for column in columns]
        quoted = ", ".join(map(connection.ops.quote_name, columns))
        sql = f"INSERT INTO {self._quoted} ({quoted}) VALUES ({', '.join(['%s'] * len(columns))})"
        rows = (
            [_for_database(*pair) for pair in zip(fields, json.loads(line), strict=True)] for line in lines
        )
        count = 0
        with connection.cursor() as cursor:
            while batch := list(islice(rows, BATCH)):
                cursor.executemany(sql, batch)
                count += len(batch)
        return count

    def last_id(self) -> int | None:
        """Deleted rows count too: a number that the outside world has seen is never given out again."""
        if not isinstance(self.model._meta.pk, AutoField):
            return None
        with connection.cursor() as cursor:
            if connection.vendor == "sqlite":
                cursor.execute("SELECT max(seq) FROM sqlite_sequence WHERE name = %s", [self.name])
            else:
                cursor.execute("SELECT pg_sequence_last_value(pg_get_serial_sequence(%s, %s))", self._serial)
            last = cursor.fetchone()[0]
            cursor.execute(f"SELECT max({connection.ops.quote_name(self._serial[1])}) FROM {self._quoted}")
            return max(last or 0, cursor.fetchone()[0] or 0)

    def continue_after(self, last_id: int) -> None:
        with connection.cursor() as cursor:
            if connection.vendor == "sqlite":
                cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [self.name])
                cursor.execute("INSERT INTO sqlite_sequence VALUES (%s, %s)", [self.name, last_id])
            else:
                cursor.execute("SELECT setval(pg_get_serial_sequence(%s, %s), %s)", [*self._serial, last_id])

    @property
    def _quoted(self) -> str:
        return connection.ops.quote_name(self.name)

    @property
    def _serial(self) -> tuple[str, str]:
        return self._quoted, str(self.model._meta.pk.column)


def tables_as_migrated() -> dict[str, Table]:
    """As the database has them now, which may be older than today's models."""
    loader = MigrationLoader(connection)
    applied = [key for key in loader.applied_migrations if key in loader.graph.nodes]
    models = loader.graph.make_state(applied, real_apps=loader.unmigrated_apps).apps.get_models(True)
    tables = [Table(model) for model in models if model._meta.managed and not model._meta.proxy]
    return {table.name: table for table in tables}


def _as_text(value: object) -> str:
    if isinstance(value, bytes | memoryview):
        return b64encode(value).decode()
    if isinstance(value, date | time):
        return value.isoformat()
    return duration_iso_string(value) if isinstance(value, timedelta) else str(value)


def _for_database(field: Field, value: Any) -> Any:
    if isinstance(field, JSONField) and (value is not None or not field.null):
        return field.get_db_prep_value(value, connection)
    if value is None:
        return None
    typed = b64decode(value) if isinstance(field, BinaryField) else field.to_python(value)
    return field.get_db_prep_save(typed, connection)
