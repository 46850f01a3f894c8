"""Text and JSON files, however an editor or a spreadsheet saved them."""

import codecs
import json
import math
import re
from collections import Counter
from pathlib import Path
from typing import Any

from inputs.refusal import Refusal

MEGABYTE = 1024 * 1024
TEXT_LIMIT = 200 * MEGABYTE

# UTF-32 first: its mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_OTHER_KINDS = {
    b"PK\x03\x04": "ein ZIP-Archiv oder eine Office-Datei",
    b"\xd0\xcf\x11\xe0": "eine alte oder kennwortgeschützte Office-Datei",
    b"%PDF": "ein PDF",
    b"\x1f\x8b": "ein gzip-Archiv",
    b"\x89PNG": "ein Bild",
    b"\xff\xd8\xff": "ein Bild",
}
# Excel's "CSV (MS-DOS)" and "CSV (Macintosh)": their umlauts, read as Windows-1252, stand in no word.
_OTHER_CODE_PAGES = {"cp850": rb"[A-Za-z][\x81\x84\x94][a-z]", "mac_roman": rb"[a-z][\x8a\x9f][a-z]"}
_UTF8_UMLAUT = re.compile(rb"\xc3[\x84\x96\x9c\x9f\xa4\xb6\xbc]")
_BINARY = re.compile("[\x00-\x08\x0e-\x19]")


def read_bytes(path: Path | str, limit: int = TEXT_LIMIT) -> bytes:
    path = Path(path)
    try:
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except FileNotFoundError:
        raise Refusal(f"{path}: Die Datei gibt es nicht.") from None
    except IsADirectoryError:
        raise Refusal(f"{path}: Das ist ein Ordner, keine Datei.") from None
    except (OSError, ValueError) as error:
        raise Refusal(f"{path}: Die Datei lässt sich nicht lesen ({error}).") from None
    if len(data) > limit:
        raise Refusal(f"{path.name}: Die Datei ist größer als die erlaubten {limit // MEGABYTE} MB.")
    return data


def read_text(path: Path | str, limit: int = TEXT_LIMIT) -> str:
    return decode(read_bytes(path, limit), Path(path).name)


def decode(data: bytes, source: str) -> str:
    """Without a byte-order mark, and with "\\n" for every kind of line end."""
    for start, kind in _OTHER_KINDS.items():
        if data.startswith(start):
            raise Refusal(f"{source}: Das ist {kind}, keine Textdatei.")
    encoding = _encoding_of(data)
    if _BINARY.search(data[:4096].decode(encoding, "replace")):
        raise Refusal(f"{source}: Das ist keine Textdatei, sie enthält Binärdaten.")
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        raise Refusal(
            f"{source}: Zeile {line} passt nicht zum Zeichensatz der übrigen Datei ({encoding}). "
            "Bitte neu als UTF-8 speichern."
        ) from None
    text = text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    if "\x00" in text:
        raise Refusal(f"{source}: Die Datei ist beschädigt, sie enthält NUL-Zeichen.")
    if not text.strip():
        raise Refusal(f"{source}: Die Datei ist leer.")
    return text


def _encoding_of(data: bytes) -> str:
    if marked := next((name for mark, name in _MARKS.items() if data.startswith(mark)), None):
        return marked
    start = data[:400]
    for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if high_bytes.count(0) > 0.8 * len(high_bytes):
            return encoding
    if _UTF8_UMLAUT.search(data) or _is_utf8(data):
        return "utf-8"
    return next((name for name, sign in _OTHER_CODE_PAGES.items() if re.search(sign, data)), "cp1252")


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True


def read_json(path: Path | str, limit: int = TEXT_LIMIT) -> Any:
    source, text = Path(path).name, read_text(path, limit)
    try:
        return json.loads(text, object_pairs_hook=_object, parse_constant=_finite, parse_float=_finite)
    except json.JSONDecodeError as error:
        raise Refusal(f"{source}: {_syntax_fault(error)}") from None
    except Refusal as refusal:
        raise Refusal(f"{source}: {refusal}") from None
    except (RecursionError, ValueError):
        raise Refusal(f"{source}: Das JSON ist zu tief verschachtelt oder hat eine zu lange Zahl.") from None


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    members = dict(pairs)
    if len(members) < len(pairs):
        key = Counter(key for key, _ in pairs).most_common(1)[0][0]
        entry = f"im Eintrag „{str(members['name'])[:60]}“" if "name" in members else "im selben Eintrag"
        raise Refusal(f"„{key[:60]}“ steht {entry} mehrmals; es ist unklar, welcher Wert gilt.")
    return members


def _finite(written: str) -> float:
    if not math.isfinite(number := float(written)):
        raise Refusal(f"„{written[:40]}“ ist keine gültige Zahl.")
    return number


def _syntax_fault(error: json.JSONDecodeError) -> str:
    if not error.doc.lstrip().startswith(("{", "[", "/")):
        return f"Das ist keine JSON-Datei, sie beginnt mit „{error.doc.split(maxsplit=1)[0][:30]}“."
    if not error.doc[error.pos :].strip() or error.msg.startswith("Unterminated"):
        return f"Das JSON bricht in Zeile {error.lineno} ab; die Datei ist unvollständig."
    near = " ".join(error.doc[max(0, error.pos - 20) : error.pos + 20].split())
    return (
        f"Zeile {error.lineno}, Spalte {error.colno}: kein gültiges JSON bei „{near}“. Häufige Ursachen: "
        "ein Beistrich zu viel oder zu wenig, ein Dezimalkomma, ein Kommentar, falsche Anführungszeichen."
    )
