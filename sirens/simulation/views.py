"""The fire station's panel."""

from collections.abc import Callable

from django import forms
from django.http import Http404, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from accounts.models import User
from accounts.permissions.access import UserRequest, allow
from accounts.roles import Role
from alarmordnung.models import Brigade
from alarmordnung.rulebooks.signals import PAGERS, SIREN
from inputs.refusal import Refusal
from sirens.device.link import LONGEST_DELAY
from sirens.device.messages import LONGEST_TEXT
from sirens.device.sounds import CIVIL_SIGNALS
from sirens.outbox.topics import panel_topic
from sirens.simulation import simulator
from sirens.simulation.panel import Panel
from sirens.stations.sites import Settlements

AT_THE_STATION = (Role.STATION, Role.COMMANDER, Role.DEPUTY)


def may_operate(user: User, brigade_id: int, **_: object) -> bool:
    return user.holds(Role.LFKDO) or user.holds(*AT_THE_STATION, brigade_id=brigade_id)


operators = allow(*AT_THE_STATION, Role.LFKDO, scope=may_operate)


class LinkForm(forms.Form):
    delay = forms.FloatField(label="Verzögerung in s", min_value=0, max_value=LONGEST_DELAY)
    command_loss = forms.IntegerField(label="Verlorene Befehle in %", min_value=0, max_value=100)
    ack_loss = forms.IntegerField(label="Verlorene Quittungen in %", min_value=0, max_value=100)
    outage = forms.BooleanField(label="Funk ganz ausgefallen", required=False)


@allow(*AT_THE_STATION)
def own_panel(request: UserRequest) -> HttpResponse:
    grants = request.user.held_grants
    own = next((grant.brigade_id for grant in grants if grant.role in AT_THE_STATION), None)
    return redirect("sirens:panel", get_object_or_404(Brigade, pk=own or 0).pk)


@operators
def panel(request: UserRequest, brigade_id: int) -> HttpResponse:
    shown = Panel(get_object_or_404(Brigade, pk=brigade_id))
    link = shown.station.link
    losses = {"command_loss": round(link.command_loss * 100), "ack_loss": round(link.ack_loss * 100)}
    context = {
        "panel": shown,
        "topic": panel_topic(brigade_id),
        "sirens": Settlements().sirens_of(shown.endpoint),
        "link_form": LinkForm(initial={"delay": f"{link.delay:g}", "outage": link.outage, **losses}),
        "civil_signals": CIVIL_SIGNALS,
        "pager_signals": PAGERS if shown.brigade.has_pagers else (),
        "longest_text": LONGEST_TEXT,
    }
    return render(request, "sirens/simulation/panel.html", context)


@operators
def panel_state(request: UserRequest, brigade_id: int) -> HttpResponse:
    return render(
        request,
        "sirens/simulation/panel/state.html",
        {"panel": Panel(get_object_or_404(Brigade, pk=brigade_id))},
    )


@operators
@require_POST
def press(request: UserRequest, brigade_id: int, key: str) -> HttpResponse:
    if key not in KEYS or not Brigade.objects.filter(pk=brigade_id).exists():
        raise Http404
    try:
        answer = {"text": KEYS[key](brigade_id, request.POST), "tone": "success"}
    except Refusal as refusal:
        answer = {"text": str(refusal), "tone": "error"}
    return render(request, "sirens/simulation/panel/answer.html", answer)


def _manned(brigade_id: int, sent: QueryDict) -> str:
    simulator.press_manned(brigade_id)
    return ""


def _finish(brigade_id: int, sent: QueryDict) -> str:
    incident = sent.get("incident", "")
    simulator.finish_order(brigade_id, int(incident) if incident.isdecimal() and len(incident) < 19 else -1)
    return "Der Auftrag ist beendet."


def _signal(brigade_id: int, sent: QueryDict) -> str:
    simulator.trigger_locally(brigade_id, sent.get("signal", ""))
    return ""


def _red_button(brigade_id: int, sent: QueryDict) -> str:
    simulator.trigger_locally(brigade_id, SIREN, "button")
    return ""


def _text(brigade_id: int, sent: QueryDict) -> str:
    simulator.store_text(brigade_id, sent.get("text", ""))
    return "Der Text ist gespeichert."


def _fault(brigade_id: int, sent: QueryDict) -> str:
    simulator.set_fault(brigade_id, sent.get("text", ""))
    return ""


def _link(brigade_id: int, sent: QueryDict) -> str:
    form = LinkForm(sent)
    if not form.is_valid():
        raise Refusal(" ".join(f"{field.label}: {field.errors[0]}" for field in form if field.errors))
    losses = {name: form.cleaned_data[name] / 100 for name in ("command_loss", "ack_loss")}
    simulator.set_link(brigade_id, **form.cleaned_data | losses)
    return "Die Funkstrecke ist eingestellt."


# Each answers with a message, or with nothing where the panel itself shows what happened.
KEYS: dict[str, Callable[[int, QueryDict], str]] = {
    "besetzt": _manned,
    "beenden": _finish,
    "signal": _signal,
    "brandmeldetaster": _red_button,
    "text": _text,
    "stoerung": _fault,
    "funk": _link,
}
