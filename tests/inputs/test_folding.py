import pytest

from inputs.folding import fold


@pytest.mark.parametrize(
    ("typed", "folded"),
    [
        ("Großhöflein-Süd", "grosshoeflein sued"),
        ("Gu\u0308ssing", "guessing"),
        ("Čajta / Felsőőr", "cajta felsoor"),
    ],
)
def test_words_fold_to_plain_ascii(typed, folded):
    assert fold(typed) == folded
