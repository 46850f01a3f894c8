"""The alarm text, in the shape that brigades' apps split on slashes."""

from collections.abc import Callable
from dataclasses import dataclass

from sirens.text.alphabets import for_pager, for_sms, one_line, sms_length

PAGER_LENGTH = 240
SMS_LENGTH = 160
# Reads as a slash, but no app splits on it. Pagers and SMS show a hyphen.
INNER_SLASH = "\N{DIVISION SLASH}"
CORRECTION = "KORREKTUR"
CUT_MARK = ".."
FIXED_FIELDS = 7
REMARKS = 8
# By position: remarks go first, then keyword and brigade shrink to so many characters.
SHORTEST = {REMARKS: 0, 3: 20, 0: 12}


@dataclass(frozen=True)
class AlarmText:
    brigade: str
    signal: str
    level: str
    keyword: str
    place: str
    street: str
    number: str
    resources: tuple[str, ...] = ()
    remarks: str = ""
    # Stands before the remarks, and is never cut.
    mark: str = ""
    # What a marked text changes.
    news: str = ""
    # What the caller said of the place beyond its address. It leads the remarks, and is never cut.
    directions: str = ""

    def __str__(self) -> str:
        return _joined(self._fields())

    def for_pager(self) -> str:
        return _fitted(
            [for_pager(field) for field in self._fields()], PAGER_LENGTH, len, for_pager(self._uncut)
        )

    def for_sms(self) -> str:
        return _fitted(
            [for_sms(field) for field in self._fields()], SMS_LENGTH, sms_length, for_sms(self._uncut)
        )

    @property
    def _uncut(self) -> str:
        return (
            _field(": ".join(filter(None, [self._marked, self.directions]))) if self.directions else self.mark
        )

    @property
    def _marked(self) -> str:
        return f"{self.mark} {self.news}".strip() if self.mark else ""

    def _fields(self) -> list[str]:
        address = (self.place, self.street, self.number)
        fields = (self.brigade, self.signal, self.level, self.keyword, *address, ", ".join(self.resources))
        remarks = ", ".join(filter(None, [self.directions, self.remarks]))
        return [_field(field) for field in (*fields, ": ".join(filter(None, [self._marked, remarks])))]


def _field(text: str) -> str:
    return one_line(text).replace("/", INNER_SLASH)


def fields_of(text: str) -> list[str]:
    """The nine fields of a full text, as they were typed."""
    fields = [field.replace(INNER_SLASH, "/") for field in text.split("/")]
    return fields + [""] * (FIXED_FIELDS + 2 - len(fields))


def without_remarks(text: str) -> str:
    """Of a text in any of its forms."""
    return _joined(text.split("/")[: FIXED_FIELDS + 1])


def _joined(fields: list[str]) -> str:
    return "/".join(fields[:FIXED_FIELDS]) + "/".join(["", *fields[FIXED_FIELDS:]]).rstrip("/")


def _fitted(fields: list[str], limit: int, length: Callable[[str], int], uncut: str) -> str:
    """Address and Sondereinsatzmittel are never cut, even if the text then stays too long."""
    for position, shortest in (SHORTEST | {REMARKS: len(uncut)}).items():
        kept = fields[position][: max(limit, shortest) + 1]
        while length(_joined(fields)) > limit and len(kept) > shortest:
            kept = kept[:-1]
            fields[position] = min(fields[position], kept and kept.rstrip() + CUT_MARK, key=len)
    return _joined(fields)
