"""Deny by default: a view answers only if it says who may call it."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from http import HTTPStatus
from typing import Any, TypeVar

from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.urls import resolve
from django.utils.deprecation import MiddlewareMixin

from accounts.models import User
from accounts.permissions.sessions import keep_alive, recent_user, remember_user
from accounts.roles import Role

View = TypeVar("View", bound=Callable[..., Any])

_resolved = lru_cache(maxsize=512)(resolve)


class UserRequest(HttpRequest):
    """A request that has passed `allow`."""

    user: User


@dataclass(frozen=True)
class Rule:
    roles: tuple[Role, ...] = ()
    public: bool = False
    scope: Callable[..., bool] | None = None

    def admits(self, user: object, **route_arguments: Any) -> bool:
        if self.public:
            return True
        if not isinstance(user, User) or not user.holds(*self.roles):
            return False
        return self.scope is None or self.scope(user, **route_arguments)


def allow(*roles: Role, scope: Callable[..., bool] | None = None) -> Callable[[View], View]:
    """Admit these roles. `scope(user, **route_arguments)` narrows that to their own brigade or area."""
    return lambda view: _ruled(view, Rule(roles, scope=scope))


def frequent(view: View) -> View:
    """For a view that changes nothing, and that a page asks several times a second.

    Finding out who asks is most of its cost, so a session's user is remembered for a moment.
    """
    view.is_frequent = True  # type: ignore[attr-defined]
    return view


def public(view: View) -> View:
    """Admit everybody, logged in or not."""
    return _ruled(view, Rule(public=True))


def rule_of(view: Callable[..., Any]) -> Rule | None:
    return getattr(view, "access_rule", None)


def may_open(user: object, url: str) -> bool:
    """For showing only the links that lead somewhere."""
    match = _resolved(url)
    rule = rule_of(match.func)
    return rule is not None and rule.admits(user, **match.kwargs)


def _ruled(view: View, rule: Rule) -> View:
    view.access_rule = rule  # type: ignore[attr-defined]
    return view


class DenyByDefault(MiddlewareMixin):
    def process_view(
        self, request: HttpRequest, view: Callable[..., Any], args: Any, kwargs: dict[str, Any]
    ) -> HttpResponse | None:
        rule = rule_of(view)
        if rule and rule.public:
            return None
        is_frequent = hasattr(view, "is_frequent")
        if is_frequent and rule and rule.admits(user := recent_user(request.session), **kwargs):
            request.user = user  # type: ignore[assignment]
            return None
        if not isinstance(request.user, User):
            return _ask_to_log_in(request)
        if not (rule and rule.admits(request.user, **kwargs)):
            raise PermissionDenied
        # Not on a POST: a renewal that failed would turn the answer to a sent alarm into an error.
        if request.method == "GET":
            keep_alive(request.session, request.user)
        if is_frequent:
            remember_user(request.session, request.user)
        return None


def _ask_to_log_in(request: HttpRequest) -> HttpResponse:
    """A script would follow a redirect unseen and put the login page into its region, so it gets a 401."""
    headers = request.headers
    # Browsers send Sec-Fetch-Mode only to https and loopback; elsewhere a fetch shows by its Accept.
    by_script = headers.get("Sec-Fetch-Mode", "navigate") != "navigate" or headers.get("Accept") == "*/*"
    if not by_script and "HX-Request" not in headers:
        return redirect_to_login(request.get_full_path())
    page = re.sub("^https?://[^/]*", "", headers.get("HX-Current-URL", "/"))
    return HttpResponse(
        "Nicht angemeldet.",
        "text/plain; charset=utf-8",
        HTTPStatus.UNAUTHORIZED,
        headers={"HX-Redirect": redirect_to_login(page).url},
    )
