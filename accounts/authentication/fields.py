"""The two fields that prove who someone is."""

import re

from django import forms


class PasswordField(forms.CharField):
    def __init__(self, label: str = "Passwort") -> None:
        widget = forms.PasswordInput({"autocomplete": "current-password"})
        super().__init__(label=label, strip=False, widget=widget)


class CodeField(forms.CharField):
    def __init__(self) -> None:
        widget = forms.TextInput({"autocomplete": "one-time-code", "inputmode": "numeric"})
        super().__init__(label="Code aus der Authenticator-App", widget=widget)

    def clean(self, value: object) -> str:
        # Apps show the code as "123 456".
        code = "".join(super().clean(value).split())
        if not re.fullmatch("[0-9]{6}", code):
            raise forms.ValidationError("Der Code besteht aus sechs Ziffern.")
        return code
