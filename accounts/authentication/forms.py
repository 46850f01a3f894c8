"""The steps of logging in."""

from base64 import b32encode
from textwrap import wrap
from typing import Any

import segno
from django import forms
from django.http import HttpRequest
from django_otp.plugins.otp_totp.models import TOTPDevice, default_key

from accounts.authentication import throttle
from accounts.authentication.fields import CodeField, PasswordField
from accounts.authentication.second_factor import enrol_device
from accounts.models import User
from inputs.feedback import faults_beside

OFFERED_KEY = "offered_totp_key"


class StepForm(forms.Form):
    """Bound to the request's data if it is a POST, with the cursor in the first field that needs it."""

    takes_focus = True

    def __init__(self, request: HttpRequest) -> None:
        super().__init__(request.POST if request.method == "POST" else None)
        self.request = request

    def get_context(self) -> dict[str, Any]:
        if self.takes_focus:
            self.fields[next(iter(self.errors or self.fields))].widget.attrs["autofocus"] = True
        return super().get_context()


class LoginForm(StepForm):
    username = forms.CharField(
        label="Benutzername",
        max_length=150,
        widget=forms.TextInput({"autocomplete": "username", "autocapitalize": "none"}),
    )
    password = PasswordField()

    def clean(self) -> None:
        if self.errors:
            return
        typed = User.normalize_username(self.cleaned_data["username"]).lower()
        password = self.cleaned_data["password"]
        known = User.objects.filter(username__iexact=typed).first()
        with faults_beside(self, "password"):
            self.user = throttle.check_password(
                self.request,
                known.username if known else typed,
                password,
                "Benutzername oder Passwort stimmt nicht.",
            )


class CodeForm(StepForm):
    code = CodeField()

    def __init__(self, request: HttpRequest, user: User) -> None:
        super().__init__(request)
        self.user = user

    def clean(self) -> None:
        if not self.errors:
            with faults_beside(self, "code"):
                throttle.check_code(self.request, self.user, self.cleaned_data["code"])


class EnrolmentForm(CodeForm):
    """Offers a key that stays the same for this session. Validating enrols it."""

    # On a phone, the focus would scroll the QR code and the key out of sight.
    takes_focus = False

    def __init__(self, request: HttpRequest, user: User) -> None:
        super().__init__(request, user)
        self.device = TOTPDevice(user=user, key=request.session.setdefault(OFFERED_KEY, default_key()))

    def qr_code(self) -> str:
        return segno.make(self.device.config_url).svg_data_uri(scale=5, light="#fff")

    def key_to_type(self) -> str:
        return " ".join(wrap(b32encode(self.device.bin_key).decode(), 4))

    def clean(self) -> None:
        if not self.errors:
            with faults_beside(self, "code"):
                enrol_device(self.user, self.device.key, self.cleaned_data["code"])
                del self.request.session[OFFERED_KEY]


class ForgottenPasswordForm(StepForm):
    name = forms.CharField(label="Benutzername oder E-Mail-Adresse", max_length=254)
