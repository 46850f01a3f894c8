"""A migration step after which the database itself keeps signed versions as they are."""

from django.apps.registry import Apps
from django.db import migrations
from django.db.backends.base.schema import BaseDatabaseSchemaEditor

TABLE = "alarmordnung_formversion"
MESSAGE = "a signed version cannot change"
# All that a decision may write.
DECIDED_COLUMNS = ("state", "valid_from", "approved_at")


def keep_signed_versions() -> migrations.RunPython:
    """SQLite drops triggers when a migration rebuilds a table: repeat this step after any such migration."""

    def create_triggers(apps: Apps, editor: BaseDatabaseSchemaEditor) -> None:
        columns = [field.column for field in apps.get_model("alarmordnung", "FormVersion")._meta.fields]
        for statement in _triggers([name for name in columns if name], editor.connection.vendor):
            editor.execute(statement, params=None)

    return migrations.RunPython(create_triggers, migrations.RunPython.noop)


def _triggers(columns: list[str], vendor: str) -> list[str]:
    differs = "IS NOT" if vendor == "sqlite" else "IS DISTINCT FROM"
    changes = [f'NEW."{name}" {differs} OLD."{name}"' for name in columns if name not in DECIDED_COLUMNS]
    signed = "OLD.signed_at IS NOT NULL"
    forbidden = " OR ".join(["OLD.state <> 'signed'", "NEW.state = 'draft'", *changes])
    conditions = {"update": f"{signed} AND ({forbidden})", "delete": signed}
    if vendor == "sqlite":
        return [
            f"CREATE TRIGGER IF NOT EXISTS signed_no_{verb} BEFORE {verb} ON {TABLE} WHEN {condition} "
            f"BEGIN SELECT RAISE(ABORT, '{MESSAGE}'); END"
            for verb, condition in conditions.items()
        ]
    return [
        "CREATE OR REPLACE FUNCTION refuse_signed_change() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN "
        f"RAISE integrity_constraint_violation USING MESSAGE = '{MESSAGE}'; END $$",
        *(
            f"CREATE OR REPLACE TRIGGER signed_no_{verb} BEFORE {verb} ON {TABLE} FOR EACH ROW "
            f"WHEN ({condition}) EXECUTE FUNCTION refuse_signed_change()"
            for verb, condition in conditions.items()
        ),
    ]
