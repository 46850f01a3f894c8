import pytest

from inputs.refusal import Refusal
from inputs.text import MEGABYTE, read_json, read_text

WORDS = "Großhöflein;Müllendorf;Gemeindewälder\nÖdenburger Straße\n"


@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "cp850", "mac_roman"],
)
def test_each_encoding_gives_the_same_text(tmp_path, encoding):
    (tmp_path / "a.txt").write_bytes(WORDS.replace("\n", "\r\n").encode(encoding))
    assert read_text(tmp_path / "a.txt") == WORDS


def test_croatian_letters_and_german_quotes_stay_windows_1252(tmp_path):
    (tmp_path / "a.txt").write_bytes("„Gasthaus“ Pišta".encode("cp1252"))
    assert read_text(tmp_path / "a.txt") == "„Gasthaus“ Pišta"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "leer"),
        (b"\xef\xbb\xbf \n", "leer"),
        (b"%PDF-1.7", "ein PDF"),
        (b"\x00\x00\x00\x0d\x0a\x09OSMHeader\x18", "Binärdaten"),
        (b"<osm/>", "keine JSON-Datei"),
        (b'{"a": [1, ', "unvollständig"),
        (b'{"a": 1,\n "b": 47,5}', "Zeile 2"),
        (b'{"name": "Au", "lat": 1, "lat": 2}', "„lat“ steht im Eintrag „Au“ mehrmals"),
        (b'{"a": NaN}', "„NaN“ ist keine gültige Zahl"),
        (b'{"a": 1e999}', "keine gültige Zahl"),
        pytest.param(b"[" * 100_000, "verschachtelt", id="deep"),
        ('["Müll",\n'.encode() + '"Öl"]'.encode("cp1252"), "Zeile 2 passt nicht zum Zeichensatz"),
        pytest.param(b" " * (MEGABYTE + 1), "erlaubten 1 MB", id="large"),
    ],
)
def test_a_bad_file_is_refused_with_its_name_and_the_cause(tmp_path, content, cause):
    (tmp_path / "land.json").write_bytes(content)
    with pytest.raises(Refusal, match=rf"^land\.json: .*{cause}"):
        read_json(tmp_path / "land.json", MEGABYTE)


def test_a_missing_file_and_a_folder_are_refused(tmp_path):
    with pytest.raises(Refusal, match=r"fehlt\.csv: Die Datei gibt es nicht"):
        read_text(tmp_path / "fehlt.csv")
    with pytest.raises(Refusal, match="Ordner"):
        read_text(tmp_path)
