from typing import Any

from django import forms

from inputs.feedback import as_field_error
from inputs.fields import LineField
from sirens.transports.http import checked_url


class AddressField(LineField):
    def clean(self, value: Any) -> str:
        text: str = super().clean(value)
        with as_field_error():
            return text and checked_url(text)


class SecretField(forms.CharField):
    """Can be written, and never read."""

    def __init__(self, **options: Any) -> None:
        super().__init__(
            max_length=200, widget=forms.PasswordInput({"autocomplete": "new-password"}), **options
        )
