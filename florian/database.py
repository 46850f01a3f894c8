"""Creating and migrating the database on first use."""

from django.conf import settings
from django.core.management import call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from filelock import FileLock


def prepare_database() -> None:
    if _is_migrated():
        return
    with FileLock(settings.HOME / "migrate.lock"):
        call_command("migrate", verbosity=0, interactive=False)


def _is_migrated() -> bool:
    executor = MigrationExecutor(connection)
    return not executor.migration_plan(executor.loader.graph.leaf_nodes())
