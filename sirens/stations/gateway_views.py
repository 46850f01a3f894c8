"""Where a gateway hands in its events. The signature is its login."""

from datetime import timedelta
from http import HTTPStatus

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils import timezone
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST
from pydantic import ValidationError

from accounts.permissions.access import public
from live.locking import exclusive
from sirens.device.messages import Event, first_fault
from sirens.device.signing import REPLAY_SECONDS, BadSignature, signed_headers, verified_nonce
from sirens.models import Nonce
from sirens.outbox.endpoints import gateways
from sirens.stations.station_events import take_event


@public
@csrf_exempt
@require_POST
def gateway_event(request: HttpRequest, brigade_id: int) -> HttpResponse:
    secret = gateways().filter(brigade__pk=brigade_id).values_list("gateway_secret", flat=True).first() or ""
    try:
        nonce = verified_nonce(secret, "event", request.headers, request.body)
        event = Event.model_validate_json(request.body)
    except BadSignature as fault:
        return _refused(HTTPStatus.UNAUTHORIZED, str(fault))
    except ValidationError as error:
        return _refused(HTTPStatus.UNPROCESSABLE_ENTITY, first_fault(error))
    if event.endpoint != brigade_id:
        return _refused(HTTPStatus.UNPROCESSABLE_ENTITY, "Die Meldung stammt von einer anderen SSES")
    with exclusive():
        if _is_replay(nonce):
            return _refused(HTTPStatus.CONFLICT, "Diese Anfrage kam schon einmal")
        take_event(event)
    receipt = JsonResponse({"key": event.key})
    for name, value in signed_headers(secret, "receipt", receipt.content, nonce).items():
        receipt[name] = value
    return receipt


def _is_replay(nonce: str) -> bool:
    Nonce.objects.filter(at__lt=timezone.now() - timedelta(seconds=REPLAY_SECONDS)).delete()
    return not Nonce.objects.get_or_create(value=nonce, defaults={"at": timezone.now()})[1]


def _refused(status: HTTPStatus, reason: str) -> HttpResponse:
    return JsonResponse({"error": reason}, status=status)
