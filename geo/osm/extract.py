"""An extract on disk, read in passes. Node positions go to a temporary file, so memory stays bounded."""

import bz2
import gzip
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import osmium

from inputs.refusal import Refusal

LARGEST_FILE = 4 * 2**30
LARGEST_UNPACKED = 40 * 2**30
_PACKED: dict[bytes, tuple[str, Callable[..., Any]]] = {
    b"\x1f\x8b": ("osm.gz", gzip.open),
    b"BZ": ("osm.bz2", bz2.open),
}

Coordinates = list[tuple[float, float]]


class Extract:
    def __init__(self, path: Path, scratch: Path) -> None:
        self.name, self.size = path.name, path.stat().st_size
        self._file = osmium.io.File(str(path.resolve()), _format_of(path))
        self._positions = osmium.NodeLocationsForWays(
            osmium.index.create_map(f"sparse_file_array,{scratch}/nodes")
        )
        self._positions.ignore_errors()
        self._new_nodes: dict[int, tuple[float, float]] | None = None

    def relations(self, *filters: Any) -> Iterator[Any]:
        return self._read(osmium.osm.RELATION, *filters)

    def nodes(self, *filters: Any) -> Iterator[Any]:
        return self._read(osmium.osm.NODE, *filters)

    def index_nodes(self) -> None:
        """Before any way is read."""
        with osmium.io.Reader(self._file, osmium.osm.NODE) as reader:
            osmium.apply(reader, self._positions)

    def ways(self, *filters: Any) -> Iterator[Any]:
        return self._read(osmium.osm.WAY, *filters, self._positions)

    def position(self, node: Any) -> tuple[float, float] | None:
        """Of a way's node, unless the extract lacks it."""
        location = node.location
        if location.valid():
            return location.lat, location.lon
        if node.ref >= 0:
            return None
        # An editor numbers new nodes below zero, and osmium's index leaves those out.
        if self._new_nodes is None:
            self._new_nodes = {n.id: (n.lat, n.lon) for n in self.nodes() if n.id < 0 and n.location.valid()}
        return self._new_nodes.get(node.ref)

    def coordinates(self, way: Any) -> Coordinates:
        return [position for node in way.nodes if (position := self.position(node))]

    def _read(self, kinds: Any, *filters: Any) -> Iterator[Any]:
        with osmium.io.Reader(self._file, kinds) as reader:
            yield from osmium.OsmFileIterator(reader, *filters)


@contextmanager
def open_extract(path: Path) -> Iterator[Extract]:
    """Whatever goes wrong with the file while it is open becomes a refusal."""
    try:
        with TemporaryDirectory(prefix="florian-osm-", ignore_cleanup_errors=True) as scratch:
            yield Extract(path, Path(scratch))
    except FileNotFoundError:
        raise Refusal(f"{path}: Die Datei gibt es nicht.") from None
    except (OSError, EOFError, zlib.error) as error:
        raise Refusal(f"{path.name}: Die Datei ist nicht lesbar ({error}).") from None
    except (RuntimeError, ValueError, osmium.InvalidLocationError) as error:
        raise Refusal(f"{path.name}: Die OSM-Datei ist beschädigt oder unvollständig ({error}).") from None


def _format_of(path: Path) -> str:
    """By content, because downloads get renamed."""
    with path.open("rb") as file:
        head = file.read(4096)
    if not head:
        raise Refusal(f"{path.name}: Die Datei ist leer.")
    if path.stat().st_size > LARGEST_FILE:
        raise Refusal(f"{path.name}: Die Datei ist größer als {LARGEST_FILE >> 30} GB.")
    if b"OSMHeader" in head[:32]:
        return "pbf"
    kind, opener = _PACKED.get(head[:2], ("osm", None))
    if opener:
        with opener(path) as unpacked:
            head = unpacked.read(4096)
            while b"<osm" in head and unpacked.read(1 << 22):
                if unpacked.tell() > LARGEST_UNPACKED:
                    raise Refusal(
                        f"{path.name}: Entpackt ist die Datei größer als {LARGEST_UNPACKED >> 30} GB."
                    )
    if b"<osm" not in (text := head.replace(b"\0", b"")) or b"<osmChange" in text:
        raise Refusal(f"{path.name}: Das ist kein OpenStreetMap-Auszug (.osm, .osm.gz oder .osm.pbf).")
    return kind
