from django.contrib import messages
from django.db.models import Max
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from accounts.members.links import public_origin
from accounts.permissions.access import UserRequest, allow
from accounts.roles import Role
from alarmordnung.in_effect.fleet_loading import current_fleet
from dispatch.call_taking.calls import LIMITS, storable
from dispatch.call_taking.scenes import suggest_scenes
from dispatch.fire_alarms import register
from dispatch.fire_alarms.forms import SystemForm
from dispatch.models import FireAlarmSystem
from inputs.feedback import faults_beside, refusal_as_message
from inputs.listing import matching, page_of


@allow(Role.LFKDO)
def systems(request: UserRequest) -> HttpResponse:
    listed = FireAlarmSystem.objects.annotate(heard_at=Max("messages__at")).order_by("retired", "name", "id")
    context = {
        "page": page_of(matching(listed, request, "name", "location__label"), request),
        "with_token": register.subjects_with_token(),
        "keywords": {keyword.name for keyword in current_fleet().book.keywords},
    }
    return render(request, "dispatch/fire_alarms/systems.html", context)


@allow(Role.LFKDO)
@never_cache
def new_system(request: UserRequest) -> HttpResponse:
    form = SystemForm(request.POST or None)
    if form.is_valid():
        with faults_beside(form, "name"):
            return _show_token(request, form.instance, register.register_system(form.instance, request.user))
    return render(request, "dispatch/fire_alarms/system.html", {"form": form})


@allow(Role.LFKDO)
def edit_system(request: UserRequest, system_id: int) -> HttpResponse:
    system = get_object_or_404(FireAlarmSystem, pk=system_id)
    form = SystemForm(request.POST or None, system)
    if form.is_valid():
        with faults_beside(form, "name"):
            register.change_system(system, request.user)
            messages.success(request, f"„{system}“ ist gespeichert: {system.location['label']}.")
            return redirect("dispatch:fire_alarms")
    return render(request, "dispatch/fire_alarms/system.html", {"form": form, "system": system})


@allow(Role.LFKDO)
@require_POST
@never_cache
def renew(request: UserRequest, system_id: int) -> HttpResponse:
    system = get_object_or_404(FireAlarmSystem, pk=system_id)
    with refusal_as_message(request):
        return _show_token(request, system, register.renew_token(system, request.user))
    return redirect("dispatch:fire_alarms")


@allow(Role.LFKDO)
@require_POST
def retire(request: UserRequest, system_id: int) -> HttpResponse:
    system = get_object_or_404(FireAlarmSystem, pk=system_id)
    register.retire_system(system, request.user)
    messages.success(request, f"„{system}“ ist abgemeldet.")
    return redirect("dispatch:fire_alarms")


@allow(Role.LFKDO)
def addresses(request: UserRequest) -> HttpResponse:
    typed = storable(request.GET.get("where", "")[: LIMITS["where"]])
    found = suggest_scenes(typed, current_fleet())[0] if typed else []
    return render(request, "dispatch/fire_alarms/_addresses.html", {"found": found})


def _show_token(request: UserRequest, system: FireAlarmSystem, secret: str) -> HttpResponse:
    origin = public_origin(request)
    return render(
        request, "dispatch/fire_alarms/token.html", {"system": system, "secret": secret, "origin": origin}
    )
