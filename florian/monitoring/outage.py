"""While the database is down, every address answers 503 and says plainly what became of the request."""

import sys
from http import HTTPStatus
from typing import Any

from django.core.signals import got_request_exception
from django.db import InterfaceError, OperationalError, connection
from django.dispatch import receiver
from django.http import HttpRequest, HttpResponse, HttpResponseBase, JsonResponse
from django.template.loader import render_to_string
from django.utils.deprecation import MiddlewareMixin

FAILED = "florian.database_failed"
COMMITS_BEFORE = "florian.commits_before"

UNREACHABLE = "Die Datenbank ist nicht erreichbar."
MESSAGES = {
    "nothing": f"{UNREACHABLE} Es wurde nichts gespeichert und nichts gesendet.",
    "unknown": (
        "Die Datenbank ist beim Speichern ausgefallen. Ob gespeichert und gesendet wurde, ist nicht sicher."
    ),
}


class DatabaseOutage(MiddlewareMixin):
    """Outermost, because sessions and login fail before any view does."""

    def process_request(self, request: HttpRequest) -> None:
        request.META[COMMITS_BEFORE] = _commits_tried()

    def process_response(self, request: HttpRequest, response: HttpResponseBase) -> HttpResponseBase:
        if FAILED not in request.META:
            return response
        outcome = "nothing" if _commits_tried() == request.META[COMMITS_BEFORE] else "unknown"
        answer = _answer(request, outcome)
        answer.status_code = HTTPStatus.SERVICE_UNAVAILABLE
        answer["Florian-Outcome"] = outcome
        answer["Retry-After"] = "2"
        answer["Cache-Control"] = "no-store"
        return answer


@receiver(got_request_exception)
def _note_failure(request: HttpRequest | None, **kwargs: Any) -> None:
    if request and isinstance(sys.exception(), OperationalError | InterfaceError):
        request.META[FAILED] = True


def _commits_tried() -> int:
    return connection.commits_tried  # type: ignore[attr-defined]


def _answer(request: HttpRequest, outcome: str) -> HttpResponse:
    # A page that is only looked at may follow an alarm that did go out.
    message = UNREACHABLE if request.method == "GET" else MESSAGES[outcome]
    if request.path.startswith("/api/"):
        return JsonResponse({"error": message, "outcome": outcome})
    if "text/html" in request.headers.get("Accept", "") and "HX-Request" not in request.headers:
        # A wall display has nobody to press F5.
        reloads = request.method == "GET"
        page = render_to_string("florian/monitoring/outage.html", {"message": message, "reloads": reloads})
        return HttpResponse(page, headers={"Refresh": "5"} if reloads else None)
    return HttpResponse(message, "text/plain; charset=utf-8")
