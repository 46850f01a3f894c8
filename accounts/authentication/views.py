from django.contrib import messages
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.cache import never_cache

from accounts.authentication.forms import CodeForm, EnrolmentForm, LoginForm
from accounts.authentication.login import await_second_factor, close_session, halfway_user, open_session
from accounts.authentication.second_factor import device_of, needs_second_factor
from accounts.permissions.access import public


@public
@never_cache
def log_in(request: HttpRequest) -> HttpResponse:
    if request.user.is_authenticated:
        return HttpResponseRedirect(_destination(request))
    form = LoginForm(request)
    if not form.is_valid():
        return render(request, "accounts/authentication/login.html", {"form": form})
    if device_of(form.user) or needs_second_factor(form.user):
        await_second_factor(request, form.user)
        return redirect(reverse("accounts:second_factor", query={"next": _destination(request)}))
    open_session(request, form.user, "mit Passwort")
    return HttpResponseRedirect(_destination(request))


@public
@never_cache
def second_factor(request: HttpRequest) -> HttpResponse:
    user = halfway_user(request)
    if user is None:
        return redirect_to_login(_destination(request))
    enrolled = device_of(user) is not None
    form = CodeForm(request, user) if enrolled else EnrolmentForm(request, user)
    if not form.is_valid():
        return render(
            request,
            "accounts/authentication/code.html" if enrolled else "accounts/authentication/enrolment.html",
            {"form": form},
        )
    open_session(request, user, "mit Passwort und Code")
    return HttpResponseRedirect(_destination(request))


@public
def log_out(request: HttpRequest) -> HttpResponse:
    if request.method != "POST":
        return render(request, "accounts/authentication/logout.html")
    close_session(request)
    messages.success(request, "Sie sind abgemeldet.")
    return redirect("/")


def _destination(request: HttpRequest) -> str:
    wanted = request.GET.get("next", "")
    is_ours = (
        wanted.startswith("/") and wanted.isprintable() and url_has_allowed_host_and_scheme(wanted, None)
    )
    return wanted if is_ours else "/"
