"""A version as tables. The page, the PDF and the difference are all made from these."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

EMPTY = "–"
KINDS = {
    "fire": "Brandeinsatz",
    "technical": "Technischer Einsatz",
    "hazmat": "Gefährliche Stoffe",
    "other": "Allgemeine Alarmstufen",
}


@dataclass(frozen=True)
class Table:
    """The first cell of a row names it. `fixed` lists the (row, column) that the rule book prescribes."""

    title: str
    head: Sequence[str]
    rows: Sequence[Sequence[str]]
    widths: Sequence[float]
    note: str = ""
    fixed: frozenset[tuple[int, int]] = frozenset()
    # By a row's name, what holds while the whole row is empty.
    fallbacks: Mapping[str, str] = field(default_factory=dict)

    def shown_rows(self) -> list[list[str]]:
        return [
            [cell or (EMPTY if any(row[1:]) else self.fallbacks.get(row[0], EMPTY)) for cell in row]
            for row in self.rows
        ]

    def marked_rows(self) -> list[list[tuple[str, bool]]]:
        """Each cell as its text, and whether it is fixed."""
        return [
            [(cell, (index, column) in self.fixed) for column, cell in enumerate(row)]
            for index, row in enumerate(self.shown_rows())
        ]


@dataclass(frozen=True)
class Change:
    row: str
    column: str
    before: str
    after: str

    def __str__(self) -> str:
        return f"{self.row}, {self.column}: {self.before or EMPTY} → {self.after or EMPTY}"


def changes_between(before: Sequence[Table], after: Sequence[Table]) -> list[Change]:
    old, new = _cells(before), _cells(after)
    return [
        Change(key[0], key[1], old.get(key, ""), new.get(key, ""))
        for key in new | old
        if old.get(key, "") != new.get(key, "")
    ]


def _cells(tables: Sequence[Table]) -> dict[tuple[str, str, int], str]:
    """By row, column and, should two rows bear one name, which of them it is."""
    cells: dict[tuple[str, str, int], str] = {}
    for table in tables:
        seen: Counter[str] = Counter()
        for name, *row in table.rows:
            seen[name] += 1
            cells |= {
                (name, column, seen[name]): cell for column, cell in zip(table.head[1:], row, strict=True)
            }
    return cells


def decimal(number: float) -> str:
    return f"{number:g}".replace(".", ",")
