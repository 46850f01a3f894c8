from django.urls import path

from sirens.views import cap_feed, civil_protection, endpoints, exercises, gateway, outbox, panel, saturday

app_name = "sirens"
urlpatterns = [
    path("sses/", panel.own_panel, name="own_panel"),
    path("sses/<int:brigade_id>/", panel.panel, name="panel"),
    path("sses/<int:brigade_id>/stand/", panel.panel_state, name="panel_state"),
    path("sses/<int:brigade_id>/taste/<slug:key>/", panel.press, name="press"),
    path("sirenen/", endpoints.endpoints, name="endpoints"),
    path("sirenen/<int:brigade_id>/", endpoints.endpoint, name="endpoint"),
    path("sirenen/<int:brigade_id>/verkehr/", endpoints.endpoint_traffic, name="endpoint_traffic"),
    path("sirenen/<int:brigade_id>/gateway/", gateway.gateway_event, name="gateway_event"),
    path("sirenen/ortsteile/", endpoints.unserved_places, name="unserved_places"),
    path("sirenen/probe/", saturday.saturday, name="saturday"),
    path("sirenen/uebungen/", exercises.exercises, name="exercises"),
    path("sirenen/uebungen/<int:exercise_id>/abmelden/", exercises.cancel, name="cancel_exercise"),
    path("zivilschutz/", civil_protection.civil_protection, name="civil_protection"),
    path("zivilschutz/<uuid:key>/", civil_protection.civil_warning, name="civil_warning"),
    path(
        "zivilschutz/<uuid:key>/stand/",
        civil_protection.civil_warning,
        {"template": "sirens/_civil_progress.html"},
        name="civil_progress",
    ),
    path("zivilschutz/cap/", cap_feed.feed, name="cap_feed"),
    path("zivilschutz/cap/<uuid:key>.xml", cap_feed.alert, name="cap_alert"),
    path("postausgang/", outbox.outbox, name="outbox"),
    path("verwaltung/webhooks/", outbox.webhooks, name="webhooks"),
    path("verwaltung/webhooks/<int:webhook_id>/entfernen/", outbox.remove, name="remove_webhook"),
]
