"""Reading a backup into an empty database: all of it, or nothing."""

from contextlib import ExitStack
from pathlib import Path
from zipfile import ZipFile

from django.conf import settings
from django.db import DataError, IntegrityError, connection
from django.db.migrations.executor import MigrationExecutor

from florian.backup.damage import DAMAGE
from florian.backup.manifest import (
    FORMAT,
    KEY_FILES,
    MANIFEST,
    PRODUCT,
    Header,
    Manifest,
    TableEntry,
    key_member,
    table_member,
)
from florian.backup.numbering import skip_lost_numbers
from florian.backup.silencing import stand_down
from florian.backup.tables import Table, tables_as_migrated
from florian.backup.target import blank_database, references_checked_afterwards
from florian.db.preparing import migrate, refuse_unknown_migrations
from inputs.refusal import Refusal
from inputs.writing import written_whole


def restore_backup(path: Path, *, keep_numbering: bool = False) -> tuple[Manifest, list[str]]:
    """Returns the manifest, and what was done to keep old alarms silent and their numbers their own.

    `keep_numbering` is for a move: the installation was stopped before the backup, and never ran again.
    """
    try:
        with _open(path) as archive:
            manifest = _read_manifest(archive)
            # The keys are drafted first and put in place after the commit.
            with ExitStack() as keys:
                _draft_keys(archive, manifest, keys)
                with blank_database():
                    _load_database(archive, manifest)
                    migrate()
                    notes = [] if keep_numbering else skip_lost_numbers(manifest)
                    notes += stand_down(manifest.made_at)
            return manifest, notes
    except Refusal as refusal:
        raise Refusal(f"{path}: {refusal} Es wurde nichts wiederhergestellt.") from None
    except OSError as error:
        raise Refusal(
            f"{error.filename or path}: {error.strerror}. Es wurde nichts wiederhergestellt."
        ) from None


def _open(path: Path) -> ZipFile:
    if not path.is_file():
        raise Refusal("Diese Datei gibt es nicht.")
    try:
        return ZipFile(path)
    except DAMAGE:
        raise Refusal("Die Datei ist keine Sicherung von Florian, oder sie ist unvollständig.") from None


def _read_manifest(archive: ZipFile) -> Manifest:
    try:
        text = archive.read(MANIFEST)
        header = Header.model_validate_json(text)
        if header.product != PRODUCT:
            raise ValueError(header.product)
        if header.format > FORMAT:
            raise Refusal(
                f"Die Sicherung hat Format {header.format}, dieses Florian liest bis Format {FORMAT}. "
                "Zuerst Florian aktualisieren."
            )
        return Manifest.model_validate_json(text)
    except DAMAGE:
        raise Refusal(
            f"Die Datei ist keine Sicherung von Florian: {MANIFEST} fehlt oder ist beschädigt."
        ) from None


def _draft_keys(archive: ZipFile, manifest: Manifest, drafts: ExitStack) -> None:
    for name in KEY_FILES:
        if name in manifest.keys:
            try:
                key = archive.read(key_member(name))
            except DAMAGE:
                raise Refusal(f"{key_member(name)} fehlt oder ist beschädigt.") from None
            drafts.enter_context(written_whole(settings.HOME / name)).write(key)


def _load_database(archive: ZipFile, manifest: Manifest) -> None:
    _build_schema(manifest.migrations)
    tables = tables_as_migrated()
    if odd := sorted(tables.keys() ^ manifest.tables.keys()):
        raise Refusal(f"Die Tabelle {odd[0]} passt nicht zu den Migrationen in {MANIFEST}.")
    try:
        with references_checked_afterwards():
            for name, table in tables.items():
                _load_table(archive, table, manifest.tables[name])
    except IntegrityError:
        raise Refusal("Einträge verweisen auf andere, die in der Sicherung fehlen.") from None


def _build_schema(migrations: list[tuple[str, str]]) -> None:
    refuse_unknown_migrations(migrations, "Die Sicherung")
    executor = MigrationExecutor(connection)
    loader = executor.loader
    if not (targets := [key for key in migrations if key in loader.graph.nodes]):
        raise Refusal(f"{MANIFEST} nennt keine Migrationen.")
    steps = dict.fromkeys(step for target in targets for step in loader.graph.forwards_plan(target))
    executor.migrate(targets, plan=[(loader.graph.nodes[step], False) for step in steps])


def _load_table(archive: ZipFile, table: Table, entry: TableEntry) -> None:
    member = table_member(table.name)
    try:
        with archive.open(member) as lines:
            rows = table.insert(entry.columns, lines)
    except DAMAGE:
        raise Refusal(f"{member} fehlt oder ist beschädigt.") from None
    except (DataError, IntegrityError) as error:
        cause = str(error).partition("\n")[0]
        raise Refusal(f"{member}: Die Datenbank nimmt einen Eintrag nicht an ({cause}).") from None
    if rows != entry.rows:
        raise Refusal(f"{member} hat {rows} statt {entry.rows} Einträge.")
    if entry.last_id:
        table.continue_after(entry.last_id)
