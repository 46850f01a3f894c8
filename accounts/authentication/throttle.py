"""One count of wrong passwords and codes, per account and address, wherever they are asked for."""

from http import HTTPStatus
from ipaddress import ip_address

from axes.handlers.proxy import AxesProxyHandler
from django.conf import settings
from django.contrib.auth import authenticate, user_login_failed
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse

from accounts.audit_log import audit
from accounts.authentication.second_factor import use_code
from accounts.models import User
from inputs.refusal import Refusal


def check_password(
    request: HttpRequest, username: str, password: str, fault: str = "Das Passwort stimmt nicht."
) -> User:
    _refuse_if_locked(request, username)
    user = authenticate(request, username=username, password=password)
    if not isinstance(user, User):
        raise _failure(request, username, "Falsches Passwort", fault)
    return user


def check_code(request: HttpRequest, user: User, code: str) -> None:
    _refuse_if_locked(request, user.username)
    try:
        use_code(user, code)
    except Refusal as refusal:
        user_login_failed.send(__name__, credentials={"username": user.username}, request=request)
        raise _failure(request, user.username, "Falscher Code", str(refusal)) from None


def forgive(request: HttpRequest, user: User) -> None:
    AxesProxyHandler.reset_attempts(ip_address=client_address(request), username=user.username)


def client_address(request: HttpRequest) -> str | None:
    """Each of our proxies appends its peer to X-Forwarded-For. What stands further left, anyone can write."""
    hops = request.META.get("HTTP_X_FORWARDED_FOR", "").split(",")
    forwarded = hops[-settings.PROXY_COUNT :][0] if settings.PROXY_COUNT else ""
    try:
        return str(ip_address(forwarded.strip()))
    except ValueError:
        return request.META.get("REMOTE_ADDR")


def keep_page(request: HttpRequest, response: HttpResponse, credentials: object) -> HttpResponse:
    """The form already names the lock beside its field; django-axes would replace the page."""
    response.status_code = HTTPStatus.TOO_MANY_REQUESTS
    return response


def _refuse_if_locked(request: HttpRequest, username: str) -> None:
    if not AxesProxyHandler.is_allowed(request, {"username": username}):
        request.axes_locked_out = True  # type: ignore[attr-defined]
        raise _locked()


def _failure(request: HttpRequest, username: str, action: str, fault: str) -> ValidationError:
    locked = getattr(request, "axes_locked_out", False)
    # An unknown name is often a password in the wrong field, and the log can never be cleaned.
    if User.objects.filter(username=username).exists():
        audit.record(f"Adresse {client_address(request)}", action, username, "gesperrt" if locked else "")
    return _locked() if locked else ValidationError(fault)


def _locked() -> ValidationError:
    minutes = settings.AXES_COOLOFF_TIME.seconds // 60
    return ValidationError(f"Zu viele Fehlversuche. Von hier aus ist das Konto {minutes} Minuten gesperrt.")
