"""One brigade: its commander's start page, and what the control room and its superiors see of it."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render

from accounts.permissions.access import UserRequest, allow
from accounts.roles import Role
from alarmordnung.approval.rights import CHAIN
from alarmordnung.in_effect.rulebook_choice import active_rulebook
from alarmordnung.masterdata.scopes import commands, may_see_brigade, oversees
from alarmordnung.models import Brigade, Outage, Vehicle
from alarmordnung.overview.states import states_of
from alarmordnung.readiness.reports import is_always_in_service, not_over
from alarmordnung.readiness.views import may_report
from alarmordnung.rulebooks.rulebook import RuleBook
from alarmordnung.sheets.identity import Kind, sheets_of
from alarmordnung.sheets.kinds import tables_of
from alarmordnung.sheets.special_resources import rows_of


@allow(Role.COMMANDER, Role.DEPUTY, Role.DISPATCHER, *CHAIN, scope=may_see_brigade)
def brigade_page(request: UserRequest, brigade_id: int) -> HttpResponse:
    brigade, book, user = get_object_or_404(Brigade, pk=brigade_id), active_rulebook(), request.user
    states = {
        sheet.kind: one for sheet, one in states_of(sheets_of(Role.COMMANDER, brigade_id=brigade_id)).items()
    }
    special, order = states[Kind.SPECIAL_RESOURCES], states[Kind.ORDER].in_force
    if not (rows_of(brigade, book) or special.in_force or special.pending):
        del states[Kind.SPECIAL_RESOURCES]
    outages = list(Outage.objects.filter(not_over(), vehicle__brigade=brigade))
    context = {
        "brigade": brigade,
        "states": states.values(),
        "table": tables_of(order, book)[0] if order else None,
        "vehicles": [_vehicle(one, outages, book) for one in brigade.vehicles.filter(retired=False)],
        "periods": brigade.periods.filter(not_over()).order_by("since"),
        "is_author": commands(user, brigade_id),
        "oversees": oversees(user, brigade_id),
        "may_report": may_report(user, brigade_id),
        "is_lfkdo": user.holds(Role.LFKDO),
    }
    return render(request, "alarmordnung/overview/brigade.html", context)


def _vehicle(vehicle: Vehicle, outages: list[Outage], book: RuleBook) -> dict[str, Any]:
    """The vehicle and each kind of equipment on it, as things with a ready switch."""
    own = {outage.equipment: outage for outage in outages if outage.vehicle_id == vehicle.pk}

    def thing(name: str, equipment: str) -> dict[str, Any]:
        several = vehicle.equipment.get(equipment, 1) > 1
        return {
            "name": name,
            "key": f"{vehicle.pk}:{equipment}",
            "outage": own.get(equipment),
            "several": several,
        }

    carried = [
        thing(f"{count} × {book.equipment.get(key, key)}", key)
        for key, count in vehicle.equipment.items()
        if count
    ]
    return thing(vehicle.type, "") | {
        "carried": carried,
        "has_no_switch": is_always_in_service(vehicle, book),
    }
