"""Reaching the database, and creating and migrating it on first use."""

import re
import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, nullcontext

from django.conf import settings
from django.core.management import call_command
from django.db import DatabaseError, connection, transaction
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from filelock import FileLock

from inputs.refusal import Refusal

_MIGRATION_LOCK = 123
# Waiting mends none of these.
_REJECTED = re.compile("authentication failed|does not exist|no password supplied|pg_hba.conf")


def prepare_database(wait_seconds: float = 0) -> None:
    """Embedded, always migrate. PostgreSQL only when empty: other hosts may still run the old release."""
    reach_database(wait_seconds)
    if _is_migrated():
        return
    with migration_lock():
        if connection.vendor == "sqlite":
            migrate()
        elif is_blank():
            # In one transaction, so that a first start that is cut short leaves the database empty.
            with transaction.atomic():
                migrate()
        elif not _is_migrated():
            raise Refusal(
                "Die Datenbank gehört zu einer älteren Version von Florian. "
                "Zuerst sichern, dann „florian migrate“ ausführen."
            )


def migrate() -> None:
    call_command("migrate", verbosity=0, interactive=False, skip_checks=True)


def reach_database(wait_seconds: float = 0) -> None:
    end = time.monotonic() + wait_seconds
    announced = False
    while True:
        try:
            return _connect()
        except DatabaseError as error:
            may_come_up = connection.vendor == "postgresql" and not _REJECTED.search(str(error))
            if not may_come_up or time.monotonic() >= end:
                raise Refusal(describe_failure(error)) from None
            if not announced:
                print(f"{describe_failure(error)} Warte bis zu {wait_seconds:.0f} s.", file=sys.stderr)
                announced = True
        time.sleep(0.5)


def _connect() -> None:
    # Switching a new SQLite file to WAL fails at once, without waiting, if another process does the same.
    with migration_lock() if connection.vendor == "sqlite" else nullcontext():
        connection.ensure_connection()


def describe_failure(error: Exception) -> str:
    """Only the first line of the cause: the following ones may quote a row."""
    database = connection.settings_dict
    place = f" auf {database['HOST']}:{database['PORT'] or 5432}" if database["HOST"] else ""
    cause = str(error).partition("\n")[0]
    return f"Die Datenbank {database['NAME']}{place} ist nicht benutzbar ({cause})."


@contextmanager
def migration_lock() -> Iterator[None]:
    if connection.vendor == "sqlite":
        with FileLock(settings.HOME / "migrate.lock"):
            yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [_MIGRATION_LOCK])
    try:
        yield
    finally:
        # The lock ends with its session.
        connection.close()


def is_blank() -> bool:
    return not MigrationRecorder(connection).applied_migrations()


def refuse_unknown_migrations(migrations: Iterable[tuple[str, str]], source: str) -> None:
    on_disk = MigrationLoader(None).disk_migrations
    squashed = {key for migration in on_disk.values() for key in migration.replaces}
    # An app that has been removed leaves its migrations' records behind.
    apps = {app for app, _ in on_disk}
    if unknown := sorted({key for key in migrations if key[0] in apps} - on_disk.keys() - squashed):
        raise Refusal(
            f"{source} stammt von einer neueren Version von Florian (Migration {'.'.join(unknown[0])}). "
            "Zuerst Florian aktualisieren."
        )


def _is_migrated() -> bool:
    loader = MigrationLoader(connection)
    refuse_unknown_migrations(loader.applied_migrations, "Die Datenbank")
    return loader.graph.nodes.keys() <= loader.applied_migrations.keys()
