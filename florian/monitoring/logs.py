"""Log lines that a machine can read and that may be kept: they hold nothing that a caller said.

Such words hide in query strings, in task arguments and in the messages of exceptions (a database error
quotes the row). So an exception is logged by its type and its place in the code.
"""

import json
import logging
import re
import traceback
from collections.abc import Mapping
from datetime import UTC, datetime
from threading import Lock
from typing import Any

QUERY_STRING = re.compile(r"\?\S+")
CELERY_DETAILS = {"exc", "traceback", "args", "kwargs", "return_value"}
# Their messages name code, not data.
PROGRAMMING_ERRORS = (AttributeError, ImportError, NameError)
REPEAT_SECONDS = 60


class JsonFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        line: dict[str, Any] = {
            "at": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname,
            "logger": record.name,
            "process": record.process,
            "message": safe_message(record),
        }
        if record.exc_info and (error := record.exc_info[1]):
            frames = traceback.walk_tb(error.__traceback__)
            line["error"] = _described(error)
            line["stack"] = [f"{frame.f_globals.get('__name__')}:{number}" for frame, number in frames]
        if repeats := getattr(record, "repeats", 0):
            line["repeats"] = repeats
        return json.dumps(line)


class HoldBackRepeats(logging.Filter):
    """An outage fails each sweep alike. The same warning passes once a minute, with the number held back."""

    def __init__(self) -> None:
        super().__init__()
        self._seen: dict[tuple[str, object], tuple[float, int]] = {}
        self._lock = Lock()

    def filter(self, record: logging.LogRecord) -> bool:
        if record.levelno < logging.WARNING:
            return True
        key = (safe_message(record), record.exc_info and record.exc_info[0])
        with self._lock:
            passed_at, held_back = self._seen.get(key, (0.0, 0))
            if abs(record.created - passed_at) < REPEAT_SECONDS:
                self._seen[key] = (passed_at, held_back + 1)
                return False
            oldest = record.created - 2 * REPEAT_SECONDS
            self._seen = {other: seen for other, seen in self._seen.items() if seen[0] > oldest}
            self._seen[key] = (record.created, 0)
        record.repeats = held_back
        return True


def safe_message(record: logging.LogRecord) -> str:
    message = str(_safe(record.msg))
    arguments: object
    if isinstance(record.args, Mapping):
        arguments = {key: "…" if key in CELERY_DETAILS else _safe(v) for key, v in record.args.items()}
    else:
        arguments = tuple(map(_safe, record.args or ()))
    try:
        return QUERY_STRING.sub("?…", message % arguments if arguments else message)
    except (TypeError, ValueError, KeyError):
        return message


def _safe(value: object) -> object:
    return _described(value) if isinstance(value, BaseException) else value


def _described(error: BaseException) -> str:
    name = f"{type(error).__module__}.{type(error).__name__}".removeprefix("builtins.")
    if isinstance(error, PROGRAMMING_ERRORS):
        return f"{name}: {error}"
    sql_state = getattr(error.__cause__, "sqlstate", None) or getattr(
        error.__cause__, "sqlite_errorname", None
    )
    return f"{name} ({sql_state})" if sql_state else name
