"""Changes to one's own account. Each asks for the password, since a console may stand unattended."""

from typing import Any

from django.contrib.auth.forms import SetPasswordForm

from accounts.authentication import throttle
from accounts.authentication.fields import PasswordField
from accounts.authentication.forms import EnrolmentForm
from accounts.authentication.passwords import set_password
from accounts.models import User
from accounts.permissions.access import UserRequest
from inputs.feedback import faults_beside


class NewPasswordForm(SetPasswordForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        first, second = self.fields["new_password1"], self.fields["new_password2"]
        first.help_text = (
            "Mindestens 12 Zeichen, zum Beispiel drei Wörter. Nicht Ihr Name, nicht nur Ziffern."
        )
        second.label, second.help_text = "Neues Passwort wiederholen", ""

    def save(self, commit: bool = True) -> User:
        set_password(self.user, self.cleaned_data["new_password1"])
        return self.user


class ChangePasswordForm(NewPasswordForm):
    password = PasswordField("Bisheriges Passwort")
    field_order = ["password"]

    def __init__(self, request: UserRequest) -> None:
        super().__init__(request.user, request.POST if request.method == "POST" else None)
        self.request = request

    def clean_password(self) -> None:
        throttle.check_password(self.request, self.user.username, self.cleaned_data["password"])


class OwnEnrolmentForm(EnrolmentForm):
    password = PasswordField()

    def clean(self) -> None:
        if not self.errors:
            with faults_beside(self, "password"):
                throttle.check_password(self.request, self.user.username, self.cleaned_data["password"])
        super().clean()
