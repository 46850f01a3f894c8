"""The demo's start page, and its way in without a password."""

from ipaddress import ip_address

from django.conf import settings
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.http import require_POST, require_safe

from accounts.authentication.demo import enter_without_password
from accounts.models import User
from accounts.permissions.access import public
from alarmordnung.in_effect.rulebook_choice import active_rulebook
from demo.cast import PARTS, USERNAMES
from demo.tour import current_tour

PROXY_HEADERS = ("Forwarded", "X-Forwarded-For", "X-Forwarded-Host", "X-Forwarded-Proto", "X-Real-IP", "Via")


@public
@require_safe
def start(request: HttpRequest) -> HttpResponse:
    _only_in_the_demo()
    present = set(User.objects.filter(is_active=True).values_list("username", flat=True))
    book = active_rulebook()
    context = {
        "tour": current_tour(),
        "parts": [part for part in PARTS if part.username in present],
        "may_enter": _is_from_this_machine(request),
        "book": book,
        "real_minutes": book.procedure.realarm_seconds // 60,
        "demo_seconds": settings.REALARM_SECONDS,
    }
    return render(request, "demo/start.html", context)


@public
@require_POST
def enter(request: HttpRequest, username: str) -> HttpResponse:
    _only_in_the_demo()
    if not _is_from_this_machine(request):
        raise PermissionDenied
    user = get_object_or_404(User, username=username, username__in=USERNAMES.values(), is_active=True)
    if request.user != user:
        _log_in(request, user)
    target = request.POST.get("next", "")
    is_own_page = target.startswith("/") and url_has_allowed_host_and_scheme(target, None)
    return redirect(target if is_own_page else "/")


def _log_in(request: HttpRequest, user: User) -> None:
    """A login renews the CSRF secret, which would void the start page that is still open in the first tab."""
    secret = request.META.get("CSRF_COOKIE")
    enter_without_password(request, user)
    if secret:
        request.META["CSRF_COOKIE"] = secret


def _only_in_the_demo() -> None:
    if not settings.DEMO:
        raise Http404


def _is_from_this_machine(request: HttpRequest) -> bool:
    """A proxy on this machine connects from loopback too, on behalf of anybody."""
    try:
        is_loopback = ip_address(request.META.get("REMOTE_ADDR", "")).is_loopback
    except ValueError:
        return False
    return is_loopback and not any(header in request.headers for header in PROXY_HEADERS)
