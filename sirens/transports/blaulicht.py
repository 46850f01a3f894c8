"""The blaulichtSMS Alarm API 1.5."""

import json
import re
from contextlib import suppress
from functools import partial
from http import HTTPStatus
from typing import Any

from django.conf import settings

from inputs.phones import dialling_form
from inputs.refusal import Refusal
from sirens.device.messages import Outcome
from sirens.models import Endpoint, Transmission
from sirens.transports.http import post
from sirens.transports.interface import Send, Undelivered

PEER = "blaulichtSMS"
# The provider's own trouble. Every other result names a fault of the account or of the request.
PASSING_RESULT = "UNKNOWN_ERROR"


def prepare(row: Transmission, endpoint: Endpoint | None) -> Send | None:
    """None when no account is set up. Alarms use the brigade's own, notices the installation's."""
    request = _alarm(row, endpoint) if endpoint else _notice(row)
    if not (settings.BLAULICHTSMS_URL and request["customerId"]):
        return None
    # From the random key, which no restore repeats. The row's id outgrows 31 bits after one.
    request |= {"alarmText": row.text, "indexNumber": row.key.int % (2**31 - 1) + 1}
    return partial(_trigger, f"{settings.BLAULICHTSMS_URL}/api/alarm/v1/trigger", request)


def _alarm(row: Transmission, endpoint: Endpoint) -> dict[str, Any]:
    optional = {"groupCodes": endpoint.sms_groups, "coordinates": row.details["coordinates"]}
    return {
        "customerId": endpoint.sms_customer,
        "username": endpoint.sms_username,
        "password": endpoint.sms_password,
        "type": "alarm",
        "needsAcknowledgement": True,
        "duration": 60,
        **{name: value for name, value in optional.items() if value},
    }


def _notice(row: Transmission) -> dict[str, Any]:
    return {
        "customerId": settings.BLAULICHTSMS_CUSTOMER,
        "username": settings.BLAULICHTSMS_USER,
        "password": settings.BLAULICHTSMS_PASSWORD,
        "type": "info",
        "needsAcknowledgement": False,
        "additionalMsisdns": [_international(row.address)],
    }


def _international(phone: str) -> str:
    with suppress(Refusal):
        if (number := dialling_form(phone)).startswith("+"):
            return number
    raise Undelivered("Es ist keine Telefonnummer für SMS hinterlegt", permanent=True)


def _trigger(url: str, request: dict[str, Any]) -> Outcome:
    """An SMS that may not have gone out counts as failed: nobody can hear that it did."""
    try:
        answer = post(PEER, url, json.dumps(request, ensure_ascii=False).encode(), {})
    except Undelivered as trouble:
        raise Undelivered(str(trouble)) from None
    if answer.status != HTTPStatus.OK:
        raise Undelivered(f"{PEER} meldet HTTP {answer.status}")
    result = _result_in(answer.body)
    if result == "OK":
        return "done"
    # Only a code is quoted. Free text might repeat the request, and with it the password.
    if not re.fullmatch("[A-Z_]{2,50}", result) or result == request["password"]:
        raise Undelivered(f"{PEER} antwortet unverständlich")
    raise Undelivered(f"{PEER} lehnt ab: {result}", permanent=result != PASSING_RESULT)


def _result_in(body: bytes) -> str:
    try:
        return str(json.loads(body)["result"])
    except (ValueError, LookupError, TypeError, RecursionError):
        return ""
