"""Hundreds of pairs of ids, read as one row.

SQLite's driver gives up the interpreter for each row. Beside a thread that computes, getting it back
takes longer than the whole query.
"""

from typing import Any

from django.db.models import Aggregate, JSONField, QuerySet, TextField
from django.db.models.functions import Cast


class _ObjectOf(Aggregate):
    function = "json_group_object"

    def as_postgresql(self, compiler: Any, connection: Any, **context: Any) -> Any:
        return self.as_sql(compiler, connection, function="jsonb_object_agg", **context)


def pairs(rows: QuerySet[Any], key: str, value: str) -> dict[int, int]:
    """As `dict(rows.values_list(key, value))`."""
    whole = _ObjectOf(Cast(key, TextField()), value, output_field=JSONField())
    return {int(key): value for key, value in (rows.aggregate(whole=whole)["whole"] or {}).items()}
