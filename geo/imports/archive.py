"""Big CSV files inside a zip, read row by row."""

import csv
import io
import zipfile
import zlib
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from itertools import chain, islice
from pathlib import Path, PurePosixPath
from typing import IO

from inputs.refusal import Refusal
from inputs.text import MEGABYTE, decode

LARGEST_ZIP = 1024 * MEGABYTE
LARGEST_UNPACKED = 2048 * MEGABYTE
# Up to here a file may have been through an editor, and any encoding is read. A bigger one is as published.
READ_WHOLE = 50 * MEGABYTE
_LONGEST_LINE = 100_000
_TITLE_LINES = 30


class Archive:
    def __init__(self, name: str, file: zipfile.ZipFile) -> None:
        self.name, self._file = name, file

    def rows(
        self,
        member: str,
        required: Sequence[str],
        optional: Sequence[str] = (),
        on_share: Callable[[float], None] = lambda share: None,
    ) -> Iterator[tuple[int, list[str]]]:
        """Each row's line number, and its cells in the order asked for."""
        info, source = self._member(member), f"{self.name}, {member}"
        with self._file.open(info) as packed:
            lines = _lines(packed, info.file_size, source)
            start = list(islice(lines, _TITLE_LINES))
            skipped, delimiter, header = _header(start, required, source)
            places = [
                header.index(name) if name in header else len(header) for name in (*required, *optional)
            ]
            reader = csv.reader(chain(start[skipped:], lines), delimiter=delimiter, skipinitialspace=True)
            try:
                for cells in reader:
                    if reader.line_num % 20_000 == 0:
                        on_share(packed.tell() / info.file_size)
                    if any(cells[len(header) :]):
                        raise csv.Error("mehr Einträge als Überschriften")
                    if any(map(str.strip, cells)):
                        cells += [""] * (len(header) + 1 - len(cells))
                        yield skipped + reader.line_num, [cells[place].strip() for place in places]
            except (csv.Error, UnicodeDecodeError) as error:
                raise Refusal(
                    f"{source}: Zeile {skipped + reader.line_num} ist nicht lesbar ({error})."
                ) from None

    def _member(self, name: str) -> zipfile.ZipInfo:
        found = [i for i in self._file.infolist() if PurePosixPath(i.filename).name.lower() == name.lower()]
        if len(found) != 1:
            cause = "kommt mehrmals vor" if found else "fehlt. Ist das das Adressregister des BEV?"
            raise Refusal(f"{self.name}: Die Datei {name} {cause}")
        if found[0].file_size > LARGEST_UNPACKED:
            raise Refusal(f"{self.name}: {name} ist entpackt größer als {LARGEST_UNPACKED // MEGABYTE} MB.")
        if found[0].flag_bits & 1:
            raise Refusal(f"{self.name}: Das Archiv ist mit einem Kennwort geschützt.")
        return found[0]


@contextmanager
def open_archive(path: Path) -> Iterator[Archive]:
    try:
        if path.stat().st_size > LARGEST_ZIP:
            raise Refusal(f"{path.name}: Die Datei ist größer als {LARGEST_ZIP // MEGABYTE} MB.")
        with zipfile.ZipFile(path) as file:
            yield Archive(path.name, file)
    except FileNotFoundError:
        raise Refusal(f"{path}: Die Datei gibt es nicht.") from None
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, OSError) as error:
        raise Refusal(f"{path.name}: Das ist kein lesbares, vollständiges ZIP-Archiv ({error}).") from None


def _lines(packed: IO[bytes], size: int, source: str) -> Iterator[str]:
    text: IO[str]
    if size <= READ_WHOLE:
        text = io.StringIO(decode(packed.read(size), source))
    else:
        text = io.TextIOWrapper(packed, encoding="utf-8-sig", errors="replace", newline="")
    while line := text.readline(_LONGEST_LINE):
        if len(line) == _LONGEST_LINE or "\ufffd" in line:
            raise Refusal(f"{source}: Die Datei ist keine Tabelle in UTF-8 (bei „{line[:40].strip()}“).")
        yield line


def _header(lines: list[str], required: Sequence[str], source: str) -> tuple[int, str, list[str]]:
    candidates = [
        (number, delimiter, [cell.strip(' "\r\n').upper() for cell in line.split(delimiter)])
        for number, line in enumerate(lines, 1)
        for delimiter in ";,\t|"
    ]
    best = max(candidates, key=lambda candidate: len(set(candidate[2]).intersection(required)))
    if missing := [name for name in required if best[2].count(name) != 1]:
        raise Refusal(f"{source}: Diese Spalten fehlen oder stehen doppelt: {', '.join(missing)}.")
    return best
