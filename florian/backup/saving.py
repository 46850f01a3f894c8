"""Writing a backup from one moment of the database, while Florian goes on alarming."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from django.conf import settings
from django.db import connection
from django.db.migrations.recorder import MigrationRecorder
from django.utils import timezone

from florian.backup.damage import DAMAGE
from florian.backup.manifest import (
    FORMAT,
    KEY_FILES,
    MANIFEST,
    PRODUCT,
    Manifest,
    TableEntry,
    key_member,
    table_member,
)
from florian.backup.tables import Table, tables_as_migrated
from florian.db.preparing import refuse_unknown_migrations
from inputs.refusal import Refusal
from inputs.writing import written_whole

# Neither takes a lock that a writer would wait for.
BEGIN_SNAPSHOT = {"sqlite": "BEGIN DEFERRED", "postgresql": "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY"}


def save_backup(path: Path) -> Manifest:
    try:
        if path.exists() and not _is_backup(path):
            raise Refusal(f"{path} gibt es schon und ist keine Sicherung. Einen anderen Dateinamen wählen.")
        with written_whole(path) as file, ZipFile(file, "w", ZIP_DEFLATED, compresslevel=1) as archive:
            manifest = _write_database(archive)
            for name in manifest.keys:
                archive.writestr(key_member(name), (settings.HOME / name).read_bytes())
            archive.writestr(MANIFEST, manifest.model_dump_json(indent=1))
    except OSError as error:
        raise Refusal(f"{path} lässt sich nicht schreiben ({error.strerror}).") from None
    return manifest


def _is_backup(path: Path) -> bool:
    if not path.is_file():
        return False
    try:
        with ZipFile(path) as archive:
            return PRODUCT.encode() in archive.read(MANIFEST)
    except DAMAGE:
        return False


def _write_database(archive: ZipFile) -> Manifest:
    with _snapshot():
        migrations = sorted(MigrationRecorder(connection).applied_migrations())
        refuse_unknown_migrations(migrations, "Die Datenbank")
        return Manifest(
            product=PRODUCT,
            format=FORMAT,
            made_at=timezone.now(),
            migrations=migrations,
            keys=[name for name in KEY_FILES if (settings.HOME / name).is_file()],
            tables={name: _write_table(archive, table) for name, table in tables_as_migrated().items()},
        )


def _write_table(archive: ZipFile, table: Table) -> TableEntry:
    rows = 0
    with archive.open(table_member(table.name), "w", force_zip64=True) as member:
        for line in table.lines():
            member.write(line)
            rows += 1
    return TableEntry(columns=list(table.fields), rows=rows, last_id=table.last_id())


@contextmanager
def _snapshot() -> Iterator[None]:
    with connection.cursor() as cursor:
        cursor.execute(BEGIN_SNAPSHOT[connection.vendor])
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")
