from django.urls import path

from dispatch.archive import current, incident_views, views
from dispatch.archive.fallback import views as fallback

urlpatterns = [
    path("einsaetze/", views.archive, name="archive"),
    path("einsaetze/export.<slug:suffix>", views.export, name="export"),
    path("einsaetze/<int:incident_id>/", incident_views.incident, name="incident"),
    path("einsaetze/<int:incident_id>/einsatzbefehl.pdf", incident_views.order_pdf, name="order_pdf"),
    path("einsaetze/<int:incident_id>/einsatzbericht.pdf", incident_views.report_pdf, name="report_pdf"),
    path("einsaetze/feuerwehr/<int:brigade_id>/", incident_views.brigade_incidents, name="brigade_incidents"),
    path("betriebstagebuch/", views.control_room_journal, name="control_room_journal"),
    path("ausfallbuch/", fallback.choose, name="fallback"),
    path("ausfallbuch.pdf", fallback.download, name="fallback_pdf"),
    path("aktuell/", current.page, name="current_incidents"),
    path("aktuell.json", current.as_json, name="current_incidents_json"),
]
