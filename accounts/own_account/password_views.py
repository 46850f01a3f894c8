from django.conf import settings
from django.contrib.auth.views import PasswordResetConfirmView
from django.contrib.messages.views import SuccessMessageMixin
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse_lazy

from accounts.authentication.forms import ForgottenPasswordForm
from accounts.authentication.passwords import request_password_link
from accounts.authentication.throttle import client_address
from accounts.own_account.forms import NewPasswordForm
from accounts.permissions.access import public


@public
def forgotten_password(request: HttpRequest) -> HttpResponse:
    form = ForgottenPasswordForm(request)
    can_mail = bool(settings.EMAIL_HOST)
    if can_mail and form.is_valid():
        request_password_link(form.cleaned_data["name"], f"Adresse {client_address(request)}")
    return render(
        request, "accounts/own_account/forgotten_password.html", {"form": form, "can_mail": can_mail}
    )


class ChoosePassword(SuccessMessageMixin, PasswordResetConfirmView):
    """Ends at the login, so that a link never stands in for the second factor."""

    form_class = NewPasswordForm
    template_name = "accounts/own_account/choose_password.html"
    reset_url_token = "festlegen"
    success_url = reverse_lazy("accounts:login")
    success_message = "Das Passwort ist gespeichert. Melden Sie sich jetzt damit an."


choose_password = public(ChoosePassword.as_view())
