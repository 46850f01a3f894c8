from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.utils import timezone

from accounts.permissions.access import UserRequest, allow
from dispatch.archive.fallback.book import districts, fallback_book
from dispatch.archive.long_work import one_at_a_time
from dispatch.archive.visibility import SEEING_ALL
from inputs.feedback import refusal_as_message
from paper.document import pdf_response


@allow(*SEEING_ALL)
def choose(request: UserRequest) -> HttpResponse:
    return render(request, "dispatch/archive/fallback.html", {"districts": districts()})


@allow(*SEEING_ALL)
def download(request: UserRequest) -> HttpResponseBase:
    district = request.GET.get("bezirk", "")
    with refusal_as_message(request), one_at_a_time():
        return pdf_response(fallback_book(district), f"Ausfallbuch {district} {timezone.localdate()}")
    return redirect("dispatch:fallback")
