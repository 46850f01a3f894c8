"""Reading `FLORIAN_*` variables, and the folders that settings point into."""

import os
from pathlib import Path

from platformdirs import user_data_path

from inputs.refusal import Refusal


def text(name: str, default: str = "") -> str:
    return os.environ.get(f"FLORIAN_{name}", "").strip() or default


def flag(name: str) -> bool:
    value = text(name, "0").lower()
    if value not in {"1", "true", "yes", "0", "false", "no"}:
        raise Refusal(f"FLORIAN_{name}: „{value}“ ist weder 1 noch 0.")
    return value in {"1", "true", "yes"}


def positive_number(name: str) -> float | None:
    value = text(name)
    if not value:
        return None
    try:
        number = float(value)
    except ValueError:
        number = 0
    if not 0 < number < 1e9:
        raise Refusal(f"FLORIAN_{name}: „{value}“ ist keine Zahl über 0.")
    return number


def _home() -> Path:
    home = Path(text("HOME") or user_data_path("florian")).expanduser().resolve()
    try:
        home.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise Refusal(f"FLORIAN_HOME: {home} lässt sich nicht anlegen ({error.strerror}).") from None
    return home


HOME = _home()

# A wheel carries templates, static files and fixtures inside the package; a checkout has them beside it.
_PACKAGE = Path(__file__).resolve().parent.parent
ASSETS = _PACKAGE / "assets" if (_PACKAGE / "assets").is_dir() else _PACKAGE.parent
