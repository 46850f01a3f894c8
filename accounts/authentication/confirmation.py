"""Asking for the password and the second factor again, as a signature needs."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.utils.html import format_html

from accounts.authentication import throttle
from accounts.authentication.demo import demo_code, demo_password
from accounts.authentication.fields import CodeField, PasswordField
from accounts.authentication.second_factor import device_of
from accounts.permissions.access import UserRequest
from inputs.feedback import faults_beside

NO_SECOND_FACTOR = (
    "Dafür brauchen Sie einen zweiten Faktor. Richten Sie ihn im Benutzermenü oben rechts "
    "unter „Mein Konto“ ein."
)


class ConfirmIdentityForm(forms.Form):
    """Validating uses the code up and counts failures: do it last, and outside the change's transaction."""

    password = PasswordField()
    code = CodeField()

    def __init__(self, request: UserRequest, data: Mapping[str, Any] | None = None) -> None:
        super().__init__(data)
        self.request = request
        self.device = device_of(request.user)
        if self.device is None:
            self.fields["code"].help_text = NO_SECOND_FACTOR
        elif code := demo_code(self.device):
            self.fields["password"].help_text = format_html("Demo-Passwort: <code>{}</code>", demo_password())
            self.fields["code"].help_text = format_html("Demo-Code: <code>{}</code>", code)

    def clean(self) -> None:
        if self.device is None:
            raise forms.ValidationError(NO_SECOND_FACTOR)
        user = self.request.user
        if not self.errors:
            with faults_beside(self, "password"):
                throttle.check_password(self.request, user.username, self.cleaned_data["password"])
        if not self.errors:
            with faults_beside(self, "code"):
                throttle.check_code(self.request, user, self.cleaned_data["code"])
                throttle.forgive(self.request, user)
