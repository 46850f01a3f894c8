"""The list of endpoints, and one endpoint's page."""

from django import forms
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db.models import Q
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from accounts.permissions.access import UserRequest
from accounts.roles import Role
from alarmordnung.functionaries.contacts import COMMANDER, RADIO_WARDEN, people_for
from alarmordnung.models import Brigade
from inputs.feedback import faults_beside
from inputs.fields import LineField
from inputs.listing import matching, page_of
from sirens.models import Endpoint, StationEvent, Transmission
from sirens.outbox.access import control_room
from sirens.outbox.endpoints import endpoint_of, own_brigades
from sirens.outbox.states import as_message, unconfirmed_commands
from sirens.saturday_test.probes import send_single_test
from sirens.stations.configuration import configure_endpoint
from sirens.stations.forms import SETTINGS_FORMS
from sirens.stations.sites import Settlements, places_without_siren

RECENT = 12


class SingleTestForm(forms.Form):
    reason = LineField(
        label="Grund", max_length=200, help_text="Nur wenn unbedingt nötig, etwa nach einer Reparatur."
    )


@control_room
def endpoints(request: UserRequest) -> HttpResponse:
    silent = set(unconfirmed_commands().values_list("brigade_id", flat=True))
    brigades = own_brigades().select_related("endpoint")
    troubled = brigades.filter(Q(pk__in=silent) | Q(endpoint__fault__gt=""))
    page = page_of(matching(brigades, request, "name", "district"), request)
    context = {
        "page": page,
        "endpoints": [endpoint_of(brigade) for brigade in page],
        "troubled": [endpoint_of(brigade) for brigade in troubled],
        "silent": silent,
    }
    return render(request, "sirens/stations/endpoints.html", context)


@control_room
def endpoint(request: UserRequest, brigade_id: int) -> HttpResponse:
    brigade = get_object_or_404(Brigade, pk=brigade_id)
    shown, sent = endpoint_of(brigade), request.POST.get("form")
    may_configure = request.user.holds(Role.LFKDO)
    if sent in SETTINGS_FORMS and not may_configure:
        raise PermissionDenied
    settings_forms = {
        name: form(shown, request.POST if name == sent else None)
        for name, form in SETTINGS_FORMS.items()
        if may_configure
    }
    test_form = SingleTestForm(request.POST if sent == "probe" else None)
    if test_form.is_valid():
        with faults_beside(test_form, "reason"):
            send_single_test(brigade, test_form.cleaned_data["reason"], request.user)
            return redirect(request.path)
    if sent and sent in settings_forms and settings_forms[sent].is_valid():
        configure_endpoint(brigade, settings_forms[sent].values(), request.user)
        messages.success(request, f"{settings_forms[sent].title}: gespeichert.")
        return redirect(request.path)
    context = {
        "sirens": Settlements().sirens_of(shown),
        "contacts": people_for([COMMANDER, RADIO_WARDEN], brigade),
        "test_form": test_form,
        "settings_forms": settings_forms,
    }
    return render(request, "sirens/stations/endpoint.html", context | _traffic(shown))


@control_room
def endpoint_traffic(request: UserRequest, brigade_id: int) -> HttpResponse:
    shown = endpoint_of(get_object_or_404(Brigade, pk=brigade_id))
    return render(request, "sirens/stations/_traffic.html", _traffic(shown))


@control_room
def unserved_places(request: UserRequest) -> HttpResponse:
    context = {"places": places_without_siren(), "known": len(Settlements().places)}
    return render(request, "sirens/stations/unserved_places.html", context)


def _traffic(shown: Endpoint) -> dict[str, object]:
    sent = Transmission.objects.filter(brigade=shown.brigade).select_related("brigade").order_by("-id")
    return {
        "endpoint": shown,
        "sent": [as_message(row) for row in sent[:RECENT]],
        "events": StationEvent.objects.filter(brigade=shown.brigade).order_by("-id")[:RECENT],
    }
