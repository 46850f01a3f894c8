"""Named arrays and JSON values, kept in the database.

The format is a numpy `.npz` without pickles. Its member `json` holds the format's number and every value that
is no array. The file is cut into chunks, each compressed with zlib.
"""

import io
import json
import zlib
from collections.abc import Mapping
from datetime import timedelta
from typing import Any

import numpy as np
from django.utils import timezone

from geo.models import Bundle, Chunk
from inputs.refusal import Refusal

# Raise this with any change to what is stored, and teach `decode` to bring the older formats up to it.
FORMAT = 3
CHUNK_BYTES = 1 << 20
KEPT_AFTER_USE = timedelta(hours=1)


def encode(values: Mapping[str, Any]) -> bytes:
    arrays: dict[str, Any] = {name: value for name, value in values.items() if isinstance(value, np.ndarray)}
    rest = {"format": FORMAT} | {name: value for name, value in values.items() if name not in arrays}
    file = io.BytesIO()
    np.savez(file, json=np.frombuffer(json.dumps(rest).encode(), dtype=np.uint8), **arrays)
    return file.getvalue()


def decode(file: io.BytesIO) -> dict[str, Any]:
    with np.load(file, allow_pickle=False) as members:
        values = dict(members)
    values |= json.loads(values.pop("json").tobytes())
    if (stored := values.pop("format")) > FORMAT:
        raise Refusal("Die Kartendaten stammen von einer neueren Version von Florian. Bitte aktualisieren.")
    if stored == 1 and "enterable" in values:
        values["is_through_road"] = values["enterable"] & values["leavable"]
    return values


def write_bundle(values: Mapping[str, Any]) -> int:
    """One short transaction a chunk. While the next is compressed, an alarm gets its turn to write."""
    content = memoryview(encode(values))
    bundle = Bundle.objects.create(size=len(content))
    for start in range(0, len(content), CHUNK_BYTES):
        Chunk.objects.create(bundle=bundle, data=zlib.compress(content[start : start + CHUNK_BYTES], 1))
    return bundle.pk


def read_bundle(bundle: int) -> dict[str, Any]:
    file = io.BytesIO()
    for data in Chunk.objects.filter(bundle=bundle).order_by("pk").values_list("data", flat=True):
        file.write(zlib.decompress(data))
    file.seek(0)
    return decode(file)


def discard_unused_bundles() -> None:
    """Those that were replaced, or left behind by an import that broke off."""
    for bundle in Bundle.objects.filter(parts=None, touched_at__lt=timezone.now() - KEPT_AFTER_USE):
        for chunk in list(bundle.chunks.values_list("pk", flat=True)):
            Chunk.objects.filter(pk=chunk).delete()
        bundle.delete()
