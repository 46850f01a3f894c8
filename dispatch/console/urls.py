from django.urls import URLPattern, URLResolver, include, path

from dispatch.console import action_views as actions
from dispatch.console import call_views as calls
from dispatch.console import handover, views

_incident = [
    path("", views.incident_pane, name="incident_pane"),
    path("entwurf/", calls.incident_draft, name="incident_draft"),
    path("anruf/", calls.attach, name="attach"),
    path("lage/", actions.situation, name="situation"),
    path("ersatz/", actions.replace_missing, name="replace_missing"),
    path("verzicht/", actions.waive, name="waive"),
    path("abschluss/", actions.close, name="close"),
    path("zusammen/", actions.merge, name="merge"),
    path("anrufer/", actions.caller, name="caller"),
    path("leiter/", actions.leader, name="leader"),
    path("notiz/", actions.note, name="note"),
    path(
        "fw/<int:brigade_id>/fz/<int:vehicle_id>/<slug:step>/",
        actions.take_step,
        {"steps": actions.DECLINE_STEPS},
        name="decline_vehicle",
    ),
    path("<slug:step>/", actions.take_step, {"steps": actions.INCIDENT_STEPS}, name="incident_step"),
    path(
        "fw/<int:brigade_id>/<slug:step>/",
        actions.take_step,
        {"steps": actions.BRIGADE_STEPS},
        name="brigade_step",
    ),
    path(
        "fz/<int:vehicle_id>/<slug:step>/",
        actions.take_step,
        {"steps": actions.VEHICLE_STEPS},
        name="vehicle_step",
    ),
]
_task = [
    path("entwurf/", calls.waiting_draft, name="waiting_draft"),
    path("nicht-erreicht/<int:position>/", actions.not_reached, name="not_reached"),
    path("<slug:step>/", actions.take_step, {"steps": actions.TASK_STEPS}, name="task_step"),
]
_console: list[URLPattern | URLResolver] = [
    path("", views.console, name="console"),
    path("stand/", views.console_feed, name="console_feed"),
    path("vorschlag/", calls.propose, name="propose"),
    path("strecken/", views.routes, name="routes"),
    path("alarm/", calls.alarm, name="alarm"),
    path("eigener-einsatz/", calls.enter_own, name="enter_own"),
    path("parken/", calls.park, name="park"),
    path("platz/", calls.seat, name="seat"),
    path("funk/", actions.radio, name="radio"),
    path("notiz/", actions.note, name="note"),
    path("uebergabe/", handover.page, name="handover"),
    path("starklast/", actions.starklast, name="starklast"),
    path("einsatz/<int:incident_id>/", include(_incident)),
    path("aufgabe/<int:task_id>/", include(_task)),
]

urlpatterns = [
    path("leitstelle/", include(_console)),
    path("wand/", views.wall, name="wall"),
    path("wand/stand/", views.wall_feed, name="wall_feed"),
]
