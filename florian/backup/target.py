"""The database that a backup is restored into."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import connection, transaction

from florian.backup.tables import tables_as_migrated
from florian.db.preparing import migration_lock
from inputs.refusal import Refusal
from live import heartbeats
from live.models import Heartbeat

MIGRATIONS_TABLE = "django_migrations"
# These fill in any Florian that has merely been started.
BOOKKEEPING = {
    MIGRATIONS_TABLE,
    "auth_permission",
    "django_content_type",
    "django_session",
    "live_heartbeat",
    "live_revision",
    "sirens_saturdaytest",
}


@contextmanager
def blank_database() -> Iterator[None]:
    """One transaction, which starts without any table. If the block fails, all is as it was."""
    # SQLite changes a schema only with its foreign keys off, and switches them only outside a transaction.
    with migration_lock(), connection.constraint_checks_disabled(), transaction.atomic():
        names = connection.introspection.table_names()
        _refuse_running(names)
        _refuse_filled(names)
        cascade = " CASCADE" if connection.vendor == "postgresql" else ""
        with connection.cursor() as cursor:
            for name in names:
                cursor.execute(f"DROP TABLE {connection.ops.quote_name(name)}{cascade}")
        yield


@contextmanager
def references_checked_afterwards() -> Iterator[None]:
    """Inside `blank_database`, so that tables can be filled in any order."""
    if connection.vendor == "sqlite":
        yield
        connection.check_constraints()
        return
    with connection.cursor() as cursor:
        cursor.execute("SET CONSTRAINTS ALL DEFERRED")
        yield
        cursor.execute("SET CONSTRAINTS ALL IMMEDIATE")


def _refuse_running(names: list[str]) -> None:
    if Heartbeat._meta.db_table in names and heartbeats.beating() & heartbeats.SWEEPERS:
        raise Refusal("Auf dieser Datenbank läuft Florian gerade. Zuerst serve, worker und beat beenden.")


def _refuse_filled(names: list[str]) -> None:
    own = tables_as_migrated()
    filled = [
        name
        for name in names
        if name not in BOOKKEEPING and (name not in own or own[name].model._base_manager.exists())
    ]
    if filled:
        raise Refusal(
            f"Die Datenbank {connection.settings_dict['NAME']} ist nicht leer ({', '.join(filled[:3])}). "
            "Wiederhergestellt wird nur in eine neue Datenbank oder ein neues FLORIAN_HOME."
        )
