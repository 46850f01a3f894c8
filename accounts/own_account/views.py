from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

from accounts.authentication.confirmation import ConfirmIdentityForm
from accounts.authentication.second_factor import device_of, needs_second_factor, reset_second_factor
from accounts.own_account.forms import ChangePasswordForm, OwnEnrolmentForm
from accounts.permissions.access import UserRequest, allow
from accounts.permissions.scopes import GrantNames
from accounts.roles import SCREENS, SIGNERS, Role
from inputs.feedback import faults_beside


@allow(*Role)
def account(request: UserRequest) -> HttpResponse:
    context = {
        "roles": map(GrantNames().of, request.user.held_grants),
        "device": device_of(request.user),
        "is_screen": request.user.holds(*SCREENS),
    }
    return render(request, "accounts/own_account/account.html", context)


@allow(*Role)
def change_password(request: UserRequest) -> HttpResponse:
    form = ChangePasswordForm(request)
    if not form.is_valid():
        return render(request, "accounts/own_account/change_password.html", {"form": form})
    update_session_auth_hash(request, form.save())
    messages.success(request, "Das Passwort ist geändert. Auf anderen Geräten sind Sie abgemeldet.")
    return redirect("accounts:account")


@allow(Role.DISPATCHER, *SIGNERS)
@never_cache
def own_second_factor(request: UserRequest) -> HttpResponse:
    return _give_up(request) if device_of(request.user) else _enrol(request)


def _enrol(request: UserRequest) -> HttpResponse:
    form = OwnEnrolmentForm(request, request.user)
    if not form.is_valid():
        return render(request, "accounts/authentication/enrolment.html", {"form": form})
    messages.success(request, "Der zweite Faktor ist eingerichtet.")
    return redirect("accounts:account")


def _give_up(request: UserRequest) -> HttpResponse:
    form = ConfirmIdentityForm(request, request.POST if request.method == "POST" else None)
    required = needs_second_factor(request.user)
    if form.is_valid():
        with faults_beside(form, None):
            reset_second_factor(request.user, request.user)
            if not required:
                update_session_auth_hash(request, request.user)
            messages.success(request, "Der bisherige zweite Faktor gilt nicht mehr.")
            return redirect("accounts:account")
    return render(
        request, "accounts/own_account/give_up_second_factor.html", {"form": form, "required": required}
    )
