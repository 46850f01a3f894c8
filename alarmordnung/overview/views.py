from dataclasses import dataclass
from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import redirect, render

from accounts.permissions.access import UserRequest, allow
from accounts.roles import Role
from alarmordnung.approval.rights import AUTHORS, CHAIN, awaiting, own_sheets
from alarmordnung.approval.timeline import replaced_content
from alarmordnung.in_effect.rulebook_choice import active_rulebook
from alarmordnung.masterdata.scopes import brigades_overseen_by, commands, scope_choices
from alarmordnung.models import Brigade, FormVersion
from alarmordnung.overview.states import SheetState, states_of
from alarmordnung.sheets.identity import sheets_of
from alarmordnung.sheets.kinds import difference
from inputs.listing import holds_all

FILTERS = {
    "": "Alle",
    "ohne": "Ohne Alarmierungsordnung",
    "offen": "Mit offener Änderung",
    "aufgeloest": "Aufgelöste",
}


@dataclass(frozen=True)
class BrigadeRow:
    brigade: Brigade
    states: list[SheetState]

    def passes(self, wanted: str) -> bool:
        tests = {"ohne": not self.states[0].in_force, "offen": any(state.pending for state in self.states)}
        return self.brigade.retired == (wanted == "aufgeloest") and tests.get(wanted, True)

    def mentions(self, typed: str) -> bool:
        return holds_all(typed, self.brigade.name, self.brigade.district, *self.brigade.places)


@allow(*AUTHORS)
def home(request: UserRequest) -> HttpResponse:
    if request.user.holds(Role.COMMANDER, Role.DEPUTY):
        return redirect("alarmordnung:own_brigade")
    return redirect("alarmordnung:further_forms" if request.user.holds(Role.LFKDO) else "alarmordnung:area")


@allow(Role.COMMANDER, Role.DEPUTY)
def own_brigade(request: UserRequest) -> HttpResponse:
    own = [one for one in brigades_overseen_by(request.user) if commands(request.user, one.pk)]
    if len(own) == 1:
        return redirect("alarmordnung:brigade", own[0].pk)
    return render(request, "alarmordnung/overview/choose_brigade.html", {"brigades": own})


@allow(*CHAIN)
def inbox(request: UserRequest) -> HttpResponse:
    return render(request, "alarmordnung/overview/inbox.html", {"waiting": _waiting(request)})


@allow(Role.SECTION_COMMANDER, Role.DISTRICT_COMMANDER, Role.SPECIALIST)
def area(request: UserRequest) -> HttpResponse:
    user = request.user
    commands_area = user.holds(Role.SECTION_COMMANDER, Role.DISTRICT_COMMANDER)
    context = {
        "states": states_of(sheet for sheet in own_sheets(user) if not sheet.brigade_id).values(),
        "waiting": _waiting(request) if commands_area else [],
        "rows": _rows(brigades_overseen_by(user).filter(retired=False)) if commands_area else [],
    }
    return render(request, "alarmordnung/overview/area.html", context)


@allow(Role.LFKDO, Role.DISPATCHER)
def brigades(request: UserRequest) -> HttpResponse:
    search, wanted = request.GET.get("suche", ""), request.GET.get("stand", "")
    rows = _rows(Brigade.objects.all())
    found = [row for row in rows if row.passes(wanted) and row.mentions(search)]
    context = {
        "rows": found,
        "filters": {
            key: f"{label} ({sum(row.passes(key) for row in rows)})" for key, label in FILTERS.items()
        },
        "wanted": wanted,
        "search": search,
        "is_lfkdo": request.user.holds(Role.LFKDO),
    }
    return render(request, "alarmordnung/overview/brigades.html", context)


@allow(Role.LFKDO, Role.DISPATCHER)
def further_forms(request: UserRequest) -> HttpResponse:
    """The forms of the state, the districts, the sections and the services."""
    scopes = scope_choices()
    sheets = [
        sheet for name in scopes["district"] for sheet in sheets_of(Role.DISTRICT_COMMANDER, district=name)
    ]
    for district, section in scopes["section"]:
        sheets += sheets_of(Role.SECTION_COMMANDER, district=district, section=section)
    sheets += [sheet for name in scopes["service"] for sheet in sheets_of(Role.SPECIALIST, service=name)]
    states = states_of(sheets).values()
    context = {
        "own": states_of(sheets_of(Role.LFKDO)).values(),
        "states": [state for state in states if not state.sheet.section or state.in_force or state.pending],
        "is_lfkdo": request.user.holds(Role.LFKDO),
    }
    return render(request, "alarmordnung/overview/further_forms.html", context)


def _waiting(request: UserRequest) -> list[tuple[FormVersion, Any]]:
    book = active_rulebook()
    return [(one, difference(replaced_content(one), one, book)) for one in awaiting(request.user, book)]


def _rows(brigades: QuerySet[Brigade]) -> list[BrigadeRow]:
    sheets = {brigade: sheets_of(Role.COMMANDER, brigade_id=brigade.pk) for brigade in brigades}
    states = states_of(sheet for own in sheets.values() for sheet in own)
    return [BrigadeRow(brigade, [states[sheet] for sheet in own]) for brigade, own in sheets.items()]
