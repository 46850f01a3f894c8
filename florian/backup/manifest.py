"""A backup is a zip: `manifest.json`, one JSON row a line in `tables/`, and the generated keys in `keys/`.

The manifest lists the migrations that the rows were written under. A restore builds that very schema, loads
the rows and migrates on, so each release reads the backups of all earlier ones.
"""

from pydantic import AwareDatetime, BaseModel

FORMAT = 1
PRODUCT = "florian-backup"
MANIFEST = "manifest.json"
KEY_FILES = ("secret_key",)


class Header(BaseModel):
    """The part that no later format may change."""

    product: str
    format: int


class TableEntry(BaseModel):
    columns: list[str]
    rows: int
    last_id: int | None


class Manifest(Header):
    made_at: AwareDatetime
    migrations: list[tuple[str, str]]
    tables: dict[str, TableEntry]
    keys: list[str]

    @property
    def rows(self) -> int:
        return sum(table.rows for table in self.tables.values())


def table_member(name: str) -> str:
    return f"tables/{name}.jsonl"


def key_member(name: str) -> str:
    return f"keys/{name}"
