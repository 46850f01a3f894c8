"""Form fields that take what people type, and refuse the same text as an import does."""

from datetime import date
from typing import Any

from django import forms
from django.utils import timezone

from inputs.feedback import as_field_error
from inputs.phones import normalise_phone
from inputs.words import check_text, tidy

FURTHEST_YEARS = 5
LONGEST_LINE = 100
MOST_LINES = 200


def _check_characters(text: str) -> None:
    """Django's own validators already name a NUL and a text that is too long."""
    with as_field_error():
        check_text(text.replace("\0", ""), longest=len(text))


class LineField(forms.CharField):
    """One line: a pasted line break becomes a space."""

    default_validators = [_check_characters]

    def to_python(self, value: Any) -> str:
        return tidy(super().to_python(value) or "")


class TextField(forms.CharField):
    default_validators = [_check_characters]

    def __init__(self, label: str, **options: Any) -> None:
        super().__init__(label=label, widget=forms.Textarea({"rows": 3}), **options)

    def to_python(self, value: Any) -> str:
        return "\n".join((super().to_python(value) or "").splitlines())


class LinesField(forms.Field):
    """A list that is typed one entry a line. It may be empty."""

    def __init__(self, label: str, help_text: str, rows: int, longest: int = LONGEST_LINE) -> None:
        self.longest = longest
        super().__init__(
            label=label, help_text=help_text, required=False, widget=forms.Textarea({"rows": rows})
        )

    def prepare_value(self, value: Any) -> Any:
        return "\n".join(value) if isinstance(value, list | tuple) else value

    def to_python(self, value: str | None) -> tuple[str, ...]:
        return tuple(filter(None, map(tidy, (value or "").splitlines())))

    def has_changed(self, initial: Any, data: Any) -> bool:
        return tuple(initial or ()) != self.to_python(data)

    def validate(self, value: tuple[str, ...]) -> None:
        if len(value) > MOST_LINES:
            raise forms.ValidationError(f"Höchstens {MOST_LINES} Zeilen sind möglich.")
        with as_field_error():
            for line in value:
                check_text(line, self.longest)


class PhoneField(LineField):
    widget = forms.TelInput

    def clean(self, value: Any) -> str:
        with as_field_error():
            return normalise_phone(super().clean(value))


class NumberField(forms.FloatField):
    """With a comma or a point, whichever the phone's keyboard has."""

    widget = forms.TextInput(attrs={"inputmode": "decimal"})

    def to_python(self, value: Any) -> Any:
        return super().to_python(value.replace(",", ".") if isinstance(value, str) else value)


class ComingDayField(forms.DateField):
    widget = forms.DateInput(format="%Y-%m-%d", attrs={"type": "date"})

    def validate(self, value: date | None) -> None:
        super().validate(value)
        if value and value < timezone.localdate():
            raise forms.ValidationError("Der Tag liegt in der Vergangenheit.")
        if value:
            _check_year(value)


class MomentField(forms.DateTimeField):
    widget = forms.DateTimeInput(format="%Y-%m-%dT%H:%M", attrs={"type": "datetime-local"})

    def validate(self, value: date | None) -> None:
        super().validate(value)
        if value:
            _check_year(value)


def _check_year(day: date) -> None:
    """One that is far away is mistyped."""
    if abs(day.year - timezone.localdate().year) > FURTHEST_YEARS:
        raise forms.ValidationError(f"Das Jahr {day.year} ist mehr als {FURTHEST_YEARS} Jahre entfernt.")
