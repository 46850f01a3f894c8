"""The installation's own secret key, made on first use."""

import os
import secrets
from contextlib import suppress
from pathlib import Path
from tempfile import NamedTemporaryFile

from inputs.refusal import Refusal


def stored_secret_key(home: Path) -> str:
    path = home / "secret_key"
    try:
        if not path.exists():
            _create(path)
        key = path.read_text(errors="replace").strip()
    except OSError as error:
        raise Refusal(f"{path} lässt sich nicht lesen oder anlegen ({error.strerror}).") from None
    if not key:
        raise Refusal(f"{path} ist leer. Datei löschen (meldet alle ab) oder FLORIAN_SECRET_KEY setzen.")
    return key


def _create(path: Path) -> None:
    # A temporary file has mode 600. Linking it is atomic and fails for all but the first process.
    with NamedTemporaryFile("w", dir=path.parent) as draft:
        draft.write(secrets.token_urlsafe(48))
        draft.flush()
        os.fsync(draft.fileno())
        with suppress(FileExistsError):
            os.link(draft.name, path)
