"""One row of a table, whose cells are read by column and refused with row and column."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

from inputs.folding import fold
from inputs.refusal import Refusal
from inputs.words import check_text, quoted, tidy

T = TypeVar("T")

YES = {"ja", "j", "x", "1", "wahr", "true", "yes", "y"}
NO = {"nein", "n", "0", "falsch", "false", "no"}
_NOTHING = {"-", "–", "—", "n/a", "N/A", "NULL", "k. A.", "k.A."}
_FORMULA_ERROR = re.compile(r"#(NV|N/A|WERT!|VALUE!|BEZUG!|REF!|NAME\?|DIV/0!|ZAHL!|NUM!|#+)")


@dataclass(frozen=True, eq=False)
class Column:
    """`required`: the heading must be there. Case, spaces and umlaut spelling of a heading do not matter."""

    name: str
    aliases: tuple[str, ...] = ()
    required: bool = False
    # For the instructions in a template.
    hint: str = ""


@dataclass(frozen=True)
class Row:
    """`number` is the one that the spreadsheet shows. A column that the table lacks reads as empty."""

    number: int
    cells: Mapping[Column, Any]

    def fault(self, column: Column, cause: object) -> Refusal:
        return Refusal(f"{self.where(column)}: {cause}")

    def where(self, column: Column) -> str:
        return f"Zeile {self.number}, Spalte „{column.name}“"

    def text(self, column: Column, longest: int = 100, *, needed: bool = False) -> str:
        cell = self.cells.get(column, "")
        if not isinstance(cell, str):
            raise self.fault(column, f"Aus dem Eintrag wurde ein Datum ({cell}); bitte als Text formatieren")
        text = "" if tidy(cell) in _NOTHING else tidy(cell)
        if _FORMULA_ERROR.fullmatch(text):
            raise self.fault(column, f"{quoted(text)} ist ein Fehlerwert der Tabellenkalkulation")
        if needed and not text:
            raise self.fault(column, "Der Eintrag fehlt")
        try:
            return check_text(text, longest)
        except Refusal as refusal:
            raise self.fault(column, refusal) from None

    def parsed(self, column: Column, parse: Callable[[str], T], longest: int = 100) -> T | None:
        """None for an empty cell. A refusal by `parse` gets the row and the column."""
        text = self.text(column, longest)
        try:
            return parse(text) if text else None
        except Refusal as refusal:
            raise self.fault(column, refusal) from None

    def decimal(self, column: Column) -> float | None:
        """With a decimal comma or point. No column that is read so has thousands."""
        return self.parsed(column, _decimal)

    def count(self, column: Column) -> int | None:
        return self.parsed(column, _count)

    def flag(self, column: Column) -> bool | None:
        return self.parsed(column, _flag)

    def items(self, column: Column, longest: int = 100) -> list[str]:
        """A list in one cell, with commas, semicolons, bars or line breaks between."""
        if not self.text(column, 100 * longest):
            return []
        parts = [Row(self.number, {column: part}) for part in re.split(r"[,;|\n]", self.cells[column])]
        return [text for part in parts if (text := part.text(column, longest))]


def _decimal(text: str) -> float:
    plain = text.removeprefix("'").removesuffix("°").strip().replace("−", "-").replace(",", ".")
    if not re.fullmatch(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]{1,2})?", plain):
        raise Refusal(f"{quoted(text)} ist keine Zahl (Beispiel: 47,8457)")
    return float(plain)


def _count(text: str) -> int:
    # "1.000" may be one or a thousand.
    if not (match := re.fullmatch(r"['+]?([0-9]{1,9})([.,]0{1,2})?", text)):
        raise Refusal(f"{quoted(text)} ist keine Anzahl (0, 1, 2 …)")
    return int(match[1])


def _flag(text: str) -> bool:
    if fold(text) not in YES | NO:
        raise Refusal(f"{quoted(text)} ist weder „ja“ noch „nein“")
    return fold(text) in YES
