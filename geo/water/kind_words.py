"""The kind of a water source from what a list calls it."""

import re

from geo.water.sources import Kind
from inputs.folding import fold

# The first that fits counts: a "Saugstelle Mühlteich" is a suction point, a "Hydrant Teichgasse" a hydrant.
_WORDS = (
    (r"\bsaughydrant", Kind.SUCTION_POINT, ""),
    (r"\b(ueberflur|uberflur|oberflur)|\b(ueh|uefh|oh|ofh|pillar)(\b|\d)", Kind.HYDRANT, "pillar"),
    (r"\bunterflur|\b(uh|ufh|underground)(\b|\d)", Kind.HYDRANT, "underground"),
    (r"\bwandhydrant|^wall$", Kind.HYDRANT, "wall"),
    (r"hydrant|^(h|hy|hyd)(\b|\d)", Kind.HYDRANT, ""),
    (r"saug(stelle|platz|schacht|rohr|anschluss)|\bsuction", Kind.SUCTION_POINT, ""),
    (r"(behaelter|zisterne|tank|becken|bassin|pool)\b", Kind.TANK, ""),
    (r"(teich|weiher|\bpond)\b", Kind.POND, ""),
    (r"loesch(wasser)?brunnen|^(brunnen|well)\b", Kind.WELL, ""),
)
# As a kind these are plain. In a name they are as likely a village: "Neusiedl am See 3".
_ONLY_AS_KIND = (
    (r"(bach|fluss|see|kanal|gewaesser|staustelle|stau)\b", Kind.SUCTION_POINT, ""),
    (r"brunnen\b", Kind.WELL, ""),
    (r"^(sonstige|andere|other)|entnahmestelle", Kind.OTHER, ""),
)


def kind_in(text: str, *, is_name: bool = False) -> tuple[Kind, str] | None:
    """With the design, if it is a hydrant and the words tell."""
    folded = fold(text)
    patterns = _WORDS if is_name else (*_WORDS, *_ONLY_AS_KIND)
    return next(((kind, design) for words, kind, design in patterns if re.search(words, folded)), None)
