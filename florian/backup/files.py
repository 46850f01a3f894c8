"""Files that are written whole, and that may be damaged when they are read."""

import os
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import IO
from zipfile import BadZipFile

from django.core.exceptions import ValidationError

# What zipfile, json, pydantic and the model fields raise on damaged bytes.
DAMAGE = (BadZipFile, zlib.error, EOFError, RuntimeError, KeyError, ValueError, TypeError, ValidationError)


@contextmanager
def written_whole(path: Path) -> Iterator[IO[bytes]]:
    """The file appears complete and on disk or not at all, and only its owner may read it."""
    with NamedTemporaryFile(dir=path.parent, prefix=".florian-", delete=False) as draft:
        try:
            yield draft
            draft.flush()
            os.fsync(draft.fileno())
            Path(draft.name).replace(path)
        finally:
            Path(draft.name).unlink(missing_ok=True)
