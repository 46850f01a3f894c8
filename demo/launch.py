"""What `florian demo` does before Django reads its settings. Nothing here may import them."""

import os
import shutil
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from hashlib import sha256
from pathlib import Path

from filelock import FileLock, Timeout
from platformdirs import user_data_path

from inputs.refusal import Refusal

RULEBOOKS = ("bgld-2023", "bgld-legacy", "ooe-2016", "sankt-augustin-2008")
DEFAULT_PORT = 8122
REALARM_SECONDS = 60
# Every other setting may lead to real data or real people, and is dropped.
HARMLESS_SETTINGS = ("FLORIAN_REALARM_SECONDS", "FLORIAN_TILE_", "FLORIAN_COVERAGE_", "FLORIAN_LOG_DETAILS")
STAMP = "built-from"

_ROOT = Path(__file__).resolve().parents[1]
_SOURCES = (
    "demo",
    "florian",
    "dispatch",
    "sirens",
    "alarmordnung",
    "geo",
    "accounts",
    "live",
    "paper",
    "inputs",
    "compat",
    "fixtures",
)
_held_locks: list[FileLock] = []


def add_demo_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--port", type=int, default=DEFAULT_PORT)
    parser.add_argument(
        "--map", type=Path, metavar="FILE", help="An OSM extract in place of the invented map."
    )
    parser.add_argument("--rulebook", choices=RULEBOOKS, default=RULEBOOKS[0])
    parser.add_argument("--storm", action="store_true", help="Play a night of 342 incidents, sped up.")


def enter_demo_home(arguments: Sequence[str]) -> None:
    """Points the environment at the demo's own home, emptied if it is half built or outdated."""
    parser = ArgumentParser(prog="florian demo", description="Serves the demo from a home of its own.")
    add_demo_arguments(parser)
    options = parser.parse_args(arguments)
    if not 0 < options.port < 2**16:
        raise Refusal(f"--port: {options.port} liegt nicht zwischen 1 und 65535.")
    home = _home_for(options)
    _claim(home)
    for name in list(os.environ):
        if name.startswith(("FLORIAN_", "CELERY_")) and not name.startswith(HARMLESS_SETTINGS):
            del os.environ[name]
    os.environ.update(
        DJANGO_SETTINGS_MODULE="florian.settings",
        FLORIAN_HOME=str(home),
        FLORIAN_DEMO_HOME=str(home),
        FLORIAN_PUBLIC_URL=f"http://127.0.0.1:{options.port}",
        FLORIAN_REALARM_SECONDS=os.environ.get("FLORIAN_REALARM_SECONDS", "").strip() or str(REALARM_SECONDS),
    )


def is_built(home: Path) -> bool:
    stamp = home / STAMP
    return stamp.is_file() and stamp.read_bytes() == _digest_of_sources()


def mark_as_built(home: Path) -> None:
    (home / STAMP).write_bytes(_digest_of_sources())


def _home_for(options: Namespace) -> Path:
    real_home = Path(os.environ.get("FLORIAN_HOME", "").strip() or user_data_path("florian"))
    name = f"{options.rulebook}-{_digest_of_map(options.map)}" if options.map else options.rulebook
    return (real_home.expanduser() / "demo" / name).resolve()


def _claim(home: Path) -> None:
    try:
        home.parents[1].mkdir(mode=0o700, parents=True, exist_ok=True)
        lock = FileLock(f"{home}.lock", timeout=0)
        lock.acquire()
        _held_locks.append(lock)
        if home.exists() and not is_built(home):
            shutil.rmtree(home)
    except Timeout:
        raise Refusal(f"Diese Demo läuft bereits (Ordner {home}). Bitte zuerst dort beenden.") from None
    except OSError as error:
        raise Refusal(f"FLORIAN_HOME: {home} lässt sich nicht anlegen ({error.strerror}).") from None


def _digest_of_map(path: Path) -> str:
    """By size and time, because a state's extract takes seconds to read."""
    try:
        status = path.stat()
    except OSError as error:
        raise Refusal(f"{path}: Die Datei lässt sich nicht öffnen ({error.strerror}).") from None
    return sha256(os.fsencode(f"{path.resolve()} {status.st_size} {status.st_mtime_ns}")).hexdigest()[:12]


def _digest_of_sources() -> bytes:
    """Any change to the code or the fixtures may change what is stored."""
    files = (path for folder in _SOURCES for path in (_ROOT / folder).rglob("*"))
    sources = sorted(path for path in files if path.suffix in (".py", ".toml", ".csv"))
    return sha256(b"".join(path.read_bytes() for path in sources)).hexdigest().encode()
