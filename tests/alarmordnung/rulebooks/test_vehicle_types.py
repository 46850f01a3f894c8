import pytest

from alarmordnung.rulebooks.files import shipped_rulebook
from alarmordnung.rulebooks.vehicle_types import is_same_type


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("TLFA 2000", "TLF"),
        ("RLFA2000/200", "RLF"),
        ("tlf-a 4000", "TLF"),
        ("KLFA-W", "KLF-W"),
        ("LFB-A2", "LFB"),
        ("DLK 23-12", "DLK"),
        ("KDOFA", "KDOF"),
        ("KRAN 25", "KRAN"),
        ("VF-Öl", "VF-OEL"),
        ("Schutzanzüge 3", "Schutzanzüge 3"),
        ("LAST", None),
    ],
)
def test_a_type_is_known_with_or_without_its_a_and_size(written, meant):
    assert shipped_rulebook().type_of(written) == meant


def test_a_wanted_size_must_match_and_no_size_takes_any():
    assert is_same_type("ULF2000", "ULFA 2000")
    assert is_same_type("ULF", "ULFA 4000")
    assert not is_same_type("ULF2000", "ULF 4000")
    assert not is_same_type("LF", "TLF")
