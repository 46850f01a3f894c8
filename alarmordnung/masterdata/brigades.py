from django.contrib import messages
from django.db.models import Max
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from accounts.permissions.access import UserRequest, allow
from accounts.roles import Role
from alarmordnung.in_effect.rulebook_choice import active_rulebook
from alarmordnung.masterdata.brigade_forms import BrigadeForm, VehicleForm
from alarmordnung.masterdata.changes import save_record
from alarmordnung.masterdata.scopes import scope_choices
from alarmordnung.models import Brigade, Vehicle
from alarmordnung.orders.fleet import place_key
from inputs.feedback import refusal_as_message


@allow(Role.LFKDO)
def edit_brigade(request: UserRequest, brigade_id: int | None = None) -> HttpResponse:
    brigade = None if brigade_id is None else get_object_or_404(Brigade, pk=brigade_id)
    title = f"Stammdaten: {brigade}" if brigade else "Feuerwehr anlegen"
    form = BrigadeForm(request.POST or None, instance=brigade)
    if form.is_valid():
        with refusal_as_message(request):
            saved = save_record(request.user, "Feuerwehr", form)
            messages.success(request, f"{saved} ist gespeichert.")
            for warning in _shared_places(saved):
                messages.warning(request, warning)
            return redirect("alarmordnung:edit_brigade", saved.pk)
    context = {"form": form, "title": title, "brigade": brigade, "districts": scope_choices()["district"]}
    return render(request, "alarmordnung/masterdata/brigade.html", context)


@allow(Role.LFKDO)
def edit_vehicle(request: UserRequest, brigade_id: int, vehicle_id: int | None = None) -> HttpResponse:
    brigade = get_object_or_404(Brigade, pk=brigade_id)
    if vehicle_id is None:
        last = brigade.vehicles.aggregate(last=Max("position"))["last"] or 0
        vehicle = Vehicle(brigade=brigade, position=last + 1)
    else:
        vehicle = get_object_or_404(brigade.vehicles, pk=vehicle_id)
    title = f"{brigade}: {vehicle.type or 'Neues Fahrzeug'}"
    form = VehicleForm(request.POST or None, instance=vehicle)
    if form.is_valid():
        save_record(request.user, "Fahrzeug", form, f"{brigade},")
        messages.success(request, f"{vehicle} ist gespeichert.")
        if not active_rulebook().has_class(vehicle.type):
            messages.warning(request, f"„{vehicle}“ gehört zu keiner Klasse und erfüllt keine Anforderung.")
        return redirect("alarmordnung:edit_brigade", brigade_id)
    context = {"form": form, "title": title, "brigade": brigade}
    return render(request, "alarmordnung/masterdata/vehicle.html", context)


def _shared_places(brigade: Brigade) -> list[str]:
    own = set(map(place_key, brigade.places))
    return [
        f"Für „{place}“ ist auch {other} zuständig."
        for other in Brigade.objects.filter(retired=False).exclude(pk=brigade.pk)
        for place in other.places
        if place_key(place) in own
    ]
