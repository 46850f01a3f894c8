"""The files in fixtures/demo."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from django.conf import settings


def fixture_path(name: str) -> Path:
    return settings.FIXTURES / "demo" / name


@cache
def read_fixture(name: str) -> dict[str, Any]:
    return tomllib.loads(fixture_path(f"{name}.toml").read_text(encoding="utf-8"))
