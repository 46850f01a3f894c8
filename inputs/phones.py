"""Phone numbers as Austrians say and write them."""

import re
import unicodedata

import phonenumbers
from phonenumbers import PhoneNumber, PhoneNumberFormat, PhoneNumberType

from inputs.refusal import Refusal
from inputs.words import quoted, tidy

AUSTRIA = 43
_SHORT = re.compile(r"1\d{2,3}|11[68]\d{3}|14\d{3}")
_LABELS = re.compile(
    r"^'|^(?:tel(?:efon)?|mobil|handy)\b\.?:?|\b(?:dw|durchwahl|kl|klappe)(?![a-z])|\(0\)(?=.)"
)
_SEPARATORS = re.compile(r"[\s/.()\-‐‑–—]")


def normalise_phone(text: str) -> str:
    """For people: "0664 1234567", "133", and "+36 94 123 456" for abroad. Empty stays empty."""
    number = _parse(text)
    if isinstance(number, str):
        return number
    shape = PhoneNumberFormat.NATIONAL if number.country_code == AUSTRIA else PhoneNumberFormat.INTERNATIONAL
    return phonenumbers.format_number(number, shape)


def dialling_form(text: str) -> str:
    """For machines and `tel:` links: E.164, such as "+436641234567". A short number stays as it is."""
    number = _parse(text)
    return number if isinstance(number, str) else phonenumbers.format_number(number, PhoneNumberFormat.E164)


def _parse(text: str) -> PhoneNumber | str:
    written = unicodedata.normalize("NFKC", tidy(text)).lower()
    if re.fullmatch(r"\d[.,]\d+e\+?\d+", written):
        raise Refusal(f"{quoted(text)} hat die Tabellenkalkulation gekürzt; die Spalte als Text formatieren")
    digits = _SEPARATORS.sub("", _LABELS.sub("", re.sub(r"^\(0\)", "0", written)))
    if not written or _SHORT.fullmatch(digits):
        return digits
    try:
        number = phonenumbers.parse(digits, "AT") if re.fullmatch(r"\+?[0-9]+", digits) else None
    except phonenumbers.NumberParseException:
        number = None
    if number is None or not _is_whole(number):
        raise Refusal(
            f"{quoted(text)} ist keine Telefonnummer (Beispiele: 0664 1234567, +43 2682 62105, 133)"
        )
    # A spreadsheet drops the leading 0 or +. Only of a mobile number is it plain that it had one.
    if not digits.startswith(("0", "+")) and not (_is_mobile(number) and len(digits) >= 10):
        raise Refusal(f"Bei {quoted(text)} fehlt die Vorwahl oder ihre führende 0")
    return number


def _is_whole(number: PhoneNumber) -> bool:
    reason = phonenumbers.is_possible_number_with_reason(number)
    return reason == phonenumbers.ValidationResult.IS_POSSIBLE and len(str(number.national_number)) >= 5


def _is_mobile(number: PhoneNumber) -> bool:
    return phonenumbers.number_type(number) in (PhoneNumberType.MOBILE, PhoneNumberType.FIXED_LINE_OR_MOBILE)
