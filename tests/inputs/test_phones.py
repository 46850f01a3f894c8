import pytest

from inputs.phones import dialling_form, normalise_phone
from inputs.refusal import Refusal


@pytest.mark.parametrize(
    "written",
    [
        "0664/123 45 67",
        "+43 (0) 664 1234567",
        "0043 664-1234567",
        "(0664) 123 45 67",
        "Tel.: 0664 1234567",
        "+43 0664 1234567",
        "6641234567",
        "436641234567",
        "'06641234567",
    ],
)
def test_each_spelling_of_a_mobile_number_is_the_same_number(written):
    assert (normalise_phone(written), dialling_form(written)) == ("0664 1234567", "+436641234567")


@pytest.mark.parametrize(
    ("written", "dialled"),
    [
        ("133", "133"),
        ("1 44", "144"),
        ("02682/62105 DW 12", "+4326826210512"),
        ("059 133 10", "+435913310"),
        ("0036 94 123 456", "+3694123456"),
        (" ", ""),
    ],
)
def test_short_numbers_extensions_and_foreign_numbers_can_be_dialled(written, dialled):
    assert dialling_form(written) == dialling_form(normalise_phone(written)) == dialled


@pytest.mark.parametrize(
    ("written", "cause"),
    [
        ("62105", "Vorwahl"),
        ("0664", "keine Telefonnummer"),
        ("beim Wirt", "keine Telefonnummer"),
        ("0664 1234567 / 0676 1234567", "keine Telefonnummer"),
        ("4,36641E+11", "gekürzt"),
    ],
)
def test_what_cannot_be_dialled_is_refused(written, cause):
    with pytest.raises(Refusal, match=cause):
        normalise_phone(written)
