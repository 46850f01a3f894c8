"""The API's routes, and its errors: always JSON."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.core.exceptions import RequestDataTooBig
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.urls import URLPattern, include, path, re_path
from django.views.decorators.csrf import csrf_exempt
from ninja import NinjaAPI
from ninja.errors import AuthenticationError, HttpError, ValidationError

from accounts.permissions.access import public
from dispatch.api import control_room, incidents
from dispatch.call_taking.calls import UnclearKeyword, storable
from dispatch.incidents.confirming import KeyInUse
from dispatch.incidents.lookups import NoSuchIncident
from geo.geometry.values import Ambiguous
from inputs.refusal import Refusal

api = NinjaAPI(title="Florian", version="1", urls_namespace="api", docs_url=None)
api.add_router("/incidents", incidents.router)
api.add_router("", control_room.router)


def _error(status: int, message: str, **more: Any) -> JsonResponse:
    return JsonResponse({"error": storable(message), **more}, status=status)


@api.exception_handler(Refusal)
def _refused(request: HttpRequest, refusal: Refusal) -> HttpResponse:
    if isinstance(refusal, UnclearKeyword):
        return _error(422, str(refusal), candidates=refusal.candidates)
    if isinstance(refusal, Ambiguous):
        return _error(422, str(refusal), candidates=[{"where": found.label} for found in refusal.candidates])
    if isinstance(refusal, KeyInUse):
        return _error(409, str(refusal))
    return _error(404 if isinstance(refusal, NoSuchIncident) else 422, str(refusal))


@api.exception_handler(ValidationError)
def _invalid(request: HttpRequest, error: ValidationError) -> HttpResponse:
    return _error(422, "; ".join(f"{_field(fault['loc'])}: {fault['msg']}" for fault in error.errors))


def _field(path: tuple[str | int, ...]) -> str:
    return next(step for step in reversed(path) if isinstance(step, str))


@api.exception_handler(AuthenticationError)
def _unknown(request: HttpRequest, error: AuthenticationError) -> HttpResponse:
    response = _error(401, "Der Header „Authorization: Bearer TOKEN“ fehlt, oder das Token gilt nicht.")
    response["WWW-Authenticate"] = "Bearer"
    return response


@api.exception_handler(HttpError)
def _failed(request: HttpRequest, error: HttpError) -> HttpResponse:
    too_big = isinstance(error.__cause__, RequestDataTooBig)
    return _error(error.status_code, "Die Anfrage ist zu groß." if too_big else error.message)


@public
@csrf_exempt
def _no_such_route(request: HttpRequest, **route: Any) -> HttpResponse:
    return _error(404, "Diese Adresse gibt es nicht; siehe /api/v1/openapi.json.")


def _guarded_by_token(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """Sessions do not count here: each operation names the token scope that it needs."""

    @public
    @wraps(view)
    def answer(request: HttpRequest, **route: Any) -> HttpResponse:
        response = view(request, **route)
        if response.status_code != 405:
            return response
        refused = _error(405, f"Erlaubt ist hier: {response['Allow']}.")
        refused["Allow"] = response["Allow"]
        return refused

    return answer


_patterns, _app, _namespace = api.urls
for _pattern in _patterns:
    assert isinstance(_pattern, URLPattern)
    _pattern.callback = (
        _no_such_route if _pattern.name == "api-root" else _guarded_by_token(_pattern.callback)
    )

urlpatterns = [path("v1/", include((_patterns, _app), _namespace)), re_path("", _no_such_route)]
