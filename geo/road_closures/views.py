from datetime import timedelta

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST

from accounts.permissions.access import UserRequest, allow
from accounts.roles import Role
from geo.models import Closure
from geo.road_closures.closures import close_road, open_road
from geo.road_closures.forms import ClosureForm
from inputs.feedback import faults_beside


@allow(Role.DISPATCHER, Role.LFKDO)
def closures(request: UserRequest) -> HttpResponse:
    now = timezone.localtime()
    tomorrow = now.replace(minute=0) + timedelta(days=1)
    form = ClosureForm(request.POST if request.method == "POST" else None, initial={"ends_at": tomorrow})
    if form.is_valid():
        with faults_beside(form, None):
            closure = close_road(request.user, **form.cleaned_data)
            messages.success(request, f"Gesperrt: {closure.roads}. Das gilt ab dem nächsten Alarmvorschlag.")
            return redirect("geo:closures")
    return render(
        request,
        "geo/road_closures/closures.html",
        {"form": form, "closures": Closure.objects.filter(ends_at__gt=now)},
    )


@allow(Role.DISPATCHER, Role.LFKDO)
@require_POST
def lift_closure(request: UserRequest, closure_id: int) -> HttpResponse:
    closure = get_object_or_404(Closure, pk=closure_id)
    open_road(request.user, closure)
    messages.success(request, f"Wieder frei: {closure.roads}.")
    return redirect("geo:closures")
