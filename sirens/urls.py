from django.urls import path

from sirens.civil_warnings import cap_views
from sirens.civil_warnings import views as civil_protection
from sirens.outbox import views as outbox
from sirens.saturday_test import views as saturday
from sirens.simulation import views as panel
from sirens.stations import exercise_views, gateway_views
from sirens.stations import views as endpoints
from sirens.webhooks import views as webhooks

app_name = "sirens"
urlpatterns = [
    path("sses/", panel.own_panel, name="own_panel"),
    path("sses/<int:brigade_id>/", panel.panel, name="panel"),
    path("sses/<int:brigade_id>/stand/", panel.panel_state, name="panel_state"),
    path("sses/<int:brigade_id>/taste/<slug:key>/", panel.press, name="press"),
    path("sirenen/", endpoints.endpoints, name="endpoints"),
    path("sirenen/<int:brigade_id>/", endpoints.endpoint, name="endpoint"),
    path("sirenen/<int:brigade_id>/verkehr/", endpoints.endpoint_traffic, name="endpoint_traffic"),
    path("sirenen/<int:brigade_id>/gateway/", gateway_views.gateway_event, name="gateway_event"),
    path("sirenen/ortsteile/", endpoints.unserved_places, name="unserved_places"),
    path("sirenen/probe/", saturday.saturday, name="saturday"),
    path("sirenen/uebungen/", exercise_views.exercises, name="exercises"),
    path("sirenen/uebungen/<int:exercise_id>/abmelden/", exercise_views.cancel, name="cancel_exercise"),
    path("zivilschutz/", civil_protection.civil_protection, name="civil_protection"),
    path("zivilschutz/<uuid:key>/", civil_protection.civil_warning, name="civil_warning"),
    path(
        "zivilschutz/<uuid:key>/stand/",
        civil_protection.civil_warning,
        {"template": "sirens/civil_warnings/_civil_progress.html"},
        name="civil_progress",
    ),
    path("zivilschutz/cap/", cap_views.feed, name="cap_feed"),
    path("zivilschutz/cap/<uuid:key>.xml", cap_views.alert, name="cap_alert"),
    path("postausgang/", outbox.outbox, name="outbox"),
    path("verwaltung/webhooks/", webhooks.webhooks, name="webhooks"),
    path("verwaltung/webhooks/<int:webhook_id>/entfernen/", webhooks.remove, name="remove_webhook"),
]
