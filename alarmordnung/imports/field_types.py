"""The kinds of value in a region file. Each takes what plainly means it, and refuses the rest in German."""

import re
from collections.abc import Callable
from datetime import date
from typing import Annotated, Any

from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from pydantic import PlainValidator

from inputs.folding import fold
from inputs.phones import normalise_phone
from inputs.refusal import Refusal
from inputs.rows import NO, YES
from inputs.words import check_text, quoted, tidy


def _checked_by(read: Callable[[Any], Any]) -> PlainValidator:
    def validate(value: Any) -> Any:
        try:
            return read(value)
        except Refusal as refusal:
            raise ValueError(str(refusal)) from None

    return PlainValidator(validate)


def _string(value: Any) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int):
        raise Refusal("Hier gehört ein Text in Anführungszeichen hin")
    return str(value)


def _text(longest: int, needed: bool = False) -> PlainValidator:
    def read(value: Any) -> str:
        text = check_text(tidy(_string(value)), longest)
        if needed and not text:
            raise Refusal("darf nicht leer sein")
        return text

    return _checked_by(read)


def _number(least: float, most: float, whole: bool = False) -> PlainValidator:
    def read(value: Any) -> float:
        if isinstance(value, str) and re.fullmatch(r"-?[0-9]{1,9}([.,][0-9]+)?", value.strip()):
            value = float(value.replace(",", "."))
        if isinstance(value, bool) or not isinstance(value, int | float):
            raise Refusal(f"{quoted(value)} ist keine Zahl")
        if not least <= value <= most or (whole and value != int(value)):
            raise Refusal(f"{quoted(value)} ist keine {'ganze ' * whole}Zahl von {least} bis {most}")
        return int(value) if whole else float(value)

    return _checked_by(read)


def _section(value: Any) -> str:
    """Sections are mostly numbered, and a program that takes them for numbers writes 1 as 1.0."""
    text = check_text(tidy(str(value) if isinstance(value, float) else _string(value)), 100)
    is_whole = re.fullmatch(r"[0-9]{1,3}([.,]0{1,2}|([.,][0-9]+)?E\+0[0-2])", text)
    return f"{float(text.replace(',', '.')):g}" if is_whole else text


def _flag(value: Any) -> bool:
    if fold(str(value)) not in YES | NO or not isinstance(value, str | int) or str(value).startswith("-"):
        raise Refusal(f"{quoted(value)} ist weder true noch false")
    return fold(str(value)) in YES


def _email(value: Any) -> str:
    address = check_text(tidy(_string(value)), 254)
    try:
        if address:
            validate_email(address)
    except ValidationError:
        raise Refusal(f"{quoted(address)} ist keine E-Mail-Adresse") from None
    return address


def _day(value: Any) -> date:
    text = tidy(_string(value))
    try:
        if match := re.fullmatch(r"(\d\d?)\. ?(\d\d?)\. ?(\d{4})", text):
            return date(*map(int, reversed(match.groups())))
        return date.fromisoformat(text.replace("/", "-"))
    except ValueError:
        raise Refusal(f"{quoted(text)} ist kein Datum (Beispiel: 2026-11-11)") from None


Name = Annotated[str, _text(100, needed=True)]
Text = Annotated[str, _text(100)]
Section = Annotated[str, _checked_by(_section)]
Line = Annotated[str, _text(300)]
Wording = Annotated[str, _text(200, needed=True)]
Label = Annotated[str, _text(40, needed=True)]
Rank = Annotated[str, _text(20)]
KeywordName = Annotated[str, _text(80, needed=True)]
Notes = Annotated[str, _checked_by(lambda value: check_text(_string(value), 10_000))]
BookText = Annotated[str, _checked_by(lambda value: check_text(_string(value), 4_000_000))]
Latitude = Annotated[float, _number(-90, 90)]
Longitude = Annotated[float, _number(-180, 180)]
Kilometre = Annotated[float, _number(0, 10_000)]
Metres = Annotated[int, _number(0, 10_000, whole=True)]
Count = Annotated[int, _number(0, 99, whole=True)]
Amount = Annotated[int, _number(1, 999, whole=True)]
Format = Annotated[int, _number(0, 999, whole=True)]
Flag = Annotated[bool, _checked_by(_flag)]
Phone = Annotated[str, _checked_by(lambda value: normalise_phone(check_text(_string(value), 100)))]
Email = Annotated[str, _checked_by(_email)]
Day = Annotated[date, _checked_by(_day)]
