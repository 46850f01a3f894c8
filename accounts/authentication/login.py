"""From the right password to a session. Nobody is logged in until the second factor is shown too."""

import time

from django.contrib import auth
from django.db import transaction
from django.http import HttpRequest

from accounts.audit_log import audit
from accounts.authentication.throttle import client_address
from accounts.models import User
from accounts.permissions.sessions import keep_alive

HALFWAY = "halfway_login"
HALFWAY_SECONDS = 15 * 60


def await_second_factor(request: HttpRequest, user: User) -> None:
    request.session.flush()
    request.session[HALFWAY] = [user.pk, user.get_session_auth_hash(), time.time()]


def halfway_user(request: HttpRequest) -> User | None:
    """Who gave the right password a moment ago, if that password still holds."""
    user_id, auth_hash, since = request.session.get(HALFWAY, (None, "", 0))
    if time.time() - since > HALFWAY_SECONDS:
        return None
    user = User.objects.filter(pk=user_id, is_active=True).first()
    return user if user and user.get_session_auth_hash() == auth_hash else None


@transaction.atomic
def open_session(request: HttpRequest, user: User, proof: str) -> None:
    request.session.flush()
    auth.login(request, user, backend="django.contrib.auth.backends.ModelBackend")
    keep_alive(request.session, user)
    audit.record(user, "Angemeldet", user.username, f"{proof}, von {client_address(request)}")


@transaction.atomic
def close_session(request: HttpRequest) -> None:
    if isinstance(request.user, User):
        audit.record(request.user, "Abgemeldet", request.user.username)
    auth.logout(request)
