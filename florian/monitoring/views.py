from http import HTTPStatus

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe
from prometheus_client import CONTENT_TYPE_LATEST, generate_latest

from accounts.api_tokens.tokens import authenticate
from accounts.permissions.access import public
from accounts.roles import Scope
from florian.monitoring import health
from florian.monitoring.metrics import FlorianCollector


@public
@require_safe
@never_cache
def healthz(request: HttpRequest) -> HttpResponse:
    if trouble := health.trouble():
        return JsonResponse({"status": "down", "trouble": trouble}, status=HTTPStatus.SERVICE_UNAVAILABLE)
    return JsonResponse({"status": "ok"})


@public
@require_safe
@never_cache
def metrics(request: HttpRequest) -> HttpResponse:
    """Public to the session check only: it wants a token."""
    scheme, _, secret = request.headers.get("Authorization", "").partition(" ")
    token = authenticate(secret.strip()) if scheme.lower() == "bearer" else None
    if token is None:
        error = {"error": "Der Header „Authorization: Bearer TOKEN“ fehlt, oder das Token gilt nicht."}
        return JsonResponse(error, status=HTTPStatus.UNAUTHORIZED, headers={"WWW-Authenticate": "Bearer"})
    if not token.allows(Scope.READ):
        return JsonResponse({"error": "Dem Token fehlt das Recht „read“."}, status=HTTPStatus.FORBIDDEN)
    return HttpResponse(generate_latest(FlorianCollector()), CONTENT_TYPE_LATEST)
